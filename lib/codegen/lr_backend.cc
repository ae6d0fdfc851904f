// The table-driven parser: the library's own cells, for the library's own loop.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "codegen/backend.h"
#include "codegen/language_tables.h"
#include "engine/lr/loops.h"
#include "engine/lr/packed_table.h"
#include "grammar/wording.h"
#include "lexer/lanes.h"
#include "table/conflict.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

absl::Status NeedsGlr(const Span& span, std::string_view cause, std::string_view remedy) {
  return Refusal(span, Cat("this grammar needs GLR, which only the library's Parser has: ", cause,
                           "; to generate a parser, ", remedy));
}

absl::Status CheckConflicts(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  size_t count = 0;
  RuleId rule{};
  SymbolId token{};
  ForEachConflict(grammar, table.automaton, table.lookaheads, [&](const ConflictCell& cell) {
    if (count++ > 0) return;
    rule = table.automaton[cell.reductions[0]];
    token = cell.token;
  });
  if (count == 0) return absl::OkStatus();
  return NeedsGlr(
      grammar.rules[rule].span,
      Cat(MethodTitle(table), " leaves ", Counted(count, "conflict"), " open, such as on ",
          grammar.symbols[token].written, " after this rule"),
      "resolve what `coppice check` reports, or take the defaults with --conflicts yacc, which can "
      "make the parser reject sentences of the grammar");
}

// The library leaves these to GLR even where they are the only action.
absl::Status CheckReductions(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  if (const RuleId rule = grammar.RuleWithEnd(); rule != kNone<RuleId>) {
    return NeedsGlr(grammar.rules[rule].span, "this rule names the end of input",
                    "leave that to the start rule, which implies it");
  }
  const IdVector<ReductionId, bool> may_loop = ReductionsThatMayLoop(table);
  for (ReductionId id : may_loop.ids()) {
    if (table.lookaheads[id].empty()) continue;
    const Rule& rule = grammar.rules[table.automaton[id]];
    if (may_loop[id]) {
      return NeedsGlr(rule.span, "one stack could reduce by this rule for ever",
                      "remove the cycle or the hidden left recursion");
    }
    if (rule.rhs.size() > Cell::kMaxLength) {
      return NeedsGlr(rule.span,
                      Cat("this rule has more than ", Cell::kMaxLength, " symbols in a row"),
                      "break it up");
    }
  }
  return absl::OkStatus();
}

bool ShareAState(const TableData& table, SymbolId first, SymbolId second) {
  for (StateId state : table.automaton.states()) {
    if (table.CountActions(state, first) > 0 && table.CountActions(state, second) > 0) return true;
  }
  return false;
}

// Where a soft keyword and a name can both stand, the library follows both.
absl::Status CheckSoftKeywords(const TableData& table, const DfaTable& dfa) {
  const GrammarData& grammar = table.grammar();
  for (size_t state = 0; state < dfa.rows.size(); ++state) {
    const Slice<SymbolId> tied = dfa.Terminals(static_cast<DfaTable::State>(state));
    if (tied.size() == 1 || !grammar.symbols[tied[0]].Has(Trait::kSoft)) continue;
    const Symbol& keyword = grammar.symbols[tied[0]];
    for (SymbolId name : tied.From(1)) {
      if (!ShareAState(table, tied[0], name)) continue;
      return NeedsGlr(keyword.span,
                      Cat("the soft keyword ", keyword.written, " and ",
                          grammar.symbols[name].written, " can come in the same place"),
                      "take it out of %soft");
    }
  }
  return absl::OkStatus();
}

void WriteLrTables(const TableData& table, const PackedTable& packed, Constants& constants) {
  std::vector<std::string> moves;
  for (StateId state : table.automaton.states()) {
    table.automaton.ForEachTransition(state, [&](const Transition& move) {
      moves.push_back(Braced(Raw(state), Raw(move.symbol), packed.rows[move.target]));
    });
  }
  std::vector<std::string> nonassociative;
  for (const Conflict& conflict : table.conflicts) {
    if (!table.IsMadeAnError(conflict)) continue;
    nonassociative.push_back(Braced(Raw(conflict.state), Raw(conflict.terminal), 0));
  }
  const auto fields = [](const Cell& cell) { return Braced(absl::StrJoin(cell.Fields(), ",")); };
  const IdRange<StateId> starts(0, table.grammar().entry_points.size());
  const auto row = [&](StateId state) { return packed.rows[state]; };
  constants.Struct("LrTables", "kLr",
                   {constants.Array("Cell", "kCells", packed.cells, fields),
                    constants.Array("uint32_t", "kStartRows", starts, row),
                    constants.Array("LrTables::Move", "kMoves", moves),
                    constants.Array("LrTables::Move", "kNonassociative", nonassociative)});
}

}  // namespace

absl::Status WriteLrParser(Context& context) {
  absl::Status status = CheckConflicts(context.table);
  status.Update(CheckReductions(context.table));
  for (const DfaTable& dfa : context.lexer.modes)
    status.Update(CheckSoftKeywords(context.table, dfa));
  if (!status.ok()) return status;

  const PackedTable packed = Pack(context.table);
  context.chains = packed.chains;
  const Lanes lanes = BuildLanes(context.lexer.modes[0]);
  context.pasting.Add("codegen/skeleton/lr_parser.h");
  WriteLanguage(context.table.grammar(), context.enums, context.lexer, lanes.table, packed.chains,
                context.constants);
  WriteLrTables(context.table, packed, context.constants);
  context.parser.Open(
      "inline std::optional<Error> RunParser(Session& session, const Options& /*options*/)");
  context.parser.Line("return LrParser(session, tables::kLr).Run();");
  context.parser.Close();
  return absl::OkStatus();
}

}  // namespace coppice::internal
