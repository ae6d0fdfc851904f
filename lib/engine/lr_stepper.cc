#include "engine/lr_stepper.h"

namespace coppice::internal {

StateId LrStepper::TopOf(StackId stack) const {
  if (IsFrame(stack)) return frames_[Raw(stack) - first_frame_].second;
  return IsSlot(stack) ? lr_->StateAt(Raw(stack)) : glr_->gss().StateOf(GssNodeOf(stack));
}

StackId LrStepper::Below(StackId stack) const {
  StackId oldest = kNone<StackId>;
  ForEachBelow(stack, [&](StackId below) {
    if (oldest == kNone<StackId>) oldest = below;
  });
  return oldest;
}

LrStepper::Actions LrStepper::ActionsOn(StackId stack, SymbolId terminal) const {
  const StateId state = TopOf(stack);
  Actions actions = {table_.automaton.Shift(state, terminal)};
  for (ReductionId id : table_.automaton.ReductionsOf(state)) {
    if (table_.lookaheads[id].Has(terminal)) actions.reductions.push_back(table_.automaton[id]);
  }
  return actions;
}

StackId LrStepper::Reduce(StackId stack, size_t length, SymbolId lhs) {
  for (size_t i = 0; i < length; ++i) stack = Below(stack);
  return Push(stack, table_.automaton.Goto(TopOf(stack), lhs));
}

StackId LrStepper::OfGssNode(Gss::Index gss_node) const {
  const Gss::Index slot = glr_->gss()[gss_node].slot;
  return ToId<StackId>(slot != Gss::kNil ? slot : first_gss_node_ + gss_node);
}

}  // namespace coppice::internal
