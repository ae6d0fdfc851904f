#include "coppice/tree.h"

#include <algorithm>

#include "forest/forest_data.h"

namespace coppice {
namespace {

using namespace internal;

// Splices the hidden nodes under `top`. `choices` has a packing for each shared node that is
// opened, in order; where it runs out, first packings are taken and added to it.
std::vector<Node> SharedChildren(const ForestData& forest, SharedId top, const Node& parent,
                                 std::vector<PackingId>& choices) {
  std::vector<Node> children;
  // A packing's hidden child is its last, so the hidden nodes form a list.
  for (size_t depth = 0; top != kNone<SharedId>; ++depth) {
    if (depth == choices.size()) choices.push_back(forest[top].first);
    const Packing& packing = forest[choices[depth]];
    top = kNone<SharedId>;
    for (Child child : packing.children()) {
      if (child.ref == kNone<NodeRef>) break;
      if (IsShared(child.ref) && forest[SharedOf(child.ref)].hidden()) {
        top = SharedOf(child.ref);
      } else {
        children.push_back(Access::Nodes::Make(forest, child, &parent));
      }
    }
  }
  Access::Nodes::AddSkipped(parent, children);
  return children;
}

// Steps the choices on like an odometer. False after the last.
bool NextChoices(const ForestData& forest, std::vector<PackingId>& choices) {
  while (!choices.empty() && forest[choices.back()].next == kNone<PackingId>) choices.pop_back();
  if (choices.empty()) return false;
  choices.back() = forest[choices.back()].next;
  return true;
}

}  // namespace

SymbolId Node::symbol() const {
  if (is_skipped()) return kEnd;
  if (ChainId{chain_} != kNoChain) return data_->SymbolOf(ChainId{chain_});
  if (IsShared(NodeRef{ref_})) return data_->SymbolOf(NodeRef{ref_});
  return data_->SymbolOf(data_->entries[ref_], kNoChain);
}

std::string_view Node::name() const {
  if (is_skipped()) return "$skipped";
  return data_->grammar().symbols[symbol()].name;
}

bool Node::is_token() const { return data_->grammar().IsTerminal(symbol()); }
std::string_view Node::text() const { return data_->source->text().substr(start_, end_ - start_); }
Position Node::position() const { return data_->source->PositionOf(start_); }

bool Node::is_skipped() const { return chain_ == kSkippedMark; }
bool Node::is_missing() const {
  return is_token() && !is_skipped() && data_->IsMissing(data_->entries[ref_]);
}

std::string_view Node::leading_text() const {
  const ForestData& forest = *data_;
  const std::string_view before = forest.source->text().substr(0, start_);
  if (is_skipped()) return before.substr(forest.damage->skipped[ref_].after);
  if (!is_token()) return {};
  // GLR may have left entries for this same text before it.
  size_t index = ref_;
  while (index > 0 && forest.entries[index - 1].end > start_) --index;
  size_t from = index == 0 ? 0 : forest.entries[index - 1].end;
  if (forest.damage != nullptr) {
    const auto& skipped = forest.damage->skipped;
    const auto next = std::ranges::upper_bound(skipped, start_, {}, &Damage::Skipped::end);
    if (next != skipped.begin()) from = std::max<size_t>(from, next[-1].end);
  }
  return before.substr(from);
}

std::optional<RuleId> Node::rule() const {
  if (is_skipped()) return std::nullopt;
  const ForestData& forest = *data_;
  if (ChainId{chain_} != kNoChain) return (*forest.chains)[ChainId{chain_}].rule;
  if (IsShared(NodeRef{ref_})) return forest[forest[SharedOf(NodeRef{ref_})].first].rule;
  return is_token() ? std::nullopt : std::optional(forest.entries[ref_].rule());
}

std::vector<Node> Node::children() const {
  if (is_token()) return {};
  const ForestData& forest = *data_;

  std::vector<Node> children;
  if (ChainId{chain_} != kNoChain) {
    children.push_back(*this);
    children[0].chain_ = Raw((*forest.chains)[ChainId{chain_}].inner);
    if (children[0].is_token()) {
      // Only a root can be wider than its token, by what was skipped.
      children[0].start_ = forest.entries[ref_].first_or_start;
      children[0].end_ = forest.entries[ref_].end;
      Access::Nodes::AddSkipped(*this, children);
    }
    return children;
  }
  if (IsShared(NodeRef{ref_})) {
    std::vector<PackingId> choices;
    return SharedChildren(forest, SharedOf(NodeRef{ref_}), *this, choices);
  }
  forest.ForEachRootBackwards(forest.FirstOf(ref_), ref_, [&](uint32_t index) {
    children.push_back(Access::Nodes::Make(forest, {forest.Resolve(index)}, this));
  });
  std::ranges::reverse(children);
  Access::Nodes::AddSkipped(*this, children);
  return children;
}

std::vector<Alternative> Node::Alternatives(size_t limit) const {
  const std::optional<RuleId> first_rule = rule();
  if (!first_rule || limit == 0) return {};
  if (!IsShared(NodeRef{ref_}) || ChainId{chain_} != kNoChain) return {{*first_rule, children()}};
  std::vector<Alternative> alternatives;
  std::vector<PackingId> choices;
  do {
    std::vector<Node> children = SharedChildren(*data_, SharedOf(NodeRef{ref_}), *this, choices);
    alternatives.push_back({(*data_)[choices.front()].rule, std::move(children)});
  } while (alternatives.size() < limit && NextChoices(*data_, choices));
  return alternatives;
}

bool Cursor::Next() {
  if (pending_.empty()) return false;
  if (!std::exchange(started_, true)) return true;
  if (leaving_) {
    pending_.pop_back();
    leaving_ = !parents_.empty() && parents_.back() == pending_.size();
    if (leaving_) parents_.pop_back();
  } else if (const std::vector<Node> children = skip_ ? std::vector<Node>() : node().children();
             children.empty()) {
    leaving_ = true;
  } else {
    parents_.push_back(pending_.size());
    pending_.insert(pending_.end(), children.rbegin(), children.rend());
  }
  skip_ = false;
  return !pending_.empty();
}

Node Tree::root() const { return Access::Nodes::Root(*data_); }
std::string_view Tree::trailing_text() const { return data_->source->text().substr(root().end()); }

}  // namespace coppice
