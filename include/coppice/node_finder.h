// Finds the nodes of some symbols, several times as fast as a walk that stops at every node.
//
//   const coppice::NodeFinder calls(result.forest(), {{grammar.FindSymbol("Call").value()}});
//   calls.ForEach(result.tree().root(), [](const coppice::Node& call) {
//     std::cout << call.text() << "\n";
//     return true;
//   });

#ifndef COPPICE_NODE_FINDER_H_
#define COPPICE_NODE_FINDER_H_

#include <memory>
#include <span>

#include "absl/functional/function_ref.h"
#include "coppice/forest.h"
#include "coppice/grammar.h"
#include "coppice/tree.h"

namespace coppice {

namespace internal {
struct NodeFinderData;
}  // namespace internal

// It is immutable, cheap to copy, and may be shared between threads.
class NodeFinder {
 public:
  // The finder is prepared for the parser that made `forest`, and is fast on every tree and forest
  // of that parser.
  NodeFinder(const Forest& forest, std::span<const SymbolId> symbols);

  // Visits the topmost nodes at or under `top` that have one of the symbols or are ambiguous, from
  // left to right. To go on below one, call this on its children. It never finds skipped text.
  // Stops and gives false as soon as `visit` does.
  bool ForEach(const Node& top, absl::FunctionRef<bool(const Node&)> visit) const;

 private:
  std::shared_ptr<const internal::NodeFinderData> data_;
};

}  // namespace coppice

#endif  // COPPICE_NODE_FINDER_H_
