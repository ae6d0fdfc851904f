// Turns a flat tree into a value, bottom up, through the shapes of its rules. Post-order entries
// are already the order to work in, so this needs only a stack of values, and can take a tree in
// pieces while it is still being parsed.
//
// A Builder has a type Value, and these:
//
//   Value Token(const Entry&);
//   Value Absent(uint32_t here);
//   Value Collect(std::span<Value>, bool is_list, uint32_t here);
//   void Name(Value&, std::string_view);
//   Value Reduce(RuleId, std::span<Value> fields, bool fit, uint32_t start, uint32_t end);
//
// `here` is where the children so far end. The children of a repaired tree may not fit their rule,
// and are then passed as they are.

#ifndef COPPICE_FOREST_FOLD_H_
#define COPPICE_FOREST_FOLD_H_

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "forest/forest_data.h"
#include "forest/shape_matcher.h"

namespace coppice::internal {

// By rule; null for a helper.
using ShapePrograms = IdVector<RuleId, std::unique_ptr<const ShapeProgram>>;

inline ShapePrograms CompileShapes(const GrammarData& grammar) {
  ShapePrograms programs;
  for (RuleId rule : grammar.rules.ids()) {
    programs.Add(grammar.symbols[grammar.rules[rule].lhs].is_helper
                     ? nullptr
                     : std::make_unique<const ShapeProgram>(ShapeOf(grammar, rule)));
  }
  return programs;
}

template <typename Builder>
class Folder {
 public:
  using Value = typename Builder::Value;

  Folder(const ShapePrograms& programs, Builder& builder)
      : programs_(programs), builder_(builder) {}

  // The entries must have no links among them.
  void Fold(const ForestData& tree, size_t first, size_t limit) {
    for (auto index = static_cast<uint32_t>(first); index < limit; ++index) {
      const Entry& entry = tree.entries[index];
      const uint32_t start = std::min(tree.StartOf(NodeRef{index}), entry.end);
      if (entry.kind() == Entry::Kind::kToken) {
        values_.push_back(builder_.Token(entry));
      } else {
        symbols_.clear();
        ends_.clear();
        tree.ForEachRootBackwards(tree.FirstOf(index), index, [&](uint32_t child) {
          symbols_.push_back(tree.SymbolOf(NodeRef{child}));
          ends_.push_back(tree.entries[child].end);
        });
        std::ranges::reverse(symbols_);
        Reduce(entry.rule(), start, entry.end);
      }
      chain_.clear();
      for (ChainId chain = entry.chain(); chain != kNoChain; chain = tree[chain].inner) {
        chain_.push_back(tree[chain].rule);
      }
      for (auto unit = chain_.rbegin(); unit != chain_.rend(); ++unit) {
        symbols_ = tree.grammar().rules[*unit].rhs;
        ends_.assign(1, entry.end);
        Reduce(*unit, start, entry.end);
      }
    }
  }

  Value TakeResult() { return std::move(values_.back()); }

 private:
  void Reduce(RuleId rule, uint32_t start, uint32_t end) {
    const size_t first = values_.size() - symbols_.size();
    const std::span<Value> children = std::span(values_).subspan(first);
    const bool fit = programs_[rule]->Match(symbols_, path_);
    if (fit) BuildFields(children, start);
    Value value = builder_.Reduce(rule, fit ? std::span(fields_) : children, fit, start, end);
    values_.erase(values_.begin() + first, values_.end());
    values_.push_back(std::move(value));
  }

  void BuildFields(std::span<Value> children, uint32_t start) {
    fields_.clear();
    auto child = children.begin();
    for (const ShapeStep* step : path_) {
      const uint32_t here = child == children.begin() ? start : ends_[children.end() - child];
      switch (step->kind) {
        case ShapeStep::Kind::kKeep:
          fields_.push_back(std::move(*child++));
          break;
        case ShapeStep::Kind::kDrop:
          ++child;
          break;
        case ShapeStep::Kind::kAbsent:
          fields_.push_back(builder_.Absent(here));
          break;
        case ShapeStep::Kind::kBeginList:
          list_starts_.push_back(fields_.size());
          break;
        case ShapeStep::Kind::kEndList:
          Collect(list_starts_.back(), /*is_list=*/true, here);
          list_starts_.pop_back();
          break;
        case ShapeStep::Kind::kGroup:
          Collect(fields_.size() - step->operand, /*is_list=*/false, here);
          break;
        default:
          builder_.Name(fields_.back(), step->name);
      }
    }
  }

  void Collect(size_t first, bool is_list, uint32_t here) {
    Value collected = builder_.Collect(std::span(fields_).subspan(first), is_list, here);
    fields_.erase(fields_.begin() + first, fields_.end());
    fields_.push_back(std::move(collected));
  }

  const ShapePrograms& programs_;
  Builder& builder_;
  std::vector<Value> values_;  // One for each subtree that has no parent yet.
  std::vector<Value> fields_;
  std::vector<SymbolId> symbols_;
  std::vector<uint32_t> ends_;  // Of the children, last first.
  std::vector<RuleId> chain_;
  std::vector<const ShapeStep*> path_;
  std::vector<size_t> list_starts_;
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_FOLD_H_
