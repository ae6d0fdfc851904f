#include "notation/bnf/scanner.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "notation/scanner.h"
#include "pattern/escapes.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;
using NameSet = absl::flat_hash_set<std::string>;

bool IsPrime(char32_t code) { return IsAmong(code, U"'’′"); }
bool StandsAlone(char32_t code) { return IsAmong(code, U"()[]{},;"); }

class BnfScanner : Scanner {
 public:
  BnfScanner(const Source& source, Notation notation, NameSet hyphenated, Diagnostics& diagnostics)
      : Scanner(source, diagnostics),
        is_ebnf_(notation == Notation::kEbnf),
        hyphenated_(std::move(hyphenated)) {}

  ScannedText Run() {
    std::vector<Lexeme>& lexemes = scanned_.lexemes;
    do {
      const size_t gap = at_;
      const bool starts_line = SkipGap() || lexemes.empty();
      const bool space_before = at_ > gap;
      const bool follows_rule = is_ebnf_ && !lexemes.empty() && lexemes.back().IsPunctuation(";");
      std::optional<Lexeme> lexeme;
      if (starts_line || follows_rule) lexeme = ScanRuleStart();
      if (lexeme) takes_patterns_ = false;
      lexemes.push_back(lexeme ? *std::move(lexeme) : ScanLexeme());
      lexemes.back().starts_line = starts_line;
      lexemes.back().space_before = space_before;
    } while (lexemes.back().kind != Kind::kEndOfText);
    return std::move(scanned_);
  }

 private:
  // Skips spaces and comments, and returns whether they held a line end.
  bool SkipGap() {
    const size_t start = at_;
    const auto crossed_line = [&] {
      return Since(start).text().find_first_of("\r\n") != std::string_view::npos;
    };
    for (bool first = true;; first = false) {
      SkipWhile(IsSpace);
      const size_t comment = at_;
      const bool is_trailing = first && start > 0 && Sees("//") && !crossed_line();
      if (!SkipComment()) return crossed_line();
      if (is_trailing) scanned_.trailing_comments.push_back(Since(comment));
    }
  }

  // A head, or in a numbered list a further alternative: `1. E ->`, `(2) |`.
  std::optional<Lexeme> ScanRuleStart() {
    const size_t start = at_;
    if (SkipRuleNumber()) {
      if (std::optional<Lexeme> head = ScanHead()) {
        numbered_ = true;
        return head;
      }
      if (numbered_ && Take("|")) return Lexeme{Kind::kBar, "|", Since(at_ - 1)};
    }
    at_ = start;
    std::optional<Lexeme> head = ScanHead();
    if (!head) at_ = start;
    return head;
  }

  std::optional<Lexeme> ScanHead() {
    std::optional<Lexeme> head = ScanBracketedName();
    if (!head && IsWordCharacter(Peek())) head = ScanWord(/*with_hyphens=*/true);
    if (!head || (is_ebnf_ && Take("(") && !ScanParameters(*head))) return std::nullopt;
    do {
      SkipWhile(IsSpace);
    } while ((Sees("//") || (Sees("/*") && text_.find("*/", at_ + 2) != std::string_view::npos)) &&
             SkipComment());
    if (!TakeArrow()) return std::nullopt;
    head->bracketed = head->kind == Kind::kBracketedName;
    head->kind = Kind::kHead;
    return head;
  }

  bool ScanParameters(Lexeme& head) {
    do {
      SkipWhile(IsBlank);
      if (!IsWordCharacter(Peek())) return false;
      head.parameters.push_back(ScanWord(/*with_hyphens=*/true).text);
      SkipWhile(IsBlank);
    } while (Take(","));
    return Take(")");
  }

  bool TakeArrow() {
    return std::ranges::any_of(kArrows, [&](std::string_view arrow) { return Take(arrow); }) ||
           (is_ebnf_ && !Sees(":=") && (Take(":") || Take("=")));
  }

  Lexeme ScanLexeme() {
    if (AtEnd()) return {.span = Since(at_)};
    if (takes_patterns_ && Sees("/")) return ScanPattern();
    if (SeesDirective()) return ScanDirective();
    if (std::optional<Lexeme> name = ScanBracketedName()) return *std::move(name);
    if (std::optional<Lexeme> literal = ScanLiteral()) return *std::move(literal);
    if (!IsWordCharacter(Peek())) return ScanPunctuation();
    const size_t start = at_;
    Lexeme word = ScanWord(/*with_hyphens=*/true);
    if (!is_ebnf_ && !hyphenated_.contains(word.text)) {
      at_ = start;
      word = ScanWord(/*with_hyphens=*/false);
    }
    if (word.text == "ε" || word.text == "ϵ" || word.text == "λ") word.kind = Kind::kEmpty;
    return word;
  }

  Lexeme ScanWord(bool with_hyphens) {
    const size_t start = at_;
    std::string text;
    while (IsWordCharacter(Peek()) || IsPrime(Peek()) ||
           (with_hyphens && Peek() == '-' && IsWordCharacter(Peek(1)))) {
      text += IsPrime(Peek()) ? "'" : ToUtf8(Peek());
      Advance();
    }
    return {Kind::kName, std::move(text), Since(start)};
  }

