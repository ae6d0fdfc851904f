#include "codegen/identifiers.h"

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Keywords, and then the lower-case macros of compilers and of C's and POSIX's headers. Each has a
// space on either side.
constexpr std::string_view kReservedWords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue contract_assert decltype default delete do double dynamic_cast else enum"
    " explicit export extern false float for friend goto if inline int long mutable namespace new"
    " noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct"
    " switch template this thread_local throw true try typedef typeid typename typeof union"
    " unsigned using virtual void volatile wchar_t while xor xor_eq"
    " alloca assert assert_perror be16toh be32toh be64toh clrbit d_fileno errno h_addr h_errno"
    " howmany htobe16 htobe32 htobe64 htole16 htole32 htole64 htonl htons i386 isalnum_l"
    " isalpha_l isascii isascii_l isblank_l isclr iscntrl_l isdigit_l isgraph_l islower_l"
    " isprint_l ispunct_l isset isspace_l issubnormal isupper_l isxdigit_l le16toh le32toh"
    " le64toh linux major makedev math_errhandling minor mips ntohl ntohs offsetof powerof2"
    " pthread_cleanup_pop pthread_cleanup_pop_restore_np pthread_cleanup_push"
    " pthread_cleanup_push_defer_np roundup s6_addr s6_addr16 s6_addr32 sa_handler sa_sigaction"
    " sched_priority setbit setjmp si_addr si_addr_lsb si_arch si_band si_call_addr si_fd si_int"
    " si_lower si_overrun si_pid si_pkey si_ptr si_status si_stime si_syscall si_timerid si_uid"
    " si_upper si_utime si_value sigev_notify_attributes sigev_notify_function sigmask sigsetjmp"
    " sparc st_atime st_ctime st_mtime stderr stdin stdout strdupa strndupa sun timeradd"
    " timerclear timercmp timerisset timersub toascii toascii_l unix va_arg va_copy va_end"
    " va_start ";

constexpr std::string_view kPunctuation = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
constexpr std::array<std::string_view, kPunctuation.size()> kPunctuationWords = {
    "Space",    "Bang",      "Quote",       "Hash",       "Dollar",       "Percent", "Ampersand",
    "Prime",    "LeftParen", "RightParen",  "Star",       "Plus",         "Comma",   "Minus",
    "Dot",      "Slash",     "Colon",       "Semicolon",  "Less",         "Equal",   "Greater",
    "Question", "At",        "LeftBracket", "Backslash",  "RightBracket", "Caret",   "Underscore",
    "Backtick", "LeftBrace", "Bar",         "RightBrace", "Tilde"};

// In a text that has words, these only part them.
constexpr std::string_view kWordBreaks = " \"(),-._";

// Without a lower-case letter a name could be that of a macro.
std::string Capitalized(std::string word) {
  if (std::ranges::none_of(word, absl::ascii_islower)) absl::AsciiStrToLower(&word);
  if (!word.empty()) word[0] = absl::ascii_toupper(word[0]);
  return word;
}

}  // namespace

std::string CamelCase(std::string_view text) {
  const bool has_words = std::ranges::any_of(text, absl::ascii_isalnum);
  std::string name;
  for (size_t at = 0; at < text.size();) {
    size_t letters = 0;
    while (at + letters < text.size() && absl::ascii_isalnum(text[at + letters])) ++letters;
    if (letters > 0) {
      name += Capitalized(std::string(text.substr(at, letters)));
      at += letters;
      continue;
    }
    const Character character = CharacterAt(text, at);
    const size_t place = kPunctuation.find(text[at]);
    if (place == std::string_view::npos) {
      absl::StrAppendFormat(&name, "U%04x", static_cast<uint32_t>(character.code));
    } else if (!has_words || kWordBreaks.find(text[at]) == std::string_view::npos) {
      name += kPunctuationWords[place];
    }
    at += character.size;
  }
  return name.empty() ? "Blank" : Capitalized(name);
}

std::string TypeName(std::string_view text) {
  const std::string name = CamelCase(text);
  return absl::ascii_isdigit(name[0]) ? Cat("No", name) : name;
}

std::string SnakeCase(std::string_view text) {
  const std::string camel = TypeName(text);
  std::string name;
  for (size_t i = 0; i < camel.size(); ++i) {
    if (i > 0 && absl::ascii_isupper(camel[i]) && !absl::ascii_isupper(camel[i - 1])) name += '_';
    name += absl::ascii_tolower(camel[i]);
  }
  return name;
}

bool IsReserved(std::string_view identifier) {
  return kReservedWords.find(Cat(" ", identifier, " ")) != std::string_view::npos;
}

std::string Scope::Claim(std::initializer_list<std::string> wishes) {
  for (const std::string& wish : wishes) {
    if (IsFree(wish)) return *taken_.insert(wish).first;
  }
  for (size_t number = 2;; ++number) {
    std::string numbered = Cat(*wishes.begin(), "_", number);
    if (taken_.insert(numbered).second) return numbered;
  }
}

}  // namespace coppice::internal
