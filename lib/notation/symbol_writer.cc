#include "notation/symbol_writer.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

bool IsCLetter(char32_t code) {
  return code == '_' || (code < 0x80 && absl::ascii_isalnum(static_cast<char>(code)));
}

bool IsPlainName(std::string_view name) {
  return IsWordCharacter(CharacterAt(name, 0).code) && name != "ε" && name != "ϵ" && name != "λ" &&
         std::ranges::all_of(CodePoints(name),
                             [](char32_t code) { return IsWordCharacter(code) || code == '\''; });
}

bool FitsInBrackets(std::string_view name) {
  return IsLetter(CharacterAt(name, 0).code) && Printable(name) == name &&
         !absl::StrContains(ForAbseil(name), "  ") &&
         CodePoints(name).find_first_of(U"|<>⟨⟩") == std::u32string::npos;
}

// A name that every notation can take: E'' gives E_tail2, and $@1 gives action_1.
std::string PortableName(std::string_view name) {
  std::string portable = name.starts_with("$@") ? "action" : "";
  for (size_t at = 0; at < name.size(); ++at) {
    if (name[at] == '\'') {
      const size_t primes = std::min(name.find_first_not_of('\'', at), name.size()) - at;
      portable += primes == 1 ? "_tail" : Cat("_tail", primes);
      at += primes - 1;
    } else if (IsCLetter(static_cast<unsigned char>(name[at]))) {
      portable += name[at];
    } else if (!portable.empty() && !portable.ends_with('_')) {
      portable += '_';
    }
  }
  if (portable.ends_with('_')) portable.pop_back();
  return portable.empty() || IsDigit(portable[0]) ? "symbol_" + portable : portable;
}

bool TreesLeaveOutLiterals(const Draft& draft) {
  return std::ranges::any_of(draft.rules,
                             [](const RuleDraft& rule) { return !rule.label.empty(); }) ||
         std::ranges::any_of(draft.traits, [](const TraitDraft& trait) {
           return trait.trait == Trait::kDrop && trait.tokens.empty();
         });
}

}  // namespace

SymbolWriter::SymbolWriter(const Draft& draft, Notation notation)
    : draft_(draft), notation_(notation), table_(draft, ignored_) {
  for (const RuleDraft& rule : draft.rules) {
    ForEachAtom(rule.rhs, [&](const Atom& atom) { uses_end_ |= table_.Use(atom) == kEnd; });
    if (rule.prec) table_.PrecedenceOf(*rule.prec);
  }
  for (const TraitDraft& trait : draft.traits) table_.Give(trait);
  spellings_ = IdVector<SymbolId, Spelling>(table_.entries().size());
  ChooseLiterals();
  ChooseNames();
  // With a quote or a %token, a text with no file name reads as EBNF, so then all literals have
  // quotes.
  quotes_literals_ = notation != Notation::kBnf || !draft.tokens.empty() ||
                     std::ranges::any_of(spellings_, [&](const Spelling& spelling) {
                       return spelling.literal && NeedsQuotes(*spelling.literal);
                     });
  if (TreesLeaveOutLiterals(draft)) KeepBareWordsApartFromLiterals();
}

// A syntax tree keeps a bare word where it would leave out the same word in quotes.
void SymbolWriter::KeepBareWordsApartFromLiterals() {
  const auto is_word = [&](SymbolId id) {
    return EntryOf(id).in_rule && spellings_[id].literal && spellings_[id].name.empty() &&
           IsPlainName(*spellings_[id].literal);
  };
  for (SymbolId id : symbols()) {
    quotes_literals_ = quotes_literals_ || (is_word(id) && EntryOf(id).symbol.IsLiteral());
  }
  for (SymbolId id : symbols()) {
    const Symbol& symbol = EntryOf(id).symbol;
    if (quotes_literals_ && is_word(id) && !symbol.IsLiteral() && IsLegal(symbol.name, true) &&
        names_.Reserve(symbol.name)) {
      spellings_[id] = {symbol.name, std::nullopt};
    }
  }
}

// Only yacc tells '+' from "+". Elsewhere terminals that share a literal must go by names.
void SymbolWriter::ChooseLiterals() {
  for (SymbolId id : symbols()) {
    const SymbolTable::Entry& entry = EntryOf(id);
    if (!entry.symbol.mention.is_name()) spellings_[id].literal = entry.symbol.name;
  }
  for (const TokenDraft& token : draft_.tokens) {
    const SymbolId id = table_.Find(token.name);
    if (id == kEnd || !token.name.is_name()) continue;
    const bool is_spelled = token.alias && std::ranges::count(token.spellings, *token.alias) > 0;
    if (is_spelled || (notation_ == Notation::kYacc && token.alias)) {
      spellings_[id].literal = token.alias;
    } else if (notation_ != Notation::kYacc && !token.spellings.empty() &&
               (token.spellings != std::vector{token.name.text} ||
                !IsLegal(token.name.text, true))) {
      spellings_[id].literal = token.spellings[0];
    }
  }
  if (notation_ == Notation::kYacc) return;
  absl::flat_hash_map<std::string, size_t> claims;
  for (const Spelling& spelling : spellings_) claims[spelling.literal.value_or("")] += 1;
  for (Spelling& spelling : spellings_) {
    if (spelling.literal && claims[*spelling.literal] > 1) spelling.literal.reset();
  }
}

