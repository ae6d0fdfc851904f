#include "engine/repair/expectations.h"

#include <algorithm>
#include <utility>

#include "engine/lr_stepper.h"

namespace coppice::internal {
namespace {

constexpr size_t kSlotsPerMark = 64;

// How many slots are compared, or reduced and restored by the driver, in the time of one step.
constexpr size_t kComparedPerStep = 64;
constexpr size_t kReducedPerStep = 6;

// More reductions than this that pop nothing of the real stack may be a cycle.
constexpr size_t kMostIdleSteps = 1000;

}  // namespace

std::vector<SymbolId> Expectations::List(SymbolId found, size_t& work) {
  const GrammarData& grammar = table_.grammar();
  const size_t glr_work = driver_.glr().work();
  ForgetChangedSlots();
  std::vector<SymbolId> expected;
  for (size_t i = 1; i <= grammar.terminal_count; ++i) {
    const auto terminal = ToId<SymbolId>(i % grammar.terminal_count);
    if (grammar.symbols[terminal].is_error_token) continue;
    const Answer answer = Try(terminal, work);
    if (answer.is_taken) expected.push_back(terminal);
    if (terminal == found) work += (stack_.size() - answer.lowest_slot) / kReducedPerStep;
  }
  work += stack_.size() / kComparedPerStep + driver_.glr().work() - glr_work;
  return expected;
}

void Expectations::ForgetChangedSlots() {
  const LrDriver& lr = driver_.lr();
  size_t same = 0;
  while (same < stack_.size() && same < lr.depth() && stack_[same] == lr.StateAt(same)) ++same;
  marks_.erase(marks_.lower_bound({same, StateId{}, SymbolId{}}), marks_.end());
  stack_.resize(same);
  while (stack_.size() < lr.depth()) stack_.push_back(lr.StateAt(stack_.size()));
}

Expectations::Answer Expectations::Try(SymbolId terminal, size_t& work) {
  std::vector<Mark> passed;
  const std::optional<Answer> answer =
      driver_.glr().active() ? std::nullopt : Walk(terminal, passed, work);
  if (!answer) return {driver_.CanTake(terminal), stack_.size()};
  for (const Mark& mark : passed) marks_.emplace(mark, *answer);
  return *answer;
}

std::optional<Expectations::Answer> Expectations::Walk(SymbolId terminal, std::vector<Mark>& passed,
                                                       size_t& work) const {
  LrStepper stepper(table_, driver_.lr(), driver_.glr());
  size_t slot = stack_.size() - 1;
  auto stack = ToId<StackId>(slot);
  for (size_t idle = 0; idle < kMostIdleSteps; ++idle, ++work) {
    const auto [shift, reductions] = stepper.ActionsOn(stack, terminal);
    if (shift != kNone<StateId> || reductions.empty()) return Answer{shift != kNone<StateId>, slot};
    if (reductions.size() > 1) return std::nullopt;
    const Rule& rule = table_.grammar().rules[reductions[0]];
    stack = stepper.Reduce(stack, rule.rhs.size(), rule.lhs);
    const size_t before = std::exchange(slot, std::min<size_t>(slot, Raw(stepper.Below(stack))));
    if (slot < before) idle = 0;
    if (slot / kSlotsPerMark == before / kSlotsPerMark) continue;
    const auto known = marks_.find(passed.emplace_back(slot, stepper.TopOf(stack), terminal));
    if (known != marks_.end()) return known->second;
  }
  return std::nullopt;
}

}  // namespace coppice::internal
