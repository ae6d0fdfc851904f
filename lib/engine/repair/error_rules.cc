#include "engine/repair/error_rules.h"

#include <algorithm>

#include "engine/speculator.h"

namespace coppice::internal {
namespace {

std::optional<size_t> FirstThatFollows(Speculator& speculator, const Stacks& stacks,
                                       TokenWindow& tokens, size_t at) {
  for (; speculator.After(stacks, tokens[at]).empty(); ++at) {
    if (tokens[at].token.symbol == kEnd) return std::nullopt;
    speculator.Spend(1);
  }
  return at;
}

}  // namespace

std::optional<size_t> ShiftErrorToken(Driver& driver, TokenWindow& tokens, size_t at,
                                      size_t& work) {
  const GrammarData& grammar = driver.table().grammar();
  const auto terminals_end = grammar.symbols.begin() + grammar.terminal_count;
  const auto symbol =
      std::ranges::find_if(grammar.symbols.begin(), terminals_end, &Symbol::is_error_token);
  if (symbol == terminals_end) return std::nullopt;
  const auto error = ToId<SymbolId>(symbol - grammar.symbols.begin());
  ForestData& forest = driver.forest();

  // The reductions that `error` allows stand for those that yacc has made by default.
  Speculator here(driver, forest.max_nodes);
  const Stacks after = here.After(here.Present(), error);
  std::optional<size_t> resume;
  if (!after.empty()) resume = FirstThatFollows(here, after, tokens, at);
  work += forest.max_nodes - here.steps_left();
  if (resume) driver.Take({error, forest.end(), forest.end()});
  if (!after.empty()) return resume;

  LrDriver& stack = driver.Collapse();
  for (size_t slot = stack.depth() - 1; slot-- > 0; ++work) {
    const StateId next = driver.table().automaton.Shift(stack.StateAt(slot), error);
    if (next == kNone<StateId>) continue;
    Speculator popped(driver, forest.max_nodes);
    resume = FirstThatFollows(popped, {popped.Intern(ToId<StackId>(slot), next)}, tokens, at);
    work += forest.max_nodes - popped.steps_left();
    if (!resume) break;
    const uint32_t first = stack.FirstAt(slot + 1);
    const uint32_t end = forest.end();
    const uint32_t start = std::min(forest.StartOf(forest.Resolve(stack.FirstAt(slot + 1))), end);
    forest.Truncate(first);
    forest.entries.Add({Raw(error), start, end});
    stack.Truncate(slot + 1);
    stack.Push(next, first);
    return resume;
  }
  return std::nullopt;
}

}  // namespace coppice::internal