bool SymbolWriter::IsLegal(std::string_view name, bool is_terminal) const {
  if (notation_ == Notation::kYacc) {
    return !IsDigit(name[0]) && name[0] != '-' &&
           std::ranges::all_of(CodePoints(name), [](char32_t code) {
             return IsCLetter(code) || code == '.' || code == '-';
           });
  }
  // BNF takes hyphens only in the names of rules.
  std::string joined(name);
  if (!is_terminal || notation_ == Notation::kEbnf) {
    for (size_t i = 1; i + 1 < joined.size(); ++i) {
      if (joined[i] == '-' && IsCLetter(name[i + 1])) joined[i] = '_';
    }
  }
  return IsPlainName(joined);
}

void SymbolWriter::ChooseNames() {
  const bool is_yacc = notation_ == Notation::kYacc;
  if (is_yacc && draft_.notation != Notation::kYacc) {
    for (const char* predefined : {"error", "YYEOF", "YYerror", "YYUNDEF"}) {
      names_.Reserve(predefined);
    }
  }
  std::vector<SymbolId> renamed;
  for (SymbolId id : symbols()) {
    const SymbolTable::Entry& entry = EntryOf(id);
    const std::string& name = entry.symbol.name;
    // A word that only names a level, such as UMINUS, is a literal to the table of symbols.
    const bool names_level = !entry.in_rule && !entry.declared && entry.symbol.written == name &&
                             entry.symbol.traits == 0 && IsPlainName(name);
    if (id == kEnd || (spellings_[id].literal && !entry.symbol.mention.is_name() && !names_level)) {
      continue;
    }
    if (names_level && !entry.symbol.mention.is_name()) spellings_[id].literal.reset();
    const bool is_legal = IsLegal(name, entry.is_terminal);
    const bool brackets = !is_yacc && !entry.is_terminal && FitsInBrackets(name) &&
                          (!is_legal || entry.kind == Atom::Kind::kBracketedName);
    if ((is_legal || brackets) && names_.Reserve(name)) {
      spellings_[id].name = brackets ? Cat("<", name, ">") : name;
    } else {
      renamed.push_back(id);
    }
  }
  for (SymbolId id : renamed)
    spellings_[id].name = names_.Fresh(PortableName(EntryOf(id).symbol.name));
  spellings_[kEnd].name = is_yacc ? "YYEOF" : names_.Fresh("YYEOF");
}

bool SymbolWriter::NeedsQuotes(const std::string& literal) const {
  if (IsPlainName(literal)) {
    const SymbolId named = table_.Find({.text = literal});
    const SymbolId spelled = Find({Atom::Kind::kLiteral, literal});
    const bool was_bare = named == spelled;
    const bool has_capital = std::ranges::any_of(CodePoints(literal), IsUpperCase);
    return !was_bare && (named != kNone<SymbolId> || has_capital || literal == "epsilon");
  }
  if (literal.size() == 1 && absl::StrContains("()[]{},;", literal[0])) return false;
  for (const char* notation : {"//", "/*", "->", "::="}) {
    if (absl::StrContains(literal, notation)) return true;
  }
  return literal != "||" && literal.find_first_not_of("!#$%&*+-./:<=>?@^~") != std::string::npos;
}

std::string SymbolWriter::Mention(const Atom& atom) const {
  const SymbolId id = Find(atom);
  const auto& [name, literal] = spellings_[id];
  if (!literal || (!name.empty() && (atom.is_name() || atom.text != *literal))) return name;
  if (notation_ != Notation::kYacc) {
    return quotes_literals_ || !name.empty() ? Quote(*literal) : *literal;
  }
  const SymbolTable::Entry& entry = EntryOf(id);
  const bool is_character =
      draft_.notation == Notation::kYacc
          ? entry.kind == Atom::Kind::kCharacter
          : name.empty() && !entry.declared && literal->size() == 1 && (*literal)[0] != '\0';
  if (!is_character) return Quote(*literal);
  if (*literal == "'" || *literal == "\"") return *literal == "'" ? R"('\'')" : R"('"')";
  // Bison takes only one byte here.
  if (const uint32_t code = CharacterAt(*literal, 0).code; code >= 0x80 && code <= 0xFF) {
    if (Printable(*literal) != *literal) return absl::StrFormat("'\\%03o'", code);
  }
  std::string quoted = Quote(*literal);
  quoted.front() = quoted.back() = '\'';
  return quoted;
}

std::string SymbolWriter::Quote(std::string_view text) const {
  if (notation_ != Notation::kYacc && !draft_.takes_bytes) return Quoted(text);
  // These escapes mean the same to Bison, and to a grammar over bytes.
  std::string quoted = "\"";
  for (const uint32_t code : CodePoints(text)) {
    if (code == '"' || code == '\\' || code == '\n' || code == '\t' || code == '\r') {
      const std::string escaped = Quoted(ToUtf8(code));
      quoted += escaped.substr(1, escaped.size() - 2);
    } else if (Printable(ToUtf8(code)) == ToUtf8(code) && (code < 0x80 || !draft_.takes_bytes)) {
      quoted += ToUtf8(code);
    } else if (notation_ != Notation::kYacc) {
      quoted += absl::StrFormat("\\x%02X", code);
    } else {
      for (const uint8_t byte :
           draft_.takes_bytes ? std::string(1, static_cast<char>(code)) : ToUtf8(code)) {
        quoted += absl::StrFormat("\\%03o", byte);
      }
    }
  }
  return quoted + '"';
}

}  // namespace coppice::internal
