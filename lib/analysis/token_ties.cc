// Finds tokens that the lexer cannot tell apart, and tokens that it loses or never gives.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/check_steps.h"
#include "analysis/paths.h"
#include "grammar/first_follow.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/lookaheads.h"
#include "table/split.h"
#include "table/table_data.h"

namespace coppice::internal {
namespace {

// Each pair of terminals that can match one text, the earlier first, with a shortest such text.
using Ties = std::map<std::pair<SymbolId, SymbolId>, std::string>;

void FindTies(const GrammarData& grammar, const Lexer& lexer, TerminalSet& ever_matched,
              Ties& ties) {
  std::vector<std::string> examples;
  for (size_t state = Lexer::kStart; state < lexer.state_count(); ++state) {
    const std::span<const SymbolId> terminals = lexer.Terminals(static_cast<Lexer::State>(state));
    if (terminals[0] == kNoMatch || IsSkip(terminals[0])) continue;
    if (terminals.size() > 1 && examples.empty()) examples = lexer.Examples();
    for (size_t later = 0; later < terminals.size(); ++later) {
      ever_matched.Add(terminals[later]);
      for (SymbolId earlier : terminals.first(later)) {
        if (grammar.symbols[earlier].Has(Trait::kSoft)) continue;  // The parser follows both.
        std::string& example = ties[{earlier, terminals[later]}];
        if (example.empty() || examples[state].size() < example.size()) example = examples[state];
      }
    }
  }
}

// Each terminal that a longer skip takes in where it stands as usual, with such a text.
using Swallowed = std::map<SymbolId, std::string>;

// A comment may hold any token, and may start as one does. That is a fault only for a token that
// is lost before a mere space, or that is white space and is lost after more of it.
void FindSwallowed(const Lexer& lexer, Swallowed& swallowed) {
  const auto is_skip = [&](Lexer::State state) {
    return lexer.Terminals(state)[0] != kNoMatch && IsSkip(lexer.Terminals(state)[0]);
  };
  const auto is_token = [&](Lexer::State state) {
    return lexer.Terminals(state)[0] != kNoMatch && !is_skip(state);
  };
  for (const std::string space : {"\n", "\r\n", "\r", "\t", " "}) {
    const Lexer::State state = lexer.StateAfter(space);
    for (const std::string& text : {" " + space, space + space}) {
      if (is_token(state) && is_skip(lexer.StateAfter(text))) {
        swallowed.emplace(lexer.Terminals(state)[0], text);
      }
    }
  }
  std::vector<std::string> examples;
  for (size_t i = Lexer::kStart; i < lexer.state_count(); ++i) {
    const auto state = static_cast<Lexer::State>(i);
    if (!is_token(state) || !is_skip(lexer.Step(state, ' '))) continue;
    if (examples.empty()) examples = lexer.Examples();
    if (!std::ranges::all_of(examples[i], IsAsciiSpace)) {
      swallowed.emplace(lexer.Terminals(state)[0], examples[i] + " ");
    }
  }
}

// Merged lookaheads would put tokens in one place that never are, so this asks canonical LR(1)
// about the tied tokens. Where that is too large it makes do with the parser's own table.
std::optional<TableData> ExactTable(const Table& table, const Options& options, const Ties& ties) {
  const GrammarData& grammar = DataOf(table).grammar();
  TerminalSet tied(grammar.terminal_count);
  for (const auto& [pair, example] : ties) {
    tied.Add(pair.first);
    tied.Add(pair.second);
  }
  StateBudget budget = TableBudget(options);
  Automaton automaton = BuildLr0(grammar, budget);
  if (!budget.spent()) SplitCanonically(grammar, tied, budget, automaton);
  Lookaheads lookaheads = LalrLookaheads(grammar, automaton, budget);
  if (budget.spent()) return std::nullopt;
  return TableData{.handle = table.grammar(),
                   .automaton = std::move(automaton),
                   .lookaheads = std::move(lookaheads)};
}

void WarnOfTies(const TableData& table, const Ties& ties, Diagnostics& diagnostics) {
  const GrammarData& grammar = table.grammar();
  const ShortestPaths paths(grammar, table.automaton);
  for (const auto& tie : ties) {
    const auto [first, second] = tie.first;
    const auto takes_both = [&, pair = tie.first](StateId state) {
      return table.CountActions(state, pair.first) > 0 &&
             table.CountActions(state, pair.second) > 0;
    };
    const auto state = std::ranges::find_if(paths.nearest_first(), takes_both);
    if (state == paths.nearest_first().end()) continue;
    const std::vector<SymbolId> prefix = paths.To(*state);
    const std::string& winner = grammar.symbols[first].written;
    diagnostics.Warn(
        grammar.symbols[second].span,
        Cat(winner, " and ", grammar.symbols[second].written, " both match ", Quoted(tie.second),
            ", and both can come ",
            prefix.empty() ? "at the start" : Cat("after ", SymbolsText(grammar, prefix)),
            "; there it is always taken for ", winner, ", which is declared first"));
  }
}

}  // namespace

void WarnOfTokenTies(const Table& table, const Lexers& lexers, const Options& options,
                     Diagnostics& diagnostics) {
  const GrammarData& grammar = DataOf(table).grammar();
  TerminalSet ever_matched(grammar.terminal_count);
  Ties ties;
  Swallowed swallowed;
  for (const Lexer& lexer : lexers.modes) {
    FindTies(grammar, lexer, ever_matched, ties);
    FindSwallowed(lexer, swallowed);
  }
  for (SymbolId id : grammar.terminals()) {
    const Symbol& token = grammar.symbols[id];
    const bool is_lexed = token.pattern ? !token.pattern->at_start : !token.spellings.empty();
    if (is_lexed && !ever_matched.Has(id)) {
      diagnostics.Warn(token.span,
                       Cat(token.written, " never matches: a literal or an opener wins ",
                           token.pattern ? "all that its pattern takes" : "its text"));
    }
    if (const auto found = swallowed.find(id); found != swallowed.end()) {
      diagnostics.Warn(token.span, Cat(token.written, " is lost in ", Quoted(found->second),
                                       ": a %skip matches all of that, and the longest match wins; "
                                       "make the skip leave the token's text out"));
    }
  }
  if (ties.empty()) return;
  const std::optional<TableData> exact = ExactTable(table, options, ties);
  if (exact || !DataOf(table).ll) WarnOfTies(exact ? *exact : DataOf(table), ties, diagnostics);
}

}  // namespace coppice::internal