  bool SeesDirective() const { return Peek() == '%' && IsLetter(Peek(1)); }

  Lexeme ScanDirective() {
    const size_t start = at_++;
    std::string name = ScanWord(/*with_hyphens=*/true).text;
    takes_patterns_ = name == "token" || name == "skip";
    return {name == "empty" ? Kind::kEmpty : Kind::kDirective, std::move(name), Since(start)};
  }

  // The size of the `<two words>` or `⟨two words⟩` that comes next, or 0.
  size_t BracketedNameSize() const {
    const size_t open = CharacterAt(text_, at_).size;
    if (!IsAmong(Peek(), U"<⟨") || !IsLetter(Peek(open))) return 0;
    for (size_t size = open; at_ + size < text_.size();) {
      const Character character = CharacterAt(text_, at_ + size);
      size += character.size;
      if (IsAmong(character.code, U">⟩")) return size;
      if (IsAmong(character.code, U"|<⟨\r\n")) break;
    }
    return 0;
  }

  std::optional<Lexeme> ScanBracketedName() {
    const size_t start = at_;
    const size_t end = at_ + BracketedNameSize();
    if (end == start) return std::nullopt;
    std::string name;
    bool after_space = false;
    for (Advance(); !IsAmong(Peek(), U">⟩"); Advance()) {
      if (after_space && !IsSpace(Peek())) name += ' ';
      after_space = IsSpace(Peek());
      if (!after_space) name += IsPrime(Peek()) ? "'" : ToUtf8(Peek());
    }
    at_ = end;
    return Lexeme{Kind::kBracketedName, std::move(name), Since(start)};
  }

  // In BNF a quote that is not closed on its line is punctuation.
  std::optional<Lexeme> ScanLiteral() {
    const size_t start = at_;
    const std::u32string_view closers = ClosersOf(Peek());
    if (closers.empty()) return std::nullopt;
    std::string text;
    std::vector<std::pair<Span, std::string>> faults;
    for (Advance(); !AtEnd() && !IsLineEnd(Peek()) && !IsAmong(Peek(), closers);) {
      if (Sees("\\") && !IsLineEnd(Peek(1))) {
        const Escape escape = ReadEscape(text_.substr(at_));
        at_ += escape.size;
        if (!escape.fault.empty()) faults.emplace_back(Since(at_ - escape.size), escape.fault);
        text += ToUtf8(escape.code);
      } else {
        text += ToUtf8(Peek());
        Advance();
      }
    }
    if (IsAmong(Peek(), closers)) {
      Advance();
      for (auto& [span, fault] : faults) diagnostics_.Error(span, std::move(fault));
      return Lexeme{Kind::kLiteral, std::move(text), Since(start)};
    }
    if (is_ebnf_) {
      const bool has_backslash = Since(start).text().find('\\') != std::string_view::npos;
      return Fault(start, Cat("this literal is not closed on its line",
                              has_backslash ? R"(; write \\ for a backslash)" : ""));
    }
    at_ = start;
    return std::nullopt;
  }

  bool SeesSingleBar() const { return Sees("|") && !Sees("||"); }

  bool ContinuesRun() const {
    const char32_t next = Peek();
    return !AtEnd() && !IsSpace(next) && !IsWordCharacter(next) && !StandsAlone(next) &&
           ClosersOf(next).empty() && !SeesSingleBar() && !SeesDirective() && !Sees("//") &&
           !Sees("/*") && BracketedNameSize() == 0;
  }

  Lexeme ScanPunctuation() {
    const size_t start = at_;
    if ((is_ebnf_ || SeesSingleBar()) && Take("|")) return {Kind::kBar, "|", Since(start)};
    const auto advance = [&] {
      if (!Sees("|")) return Advance();
      SkipWhile([](char32_t code) { return code == '|'; });
    };
    if (is_ebnf_) {
      if (!TakeArrow() && !Take("..") && !Take(":=") && !Take("**") && !Take("++")) Advance();
    } else {
      const bool alone = StandsAlone(Peek());
      advance();
      while (!alone && ContinuesRun()) advance();
    }
    return {Kind::kPunctuation, std::string(Since(start).text()), Since(start)};
  }

  bool is_ebnf_;
  NameSet hyphenated_;
  bool takes_patterns_ = false;
  bool numbered_ = false;
  ScannedText scanned_;
};

// In BNF `a-b` is three symbols, unless a rule has that name.
NameSet HyphenatedHeads(const Source& source) {
  Diagnostics ignored;
  NameSet names;
  for (const Lexeme& lexeme : BnfScanner(source, Notation::kBnf, {}, ignored).Run().lexemes) {
    if (lexeme.kind == Kind::kHead && !lexeme.bracketed) names.insert(lexeme.text);
  }
  return names;
}

}  // namespace

ScannedText ScanBnf(const Source& source, Notation notation, Diagnostics& diagnostics) {
  NameSet hyphenated = notation == Notation::kBnf ? HyphenatedHeads(source) : NameSet();
  return BnfScanner(source, notation, std::move(hyphenated), diagnostics).Run();
}

}  // namespace coppice::internal
