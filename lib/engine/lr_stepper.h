// Steps the full LR table, one action at a time, for all that is not a hot loop: trying tokens,
// listing what was expected, and the textbook trace.
//
// Its stacks never change. Each is a frame on top of an older one, and may end in the real stacks
// of a parse, plain or GLR, which it only reads:
//
//   real    (0) ◄── (4) ◄── (7)
//                    ▲
//   frames           └───── (9) ◄── (2)       after one reduction and one shift

#ifndef COPPICE_ENGINE_LR_STEPPER_H_
#define COPPICE_ENGINE_LR_STEPPER_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "engine/glr/glr_driver.h"
#include "engine/lr/lr_driver.h"

namespace coppice::internal {

// The plain driver's slots come first, then the GSS nodes, and then the frames.
enum class StackId : uint32_t {};

class LrStepper {
 public:
  struct Actions {
    StateId shift;  // Or kNone.
    absl::InlinedVector<RuleId, 2> reductions{};
  };

  // With no real stacks. A push onto kNone starts one.
  explicit LrStepper(const TableData& table) : table_(table) {}

  // It lapses when the drivers move.
  LrStepper(const TableData& table, const LrDriver& lr, const GlrDriver& glr)
      : table_(table),
        lr_(&lr),
        glr_(&glr),
        first_gss_node_(lr.depth()),
        first_frame_(first_gss_node_ + (glr.active() ? glr.gss().size() : 0)) {}

  StateId TopOf(StackId stack) const;
  StackId Below(StackId stack) const;  // The oldest, if there are several.
  Actions ActionsOn(StackId stack, SymbolId terminal) const;

  bool HasAction(StackId stack, SymbolId terminal) const {
    return table_.CountActions(TopOf(stack), terminal) > 0;
  }

  StackId Push(StackId stack, StateId state) {
    frames_.emplace_back(stack, state);
    return ToId<StackId>(first_frame_ + frames_.size() - 1);
  }

  // Pops so many symbols by way of Below, and pushes the nonterminal.
  StackId Reduce(StackId stack, size_t length, SymbolId lhs);

 protected:
  bool IsSlot(StackId stack) const { return Raw(stack) < first_gss_node_; }
  bool IsFrame(StackId stack) const { return Raw(stack) >= first_frame_; }
  StackId OfGssNode(Gss::Index gss_node) const;

  template <typename Visit>
  void ForEachBelow(StackId stack, Visit visit) const {
    if (IsFrame(stack)) return visit(frames_[Raw(stack) - first_frame_].first);
    if (IsSlot(stack)) return visit(StackId{Raw(stack) - 1});
    const Gss& gss = glr_->gss();
    gss.ForEachEdge(gss[GssNodeOf(stack)].edge,
                    [&](const Gss::Edge& edge) { visit(OfGssNode(edge.below)); });
  }

  const TableData& table_;
  const LrDriver* lr_ = nullptr;
  const GlrDriver* glr_ = nullptr;

 private:
  Gss::Index GssNodeOf(StackId stack) const {
    return static_cast<Gss::Index>(Raw(stack) - first_gss_node_);
  }

  size_t first_gss_node_ = 0;
  size_t first_frame_ = 0;
  std::vector<std::pair<StackId, StateId>> frames_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_STEPPER_H_
