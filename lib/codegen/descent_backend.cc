// The recursive-descent parser: whether a table allows one, and what its functions need around
// them.

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "codegen/backend.h"
#include "codegen/descent_functions.h"
#include "codegen/language_tables.h"
#include "engine/ll/ll_driver.h"
#include "grammar/first_follow.h"
#include "runtime/lookahead.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

// The functions choose by the tokens that can begin each part, so they cannot pass over a token
// that a part could take. Within a rule they always take all that they can.
absl::Status CheckResolvedConflicts(const TableData& table, const TerminalsBySymbol& first) {
  const GrammarData& grammar = table.grammar();
  for (const LlConflict& conflict : table.ll->conflicts) {
    if (conflict.resolution == Resolution::kGreed) continue;
    const RuleId winner = std::ranges::max(
        conflict.rules, {}, [&](RuleId rule) { return grammar.rules[rule].priority; });
    const bool takes_token =
        std::ranges::count(RulesStartingWithToken(grammar, first, conflict), winner) > 0;
    if (IsWritten(grammar, conflict.symbol) && takes_token) continue;
    return Refusal(grammar.rules[winner].span,
                   Cat("recursive descent cannot follow how the conflict on ",
                       grammar.symbols[conflict.on[0]].written,
                       " is resolved here, since it only prefers a whole alternative that begins "
                       "with the token; `coppice check --method ll` says more"));
  }
  return absl::OkStatus();
}

// Whether the parser may ever take a token as another terminal, or in pieces.
bool TokensNeedContext(const GrammarData& grammar, const TerminalsBySymbol& first,
                       const DfaTable& dfa) {
  if (!dfa.ties.empty()) return true;
  const TerminalsBySymbol follow = FollowSets(grammar, first);
  const auto may_be_neighbours = [&](const std::vector<ScannedToken>& pieces) {
    return pieces.size() == 1 || follow[pieces.end()[-2].symbol].Has(pieces.back().symbol);
  };
  return std::ranges::any_of(dfa.splittable, [&](const DfaTable::Spelling& spelling) {
    const ScannedToken whole = {spelling.terminal, 0, static_cast<uint32_t>(spelling.text.size())};
    return !SplitToFit({whole, {}, &dfa, spelling.text}, may_be_neighbours).empty();
  });
}

std::string WritePredictions(Context& context) {
  const GrammarData& grammar = context.table.grammar();
  const LlTable& ll = *context.table.ll;
  std::map<std::pair<SymbolId, SymbolId>, std::string> right_sides;
  for (const LlRow& row : ll.rows) {
    if (row.symbol == grammar.accept()) continue;
    for (const LlPrediction& prediction : row.predictions) {
      if (prediction.on.empty()) continue;
      const std::string right_side =
          context.constants.Array("Symbol", "kRightSide", grammar.rules[prediction.rule].rhs,
                                  [&](SymbolId symbol) { return context.enums[symbol]; });
      for (const LookaheadString lookahead : prediction.on)
        right_sides[{row.symbol, ll.codec.At(lookahead, 0)}] = right_side;
    }
  }
  return context.constants.Array("Prediction", "kPredictions", right_sides, [](const auto& cell) {
    return Braced(Raw(cell.first.first), Raw(cell.first.second), cell.second);
  });
}

}  // namespace

absl::Status WriteDescentParser(Context& context) {
  const TableData& table = context.table;
  const GrammarData& grammar = table.grammar();
  if (table.ll->codec.k() > 1) {
    return Refusal({}, Cat("recursive descent looks one token ahead, and this table is ",
                           MethodTitle(table), "; leave out --k, or use an LR method"));
  }
  const TerminalsBySymbol first = FirstSets(grammar);
  absl::Status status = PackedLlTable::Build(table).status();
  if (status.ok()) status = CheckResolvedConflicts(table, first);
  if (!status.ok()) return status;

  // Lanes would be most of the file, and the functions could not keep up with them.
  WriteLanguage(grammar, context.enums, context.lexer, LaneTable(), Chains(), context.constants);
  const bool is_guided = std::ranges::any_of(context.lexer.modes, [&](const DfaTable& dfa) {
    return TokensNeedContext(grammar, first, dfa);
  });
  context.pasting.Add("codegen/skeleton/descent.h");
  if (is_guided) context.pasting.Add("codegen/skeleton/guided_tokens.h");
  const std::string_view tokens = is_guided ? "GuidedTokens" : "PlainTokens";
  const std::string guide = is_guided ? Cat(", tables::", WritePredictions(context)) : "";

  Code& code = context.parser;
  code.Open(Cat("class Parser : public Descent<", tokens, ">"));
  code.Label("public:");
  code.Line("using Descent::Descent;");
  WriteDescentFunctions(table, first, context.enums, code);
  code.Close("};");
  code.Line();
  code.Open("inline std::optional<Error> RunParser(Session& session, const Options& options)");
  code.Line(
      Cat("return Parser(session, ", tokens, "(session", guide, "), options.max_depth).Run();"));
  code.Close();
  return absl::OkStatus();
}

}  // namespace coppice::internal
