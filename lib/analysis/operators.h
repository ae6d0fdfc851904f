// Reads operators off a grammar's rules, and says how programming languages usually rank them:
//
//   postfix          E ++    E ( Args )    E . id           tightest
//   application      E E
//   prefix           - E     ( Type ) E
//   infix            E + E   E ? E : E     id = E           by the table in operators.cc
//   open-ended       if E then E else E    \ id . E         loosest: it reaches far to the right

#ifndef COPPICE_ANALYSIS_OPERATORS_H_
#define COPPICE_ANALYSIS_OPERATORS_H_

#include <cstddef>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "grammar/first_follow.h"
#include "table/table_data.h"

namespace coppice::internal {

// A token that has several takes the first.
enum class Fixity { kInfix, kPostfix, kApplication, kPrefix, kOpenEnded };

// Higher binds tighter: the rule's `%priority`, then the usual rank, and last a number that keeps
// apart the infix operators that convention says nothing of.
using Rank = std::tuple<int, size_t, size_t>;

struct Binding {
  Fixity fixity = Fixity::kOpenEnded;
  Rank rank{};
  Associativity associativity = Associativity::kUnstated;
  SymbolId token = kNone<SymbolId>;  // What follows the left operand, if that is a terminal.
};

// One way through a written rule, without its helpers, or such nonterminals as a mid-rule action.
struct RulePath {
  RuleId reduced{};  // The plain rule that it ends with.
  std::vector<SymbolId> symbols{};

  // A nonterminal such as `Op -> + | *`, of which `symbols` has one expansion instead.
  SymbolId hiding = kNone<SymbolId>;
  std::vector<SymbolId> expansion{};
};

class Operators {
 public:
  explicit Operators(const TableData& table);

  // Of the written rule that the rule belongs to. Where they are very many, some.
  const std::vector<RulePath>& PathsOf(RuleId rule);

  // How tightly the path holds the symbol that it ends with.
  Binding OfReduction(const RulePath& path);

  // How tightly the conflict's token holds what is before it. Nothing if it is no operator there,
  // but continues a construct, as `else` does.
  std::optional<Binding> OfShift(const Conflict& conflict);

 private:
  using Strings = std::vector<std::vector<SymbolId>>;

  void AddPaths(RuleId rule, RulePath path, std::vector<SymbolId> entered, Budget& budget,
                std::vector<RulePath>& paths);
  Strings ExpansionsOf(SymbolId symbol) const;
  Strings ExpansionsOf(SymbolId symbol, Budget& budget) const;
  bool IsOperand(SymbolId symbol, RuleId rule);
  Binding AfterOperand(const RulePath& path);
  Binding Infix(SymbolId token, size_t rank, RuleId rule) const;
  std::optional<size_t> UsualRankOf(SymbolId token) const;

  const TableData& table_;
  const GrammarData& grammar_;
  TerminalsBySymbol first_;
  Jagged<SymbolId, SymbolId> unit_parents_;
  std::map<SymbolId, SymbolFlags> operands_;
  std::map<RuleId, std::vector<RulePath>> paths_;
  bool equals_compares_ = false;  // As in SQL and ML, and not assigns.
  bool caret_is_xor_ = false;
};

// Whether it is `)`, `]`, `}` or `>`.
bool IsCloser(const Symbol& token);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_OPERATORS_H_
