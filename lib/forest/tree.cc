#include "coppice/tree.h"

#include <algorithm>

#include "forest/forest_data.h"

namespace coppice {
namespace {

using namespace internal;

using Choices = absl::InlinedVector<const PackedNode*, 8>;

// Splices the intermediate nodes under `top`. `choices` has a packed node for each shared node that
// is opened, in order; where it runs out, first packed nodes are taken and added to it.
void AppendSharedChildren(const ForestData& forest, SharedId top, const Node& parent,
                          Choices& choices, Access::Nodes::List& children) {
  absl::InlinedVector<Child, 16> pending = {{RefTo(top)}};
  for (size_t depth = 0; !pending.empty();) {
    const Child child = pending.back();
    pending.pop_back();
    if (depth > 0 && !forest.IsIntermediate(child.ref)) {
      children.push_back(Access::Nodes::Make(forest, child, &parent));
      continue;
    }
    if (depth == choices.size()) choices.push_back(&forest[SharedOf(child.ref)].first);
    const PackedNode& packed = *choices[depth++];
    for (size_t i = packed.size(); i-- > 0;) pending.push_back(packed[i]);
  }
}

// Steps the choices on like an odometer. False after the last.
bool NextChoices(const ForestData& forest, Choices& choices) {
  while (!choices.empty() && forest.After(*choices.back()) == nullptr) choices.pop_back();
  if (choices.empty()) return false;
  choices.back() = forest.After(*choices.back());
  return true;
}

}  // namespace

SymbolId Node::SymbolUnlessFlat(FlatNode flat) {
  if (flat.index >= kSkipped) return kEnd;
  if (flat.chain != kNoChain) return flat.symbol();
  return ForestData::Of(*flat.tree).SymbolOf(NodeRef{flat.index});
}

std::optional<RuleId> Node::RuleUnlessFlat(FlatNode flat) {
  if (flat.index >= kSkipped) return std::nullopt;
  if (flat.chain != kNoChain) return flat.rule();
  const ForestData& forest = ForestData::Of(*flat.tree);
  return forest[SharedOf(NodeRef{flat.index})].first.rule();
}

bool Node::IsAmbiguousUnlessFlat(FlatNode flat) {
  if (flat.index >= kSkipped || flat.chain != kNoChain) return false;
  const ForestData& forest = ForestData::Of(*flat.tree);
  return forest.may_be_ambiguous &&
         !forest.ForEachSoleChildBackwards(SharedOf(NodeRef{flat.index}), [](Child /*child*/) {});
}

Node Node::LinkedChild(FlatNode parent, uint32_t index) {
  const ForestData& forest = ForestData::Of(*parent.tree);
  const Node outer(parent);
  return Access::Nodes::Make(forest, {forest.Resolve(index)}, &outer);
}

Position Node::position() const { return ForestData::Of(tree()).source->PositionOf(start()); }

bool Node::is_missing() const {
  return is_flat() && flat_.is_token() && ForestData::Of(tree()).IsMissing(flat_.entry());
}

std::string_view Node::leading_text() const {
  if (!is_token()) return {};
  if (!tree().has_skipped_text) return flat_.leading_text();
  const std::vector<Damage::Skipped>& skipped = ForestData::Of(tree()).damage->skipped;
  const std::string_view before = tree().text.substr(0, start());
  if (is_skipped()) return before.substr(skipped[flat_.index - kSkipped].after);
  size_t from = start() - flat_.leading_text().size();
  const auto next = std::ranges::upper_bound(skipped, start(), {}, &Damage::Skipped::end);
  if (next != skipped.begin()) from = std::max<size_t>(from, next[-1].end);
  return before.substr(from);
}

void Node::AppendChildren(List& list) const {
  if (is_token()) return;
  const size_t first = list.size();
  if (flat_.chain != kNoChain) {
    FlatNode& inner = list.emplace_back(Node(flat_.Inner())).flat_;
    if (!list.back().is_token()) return;
    // Only a root can be wider than its token, by what was skipped.
    inner.start = inner.entry().first_or_start;
    inner.end = inner.entry().end;
  } else if (const ForestData& forest = ForestData::Of(tree()); is_flat()) {
    forest.ForEachRootBackwards(forest.FirstOf(flat_.index), flat_.index,
                                [&](uint32_t index) { list.push_back(FlatChild(index)); });
    std::reverse(list.begin() + first, list.end());
  } else {
    Choices choices;
    AppendSharedChildren(forest, SharedOf(NodeRef{flat_.index}), *this, choices, list);
  }
  Access::Nodes::AddSkipped(*this, list, first);
}

Node::List Node::ChildrenBackwards(FlatNode parent) {
  List list;
  Node(parent).AppendChildren(list);
  std::reverse(list.begin(), list.end());
  return list;
}

std::vector<Node> Node::children() const {
  List list;
  AppendChildren(list);
  return {list.begin(), list.end()};
}

std::vector<Alternative> Node::Alternatives(size_t limit) const {
  const std::optional<RuleId> first_rule = rule();
  if (!first_rule || limit == 0) return {};
  std::vector<Alternative> alternatives;
  if (is_flat() || flat_.chain != kNoChain) {
    alternatives.push_back({*first_rule, children()});
    return alternatives;
  }
  const ForestData& forest = ForestData::Of(tree());
  Choices choices;
  do {
    List list;
    AppendSharedChildren(forest, SharedOf(NodeRef{flat_.index}), *this, choices, list);
    Access::Nodes::AddSkipped(*this, list, 0);
    alternatives.push_back({choices.front()->rule(), {list.begin(), list.end()}});
  } while (alternatives.size() < limit && NextChoices(forest, choices));
  return alternatives;
}

Node Tree::root() const { return Access::Nodes::Root(*data_); }
std::string_view Tree::trailing_text() const { return data_->source->text().substr(root().end()); }

}  // namespace coppice
