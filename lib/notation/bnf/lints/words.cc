// Words that are read as one terminal, but may stand for the empty string, the end of input or
// several symbols.

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "notation/bnf/lints/linter.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

class WordLinter : public Linter {
 public:
  using Linter::Linter;

  void Run() {
    FindLetters();
    ForEachInRules([&] {
      if (Here().kind == Kind::kEmpty) CheckEmptyMark();
      if (IsDefined(Here().text)) return;
      if (Here().kind == Kind::kName || Here().kind == Kind::kPunctuation) CheckWordForEmpty();
      if (Here().kind != Kind::kName) return;
      CheckGluedSymbols();
      if (Here().text == "EOF") {
        Warn(Here().span, R"(EOF is read as a terminal that matches the text "EOF"; leave it out )"
                          "for the end of input, or else put it in quotes");
      }
    });
  }

 private:
  using Symbols = std::vector<std::string_view>;

  static bool IsOneCharacter(std::string_view text) {
    return CharacterAt(text, 0).size == text.size();
  }

  // A full stop or a comma after it is most likely the text's, and a remark is no symbol.
  bool IsAlone() const {
    const size_t next = !is_ebnf_ && Here(1).kind == Kind::kPunctuation &&
                                IsOneOf(Here(1).text, {".", ","}) && IsPastLine(Here(2))
                            ? 2
                            : 1;
    return StartsAlternative() &&
           (IsPastAlternative(Here(next)) || context_.in_remark.contains(at_ + next) ||
            (is_ebnf_ && (Here(1).is_closer() || Here(1).IsPunctuation(";"))));
  }

  void CheckEmptyMark() {
    if (IsAlone()) return;
    Warn(Here().span, Cat(Here().Shown(),
                          " is read as the empty string, though other symbols stand "
                          "beside it; write ",
                          Quoted(Here().span.text()), " in quotes for a terminal"));
  }

  // The last two of the look-alikes are ε and λ in the font Symbol.
  void CheckWordForEmpty() {
    const std::string& word = Here().text;
    const std::string plain = IsAscii(word) ? word : CompatibilityForm(word);
    const bool is_evident = absl::AsciiStrToLower(word).ends_with("epsilon")
                                ? MeansEmpty(word)
                                : IsOneOf(plain, {"ε", "λ"});
    const bool is_look_alike =
        IsOneOf(plain, {"ɛ", "Ɛ", "є", "Є", "ԑ", "Ԑ", "∈", "∊", "϶",      "€",
                        "ᵋ", "ꞓ", "Ε", "Λ", "∅", "Ø", "ø", "⌀", "\uF065", "\uF06C"}) ||
        IsOneOf(word, {"ℰ", "ℇ"});
    if (!is_evident && !(IsAlone() && (is_look_alike || MeansEmpty(word)))) return;
    Warn(Here().span, Cat(word,
                          " is read as a terminal; write ε or %empty for the empty "
                          "string, or ",
                          Quoted(word), " in quotes for the terminal"));
  }

  // The symbols of one character. A grammar with many spells out an alphabet, of which any keyword
  // could be made; one with `a`, or with single letters for rules, has a, b and c as books do.
  void FindLetters() {
    constexpr size_t kMostLetters = 8;
    ForEachInRules([&] {
      if (!Here().is_symbol() || !IsWordCharacter(CharacterAt(Here().text, 0).code)) return;
      const bool may_be_glued = Here().kind == Kind::kName && !IsDefined(Here().text);
      const std::optional<Symbols> glued = may_be_glued ? SplitAtRules(Here().text) : std::nullopt;
      for (const std::string_view symbol : glued.value_or(Symbols{Here().text})) {
        if (IsOneCharacter(symbol) && !IsRule(symbol)) letters_.insert(std::string(symbol));
      }
    });
    if (letters_.size() > kMostLetters) return letters_.clear();
    const auto is_letter = [](std::string_view name) {
      return IsOneCharacter(name.substr(0, name.find('\'')));
    };
    if (letters_.contains("a") || std::ranges::all_of(context_.rules, is_letter)) {
      letters_.insert({"a", "b", "c"});
    }
  }

  // The longest prefix of the text that is a rule's name.
  size_t RuleNameSize(std::string_view text) const {
    for (size_t size = text.size(); size > 0; --size) {
      if (IsRule(text.substr(0, size))) return size;
    }
    return 0;
  }

  // `aSb` as `a S b`: rules' capitalised names, with at most two other characters in a row.
  std::optional<Symbols> SplitAtRules(std::string_view word) const {
    constexpr size_t kLongestWord = 20;
    if (word.size() > kLongestWord) return std::nullopt;
    Symbols symbols;
    size_t run = 0;
    bool has_rule = false;
    for (size_t at = 0; at < word.size();) {
      const Character character = CharacterAt(word, at);
      const size_t size =
          IsUpperCase(character.code) ? RuleNameSize(word.substr(at)) : character.size;
      if (IsUpperCase(character.code)) {
        has_rule = true;
        run = 0;
      } else if (at == 0 || word[at] != word[at - 1]) {
        ++run;
      }
      if (size == 0 || run > 2 || character.code == '_') return std::nullopt;
      symbols.push_back(word.substr(at, size));
      at += size;
    }
    return has_rule ? std::optional(symbols) : std::nullopt;
  }

  // `ab` as `a b`: each character is a symbol of the grammar.
  std::optional<Symbols> SplitIntoLetters(std::string_view word) const {
    Symbols symbols;
    for (size_t at = 0; at < word.size(); at += symbols.back().size()) {
      symbols.push_back(word.substr(at, CharacterAt(word, at).size));
      if (!letters_.contains(ForAbseil(symbols.back())) && !IsRule(symbols.back())) {
        return std::nullopt;
      }
    }
    return symbols.size() > 1 ? std::optional(symbols) : std::nullopt;
  }

  void CheckGluedSymbols() {
    std::optional<Symbols> symbols = SplitAtRules(Here().text);
    if (!symbols) symbols = SplitIntoLetters(Here().text);
    if (!symbols) return;
    const std::vector<std::string> names(symbols->begin(), symbols->end());
    Warn(Here().span,
         Cat(Here().text, " is read as one terminal; write ", absl::StrJoin(names, " "),
             " for separate symbols, or ", Quoted(Here().text), " in quotes for the terminal"));
  }

  absl::flat_hash_set<std::string> letters_;
};

}  // namespace

void LintWords(LintContext& context) { WordLinter(context).Run(); }

}  // namespace coppice::internal
