#include "coppice/forest.h"

#include <algorithm>
#include <tuple>

#include "absl/strings/numbers.h"
#include "forest/count.h"
#include "forest/forest_data.h"
#include "forest/unpack.h"
#include "support/text.h"

namespace coppice {

using namespace internal;

std::optional<uint64_t> TreeCount::ToUint64() const {
  uint64_t count = 0;
  return decimal_ && absl::SimpleAtoi(*decimal_, &count) ? std::optional(count) : std::nullopt;
}

Node Forest::root() const { return Access::Nodes::Root(*data_); }

bool Forest::ambiguous() const { return !empty() && TreeCountsOf(*data_).total > 1; }

TreeCount Forest::Count() const {
  if (empty()) return TreeCount("0");
  if (TreeCountsOf(*data_).infinite) return TreeCount(std::nullopt);
  return TreeCount(CountExactly(*data_).ToString());
}

absl::StatusOr<Tree> Forest::TreeAt(uint64_t n) const {
  if (empty() ||
      (n > 0 && n >= TreeCountsOf(*data_).total && TreeCountsOf(*data_).total != kMany)) {
    return absl::OutOfRangeError(Cat("the forest has no tree number ", n));
  }
  if (!data_->may_be_ambiguous) return Access::Wrap<Tree>(data_);
  if (n > 0) return UnpackTree(*data_, n);
  // The forest keeps this tree, so that the nodes of `result.tree()` live as long as the result.
  std::call_once(data_->first_tree_built, [this] { data_->first_tree = UnpackTree(*data_, 0); });
  return data_->first_tree;
}

Forest::TreeRange Forest::trees() const { return TreeRange(*this); }

Forest::TreeRange& Forest::TreeRange::operator++() {
  tree_ = forest_.TreeAt(next_++).value_or(Tree());
  return *this;
}

std::vector<Node> Forest::Ambiguities() const {
  if (empty()) return {};
  std::vector<Node> nodes;
  const std::vector<SharedId>& reachable = TreeCountsOf(*data_).reachable;
  // Parents first, which the stable sort keeps among nodes of one span.
  for (auto id = reachable.rbegin(); id != reachable.rend(); ++id) {
    if ((*data_)[*id].intermediate()) continue;
    const Node node = Access::Nodes::Make(*data_, {RefTo(*id)});
    if (node.Alternatives(2).size() > 1) nodes.push_back(node);
  }
  std::ranges::stable_sort(nodes, {},
                           [](const Node& node) { return std::pair(node.start(), ~node.end()); });
  std::vector<Node> distinct;
  for (const Node& node : nodes) {
    auto earlier = distinct.rbegin();
    const auto same_span = [&] {
      return earlier != distinct.rend() && earlier->start() == node.start() &&
             earlier->end() == node.end();
    };
    while (same_span() && earlier->symbol() != node.symbol()) ++earlier;
    if (!same_span()) distinct.push_back(node);
  }
  return distinct;
}

}  // namespace coppice
