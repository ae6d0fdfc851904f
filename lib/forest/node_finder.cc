#include "coppice/node_finder.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "forest/forest_data.h"
#include "forest/symbol_selection.h"

namespace coppice {

struct internal::NodeFinderData {
  std::vector<SymbolId> symbols;
  std::shared_ptr<const TreeTables> tables;  // Null for an empty forest.
  std::optional<SymbolSelection> selection;
};

namespace {

using namespace internal;

class NodeSearch {
 public:
  NodeSearch(const ForestData& forest, const SymbolSelection& selection)
      : forest_(forest), selection_(selection) {}

  bool Run(const Node& top, absl::FunctionRef<bool(const Node&)> visit) {
    if (selection_.Has(top.symbol())) return visit(top);
    const auto [ref, chain] = Access::Nodes::ChildOf(top);
    if (!Open({ref, selection_.TopOf(chain)}, static_cast<uint32_t>(top.start()))) {
      return visit(Inner(top, selection_.TopOf(chain)));
    }
    while (!pending_.empty()) {
      const auto [child, outer_start] = pending_.back();
      pending_.pop_back();
      Node node = Access::Nodes::InChain(Access::Nodes::Make(forest_, child), child.chain);
      if (node.start() == node.end()) Access::Nodes::MoveUpTo(node, outer_start);
      if (!Open(child, static_cast<uint32_t>(node.start())) && !visit(node)) return false;
    }
    return true;
  }

 private:
  // A node to visit or to look into. Its chain is cut down to the topmost selected link.
  struct Pending {
    Child child;
    uint32_t outer_start;  // Of its nearest ancestor with text. Only a node with none needs it.
  };

  // A root's token lacks the skipped text that the root has.
  Node Inner(const Node& top, ChainId chain) const {
    const Node inner = Access::Nodes::InChain(top, chain);
    if (!inner.is_token() || inner.start() == inner.end()) return inner;
    return Access::Nodes::InChain(Access::Nodes::Make(forest_, Access::Nodes::ChildOf(top)), chain);
  }

  bool IsSelected(const Entry& entry) const {
    return entry.kind() == Entry::Kind::kToken ? selection_.Has(entry.symbol())
                                               : selection_.Has(entry.rule());
  }
  bool IsSelected(NodeRef ref) const {
    return IsShared(ref) ? selection_.Has(forest_[SharedOf(ref)].first.rule())
                         : IsSelected(forest_.entries[Raw(ref)]);
  }

  // Makes pending what may be found under the node, or gives false if it is found itself.
  bool Open(Child node, uint32_t outer_start) {
    if (node.chain != kNoChain || IsSelected(node.ref)) return false;
    if (!IsShared(node.ref)) {
      OpenFlat(Raw(node.ref), outer_start);
      return true;
    }
    const size_t before = pending_.size();
    const bool is_sole = forest_.ForEachSoleChildBackwards(SharedOf(node.ref), [&](Child child) {
      if (!IsShared(child.ref) && child.chain == kNoChain) {
        child.chain = forest_.entries[Raw(child.ref)].chain();
      }
      child.chain = selection_.TopOf(child.chain);
      if (child.chain != kNoChain || IsShared(child.ref) ||
          !forest_.entries[Raw(child.ref)].is_leaf() || IsSelected(child.ref)) {
        pending_.push_back({child, outer_start});
      }
    });
    if (!is_sole) pending_.resize(before);
    return is_sole;
  }

  // One pass back over the subtree's entries.
  void OpenFlat(uint32_t root, uint32_t outer_start) {
    passed_.clear();
    forest_.ForEachEntryBackwards(root, [&](uint32_t index) {
      const Entry& entry = forest_.entries[index];
      const bool is_link = entry.kind() == Entry::Kind::kLink;
      const ChainId chain = is_link ? kNoChain : selection_.TopOf(entry.chain());
      if (!is_link && chain == kNoChain && !IsSelected(entry)) {
        if (!entry.is_leaf()) passed_.push_back(index);
        return true;
      }
      const NodeRef ref = forest_.Resolve(index);
      const bool has_text = forest_.StartOf(ref) < entry.end;
      pending_.push_back({{ref, chain}, has_text ? 0 : OuterStart(index, outer_start)});
      return false;
    });
  }

  uint32_t OuterStart(uint32_t index, uint32_t outermost) {
    for (; !passed_.empty(); passed_.pop_back()) {
      const NodeRef outer{passed_.back()};
      if (forest_.FirstOf(Raw(outer)) <= index && forest_.StartOf(outer) < forest_.EndOf(outer)) {
        return forest_.StartOf(outer);
      }
    }
    return outermost;
  }

  const ForestData& forest_;
  const SymbolSelection& selection_;
  absl::InlinedVector<Pending, 32> pending_;  // The next last.
  absl::InlinedVector<uint32_t, 32> passed_;  // The branches that OpenFlat has gone into.
};

}  // namespace

NodeFinder::NodeFinder(const Forest& forest, std::span<const SymbolId> symbols) {
  const auto data = std::make_shared<NodeFinderData>();
  data->symbols.assign(symbols.begin(), symbols.end());
  if (!forest.empty()) {
    data->tables = DataOf(forest).tables;
    data->selection.emplace(*data->tables, symbols);
  }
  data_ = data;
}

bool NodeFinder::ForEach(const Node& top, absl::FunctionRef<bool(const Node&)> visit) const {
  if (top.is_skipped()) return true;
  const ForestData& forest = Access::Nodes::ForestOf(top);
  if (forest.tables == data_->tables) return NodeSearch(forest, *data_->selection).Run(top, visit);
  return NodeSearch(forest, SymbolSelection(*forest.tables, data_->symbols)).Run(top, visit);
}

}  // namespace coppice
