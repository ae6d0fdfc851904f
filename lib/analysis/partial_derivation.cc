#include "analysis/partial_derivation.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace coppice::internal {

PartialDerivation::PartialDerivation(const GrammarData& grammar, const ShortestSentences& shortest,
                                     ItemId item)
    : grammar_(grammar), shortest_(shortest), parts_{{grammar.LhsOf(item)}} {
  const size_t first = AddChildren(0, grammar.rule_of[item]);
  for (size_t i = first + grammar.DotOf(item); i < parts_.size(); ++i) unpassed_.push_back(i);
  if (grammar.DotOf(item) > 0) before_dot_ = first + grammar.DotOf(item) - 1;
}

size_t PartialDerivation::AddChildren(size_t parent, RuleId rule) {
  parts_[parent].rule = rule;
  parts_[parent].first_child = parts_.size();
  for (SymbolId symbol : grammar_.rules[rule].rhs) parts_.push_back({symbol});
  return parts_[parent].first_child;
}

void PartialDerivation::Pass() {
  if (token_ == SIZE_MAX) token_ = unpassed_.front();
  unpassed_.pop_front();
}

void PartialDerivation::Expand(RuleId rule) {
  const size_t first = AddChildren(unpassed_.front(), rule);
  unpassed_.pop_front();
  for (size_t i = parts_.size(); i-- > first;) unpassed_.push_front(i);
}

// How the symbol comes to be empty is left out.
void PartialDerivation::Erase() {
  parts_[unpassed_.front()].rule = shortest_.RuleOf(parts_[unpassed_.front()].symbol);
  parts_[unpassed_.front()].first_child = SIZE_MAX;
  unpassed_.pop_front();
}

void PartialDerivation::Enclose(ItemId parent) {
  const Part old_root = std::exchange(parts_[0], {grammar_.LhsOf(parent)});
  const size_t place = AddChildren(0, grammar_.rule_of[parent]) + grammar_.DotOf(parent);
  parts_[place] = old_root;
  for (size_t i = place + 1; i < parts_.size(); ++i) unpassed_.push_back(i);
}

// The items that enclose the symbol, one in another, until one that is in the state's kernel.
std::vector<ItemId> PartialDerivation::WayToKernel(const Automaton& automaton, StateId state,
                                                   SymbolId symbol) const {
  absl::flat_hash_map<SymbolId, ItemId> reached_by;
  std::multimap<size_t, ItemId> ways;
  const auto reach = [&](SymbolId inner, size_t cost) {
    for (ItemId after : automaton.kernels[automaton.Goto(state, inner)]) {
      ways.emplace(cost + grammar_.rules[grammar_.rule_of[after]].rhs.size() - 1, Retreated(after));
    }
  };
  reach(symbol, 0);
  while (true) {
    const auto [cost, item] = *ways.begin();
    ways.erase(ways.begin());
    const SymbolId lhs = grammar_.LhsOf(item);
    if (grammar_.DotOf(item) > 0 || lhs == grammar_.accept()) {
      std::vector<ItemId> way = {item};
      while (grammar_.after_dot[way.back()] != symbol) {
        way.push_back(reached_by.at(grammar_.after_dot[way.back()]));
      }
      std::ranges::reverse(way);
      return way;
    }
    if (lhs != symbol && reached_by.emplace(lhs, item).second) reach(lhs, cost);
  }
}

Example PartialDerivation::Finish(const Automaton& automaton, std::span<const StateId> path,
                                  ItemId item) && {
  bool has_shown = false;
  while (grammar_.LhsOf(item) != grammar_.accept()) {
    path = path.first(path.size() - grammar_.DotOf(item));
    for (ItemId parent : WayToKernel(automaton, path.back(), grammar_.LhsOf(item))) {
      const bool is_written = !grammar_.symbols[parts_[0].symbol].is_helper;
      Enclose(item = parent);
      if (is_written && !std::exchange(has_shown, true)) {
        shown_ = parts_[0].first_child + grammar_.DotOf(parent);
      }
    }
  }
  // An example has only symbols that the author wrote.
  for (size_t i = 0; i < parts_.size(); ++i) {
    if (parts_[i].rule == kNone<RuleId> && grammar_.symbols[parts_[i].symbol].is_helper) {
      AddChildren(i, shortest_.RuleOf(parts_[i].symbol));
    }
  }
  return Flatten();
}

// A helper stands last in its rule, so those that serve the part form a chain.
std::vector<size_t> PartialDerivation::MatchedBy(size_t part) const {
  const RuleId host = parts_[part].rule;
  if (grammar_.rules[host].written.empty()) return {};
  std::vector<uint32_t> written;
  for (RuleId rule = host; Raw(rule) < grammar_.rules.size() && grammar_.HostOf(rule) == host;
       rule = RuleId{Raw(rule) + 1}) {
    const std::vector<uint32_t>& places = grammar_.rules[rule].written_at;
    written.insert(written.end(), places.begin(), places.end());
  }
  SortUnique(written);
  std::vector<size_t> matched;
  while (parts_[part].first_child != SIZE_MAX) {
    const Rule& rule = grammar_.rules[parts_[part].rule];
    for (const uint32_t place : rule.written_at) {
      matched.push_back(std::ranges::lower_bound(written, place) - written.begin());
    }
    if (rule.rhs.empty() || !grammar_.symbols[rule.rhs.back()].is_helper) break;
    part = parts_[part].first_child + rule.rhs.size() - 1;
  }
  return matched;
}

Example PartialDerivation::Flatten() const {
  Example example;
  struct Open {
    size_t part;
    size_t start;
    size_t next_child = 0;
  };
  bool is_shown = shown_ == 0;
  for (std::vector<Open> open = {{0, 0}}; !open.empty();) {
    const Open top = open.back();
    const Part& part = parts_[top.part];
    const bool has_children = part.rule != kNone<RuleId> && part.first_child != SIZE_MAX;
    if (has_children && top.next_child < grammar_.rules[part.rule].rhs.size()) {
      open.push_back({part.first_child + open.back().next_child++, example.symbols.size()});
      is_shown = is_shown || open.back().part == shown_;
      continue;
    }
    if (top.part == token_) example.dot = example.symbols.size();
    if (part.rule == kNone<RuleId>) {
      example.symbols.push_back(part.symbol);
    } else if (is_shown && top.part != 0 && !grammar_.symbols[part.symbol].is_helper) {
      example.derivation.push_back(
          {part.rule, top.start, example.symbols.size(), MatchedBy(top.part)});
    }
    if (top.part == before_dot_ && token_ == SIZE_MAX) example.dot = example.symbols.size();
    is_shown = is_shown && top.part != shown_;
    open.pop_back();
  }
  example.symbols.pop_back();  // The `$end` of `$accept`.
  return example;
}

std::optional<std::vector<SymbolId>> ShortestInstance(const ShortestSentences& shortest,
                                                      std::span<const SymbolId> symbols) {
  constexpr size_t kLongest = 10'000;
  if (shortest.LengthOf(symbols) > kLongest) return std::nullopt;
  std::vector<SymbolId> sentence;
  shortest.Append(symbols, kLongest, sentence);
  return sentence;
}

}  // namespace coppice::internal
