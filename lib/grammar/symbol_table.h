// Resolves a draft's names and literals to symbols. The ids here are provisional: they follow the
// order of discovery, and Compile renumbers the symbols that stay.

#ifndef COPPICE_GRAMMAR_SYMBOL_TABLE_H_
#define COPPICE_GRAMMAR_SYMBOL_TABLE_H_

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/draft.h"
#include "grammar/grammar_data.h"

namespace coppice::internal {

class SymbolTable {
 public:
  struct Entry {
    Symbol symbol;  // Its name may still collide with another's.
    Atom::Kind kind = Atom::Kind::kName;
    bool is_terminal = false;
    bool listed = false;    // Among the draft's tokens.
    bool declared = false;  // By `%token`.
    bool in_rule = false;
    bool in_prec = false;
  };

  // Enters the draft's tokens, the left sides of its rules, and its precedence levels.
  SymbolTable(const Draft& draft, Diagnostics& diagnostics);

  // For a mention in a rule. An undefined name is reported once, and then stands as a terminal.
  SymbolId Use(const Atom& atom);

  // For the operand of `%prec`.
  Precedence PrecedenceOf(const Atom& atom);

  // kNone if there is no such symbol.
  SymbolId Find(const Atom& atom) const;
  SymbolId FindInAnyQuotes(const Atom& atom) const;

  // Once the rules have been seen.
  void Give(const TraitDraft& trait);

  SymbolId AddHelper(SymbolId owner);

  // "; did you mean X?", or "".
  std::string Suggestion(std::string_view name);

  PatternReader& patterns() { return patterns_; }

  IdVector<SymbolId, Entry>& entries() { return entries_; }
  const IdVector<SymbolId, Entry>& entries() const { return entries_; }
  const Symbol& operator[](SymbolId id) const { return entries_[id].symbol; }
  bool IsTerminal(SymbolId id) const { return entries_[id].is_terminal; }

 private:
  using Key = std::pair<Atom::Kind, std::string>;
  static Key KeyOf(const Atom& atom);

  SymbolId Add(const Atom& atom, bool is_terminal);
  void DeclareToken(const TokenDraft& token);
  void DeclareNonterminal(const Atom& lhs);
  void DeclarePrecedence(const Atom& atom, Precedence precedence);
  SymbolId FindOrSpell(const Atom& atom);
  void ReportUndefined(const Atom& atom);
  std::span<const std::string_view> NamesToSuggest();

  const Draft& draft_;
  Diagnostics& diagnostics_;
  IdVector<SymbolId, Entry> entries_;
  absl::flat_hash_map<Key, SymbolId> ids_;
  absl::flat_hash_map<SymbolId, size_t> helper_counts_;
  std::vector<std::string_view> known_names_;
  PatternReader patterns_{draft_.takes_bytes, draft_.limits, diagnostics_};
  Budget comparisons_{2'000'000};  // Of each unknown name with each known one.
};

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_SYMBOL_TABLE_H_
