// The grammar that every later stage works on: plain rules over numbered symbols, augmented with
// `$accept -> start $end`, and with nothing useless left in it.
//
// An item is a rule with a dot in it. Items are numbered so that moving the dot adds 1:
//
//   item 3  E -> • E + n      item 5  E -> E + • n
//   item 4  E -> E • + n      item 6  E -> E + n •

#ifndef COPPICE_GRAMMAR_GRAMMAR_DATA_H_
#define COPPICE_GRAMMAR_GRAMMAR_DATA_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "coppice/grammar.h"
#include "grammar/draft.h"
#include "pattern/pattern.h"
#include "support/ids.h"
#include "support/jagged.h"
#include "support/source.h"

namespace coppice::internal {

enum class ItemId : uint32_t {};

using SymbolFlags = IdVector<SymbolId, bool>;

// Symbols and rules must each fit the 18 bits that trees and packed tables have for them.
inline constexpr size_t kMaxSymbolsOrRules = (size_t{1} << 18) - 1;

constexpr ItemId Advanced(ItemId item) { return ItemId{Raw(item) + 1}; }
constexpr ItemId Retreated(ItemId item) { return ItemId{Raw(item) - 1}; }

struct Precedence {
  uint32_t level = 0;  // 0 for none; higher binds tighter.
  Associativity associativity = Associativity::kUnstated;
};

struct Symbol {
  std::string name{};
  std::string written{};  // Printable, and in the quotes or brackets that the grammar gave it.
  std::string alias{};    // Bison's name for it in syntax errors, where that is not a spelling.
  Span span{};
  Atom mention{};  // Stands for it in the draft.

  // What a terminal matches.
  std::vector<std::string> spellings{};
  std::optional<Pattern> pattern{};
  bool is_error_token = false;
  Scanning scanning{};
  uint8_t traits = 0;
  Precedence precedence{};

  // Made by EBNF lowering. A helper only ever stands last in a rule, so it is reduced together
  // with the written rule that it serves and is never on the stack when a token is shifted.
  bool is_helper = false;

  bool Has(Trait trait) const { return (traits >> Raw(trait) & 1) != 0; }
  void Give(Trait trait) { traits |= static_cast<uint8_t>(1 << Raw(trait)); }

  // Whether it is a keyword or punctuation, and not a name that stands for a class of texts.
  bool IsLiteral() const;
};

struct Skip {
  Pattern pattern;
  Scanning scanning;
};

// A rule's right side as it was written, with its symbols resolved.
struct EbnfExpr {
  Expression::Kind kind = Expression::Kind::kSequence;  // Never kCall.
  SymbolId symbol = kNone<SymbolId>;  // Of an atom; kNone if it derives no sentence.
  std::string name{};
  std::vector<EbnfExpr> parts{};
};

struct Rule {
  SymbolId lhs{};
  std::vector<SymbolId> rhs{};
  Precedence precedence{};
  int priority = 0;
  std::optional<int> dprec{};
  ExpectedConflicts expected{};
  Span span{};

  // For a rule with EBNF operators, its right side as written. Its helpers follow it directly.
  std::string written{};
  // For such a rule and its helpers, where in that text each symbol of `rhs` stands, if known.
  std::vector<uint32_t> written_at{};

  std::string label{};
  size_t origin = 0;                       // Its place among the rules of the draft.
  std::shared_ptr<const EbnfExpr> ebnf{};  // Null where `rhs` says it all.
};

struct GrammarData {
  IdVector<SymbolId, Symbol> symbols;  // Terminals, then `$accept`, then the other nonterminals.
  size_t terminal_count = 0;
  IdVector<RuleId, Rule> rules;
  std::vector<Skip> skips;
  bool takes_bytes = false;  // Then the characters of its tokens, up to U+FF, stand for bytes.
  Preferences preferences;
  std::vector<Diagnostic> warnings;
  // What it was compiled from, with parameters expanded; null if it was loaded from a table. It
  // keeps alive what the spans point into, and a changed copy of it compiles to a variant of the
  // grammar.
  std::shared_ptr<const Draft> draft;

  // Derives the fields below from those above.
  void Index();

  Jagged<SymbolId, RuleId> rules_of;
  std::vector<SymbolId> entry_points;  // In the order of the rules of `$accept`.
  absl::flat_hash_map<std::string, SymbolId> by_name;
  SymbolFlags nullable;
  IdVector<RuleId, ItemId> first_item;
  IdVector<ItemId, RuleId> rule_of;
  IdVector<ItemId, SymbolId> after_dot;  // kNone at the end of the rule.
  std::vector<std::string> modes;        // Of the lexer; the main one first.

  SymbolId accept() const { return ToId<SymbolId>(terminal_count); }
  bool IsTerminal(SymbolId symbol) const { return Raw(symbol) < terminal_count; }
  bool AreNullable(std::span<const SymbolId> string) const;
  IdRange<SymbolId> terminals() const { return {0, terminal_count}; }
  IdRange<SymbolId> nonterminals() const { return {terminal_count, symbols.size()}; }

  ItemId ItemAt(RuleId rule, size_t dot) const { return ToId<ItemId>(Raw(first_item[rule]) + dot); }
  ItemId LastItem(RuleId rule) const { return ItemAt(rule, rules[rule].rhs.size()); }
  size_t DotOf(ItemId item) const { return Raw(item) - Raw(first_item[rule_of[item]]); }
  SymbolId LhsOf(ItemId item) const { return rules[rule_of[item]].lhs; }

  // A rule that names the end of input, as one of a yacc file may; or kNone.
  RuleId RuleWithEnd() const;

  // The written rule that a helper serves; for any other rule, itself.
  RuleId HostOf(RuleId rule) const;
};

// Adds to `marked` each nonterminal that derives a string of marked symbols. From none this finds
// the nullable symbols, and from the terminals the productive ones.
SymbolFlags Deriving(const IdVector<RuleId, Rule>& rules, SymbolFlags marked);

// The first `terminal_count` symbols.
SymbolFlags TerminalFlags(size_t terminal_count, size_t symbol_count);

// Which symbols and rules some sentence uses.
struct Usefulness {
  Usefulness(const IdVector<RuleId, Rule>& rules, SymbolFlags terminals,
             std::vector<SymbolId> entry_points);

  bool IsProductive(const Rule& rule) const;
  bool IsUseful(const Rule& rule) const { return reached[rule.lhs] && IsProductive(rule); }

  SymbolFlags productive;
  SymbolFlags reached;  // By productive rules.
};

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_GRAMMAR_DATA_H_
