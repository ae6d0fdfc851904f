// Folds a parse tree into a syntax tree whose values know their types. A token's type is its
// terminal, and the types of records are numbered on from there.

#ifndef COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_
#define COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "codegen/skeleton/tree.h"
#include "runtime/arena.h"
#include "runtime/shape_steps.h"

namespace coppice::internal {

struct SyntaxValue {
  static constexpr uint32_t kAbsent = UINT32_MAX;
  static constexpr uint32_t kList = UINT32_MAX - 1;
  static constexpr uint32_t kGroup = UINT32_MAX - 2;  // Until the next step gives it a type.

  uint32_t type = kAbsent;
  SymbolId symbol{};
  uint32_t start = 0;
  uint32_t end = 0;
  size_t first = 0;  // Of its children, among SyntaxData::values.
  size_t count = 0;
};

struct SyntaxData {
  std::string_view text;
  size_t terminal_count = 0;
  Arena<SyntaxValue> values;
  SyntaxValue root;
  SyntaxValue absent;
};

// How a rule's children become a value.
struct Recipe {
  static constexpr uint32_t kPassesOn = UINT32_MAX;

  Slice<ShapeStep> steps;  // A kName step has the type of a record for its operand.
  uint32_t type;           // Of the record to make, unless the rule's one field stands for it.
  Slice<uint32_t> slots;   // Where in the record each field goes.
};

class SyntaxBuilder {
 public:
  SyntaxBuilder(const TreeData& tree, Slice<Recipe> recipes, SyntaxData& data)
      : tree_(tree), recipes_(recipes), data_(data) {}

  // Post-order is already the order to work in, so there is no recursion.
  void Run() {
    for (uint32_t index = 0; index < tree_.entries.size(); ++index) {
      const Entry& entry = tree_.entries[index];
      const uint32_t start = FlatNode::At(tree_.flat, index, nullptr).start;
      if (entry.kind() == Entry::Kind::kToken) {
        values_.push_back({Raw(entry.symbol()), entry.symbol(), start, entry.end});
        symbols_.push_back(entry.symbol());
      } else {
        size_t children = 0;
        for (uint32_t at = index; at > SubtreeStart(tree_.flat.entries, index);
             at = SubtreeStart(tree_.flat.entries, at - 1))
          ++children;
        Reduce(entry.rule(), children, start, entry.end);
      }
      units_.clear();
      for (ChainId chain = entry.chain(); chain != kNoChain;) {
        units_.push_back(tree_.language->chains[Raw(chain)].rule);
        chain = tree_.language->chains[Raw(chain)].inner;
      }
      for (size_t i = units_.size(); i-- > 0;) Reduce(units_[i], 1, start, entry.end);
    }
    data_.text = tree_.flat.text;
    data_.terminal_count = tree_.language->terminals.size();
    data_.root = values_.back();
  }

 private:
  void Reduce(RuleId rule, size_t children, uint32_t start, uint32_t end) {
    const Recipe& recipe = recipes_[Raw(rule)];
    const SymbolId symbol = tree_.language->left_sides[Raw(rule)];
    const size_t first = values_.size() - children;
    fields_.clear();
    if (MatchSteps(recipe.steps, Slice<SymbolId>(symbols_).From(first), path_)) {
      BuildFields(first, symbol, start);
    }
    SyntaxValue value = {recipe.type, symbol, start, end, data_.values.size(), 0};
    if (recipe.type == Recipe::kPassesOn) {
      if (!fields_.empty()) value = fields_[0];
    } else {
      for (size_t i = 0; i < fields_.size(); ++i) {
        value.count = std::max<size_t>(value.count, recipe.slots[i] + 1);
        data_.values.Resize(value.first + value.count, data_.absent);
        data_.values[value.first + recipe.slots[i]] = fields_[i];
      }
    }
    values_.resize(first);
    values_.push_back(value);
    symbols_.resize(first);
    symbols_.push_back(symbol);
  }

  void BuildFields(size_t first, SymbolId symbol, uint32_t start) {
    size_t child = first;
    for (const ShapeStep* step : path_) {
      const uint32_t here = child == first ? start : std::max(start, values_[child - 1].end);
      switch (step->kind) {
        case ShapeStep::Kind::kKeep:
          fields_.push_back(values_[child++]);
          break;
        case ShapeStep::Kind::kDrop:
          ++child;
          break;
        case ShapeStep::Kind::kAbsent:
          fields_.push_back(data_.absent);
          break;
        case ShapeStep::Kind::kBeginList:
          list_starts_.push_back(fields_.size());
          break;
        case ShapeStep::Kind::kEndList:
          Collect(list_starts_.back(), SyntaxValue::kList, symbol, here);
          list_starts_.pop_back();
          break;
        case ShapeStep::Kind::kGroup:
          Collect(fields_.size() - step->operand, SyntaxValue::kGroup, symbol, here);
          break;
        case ShapeStep::Kind::kName:
          if (fields_.back().type != SyntaxValue::kGroup) {
            Collect(fields_.size() - 1, SyntaxValue::kGroup, symbol, here);
          }
          fields_.back().type = step->operand;
          break;
        case ShapeStep::Kind::kFork:
        case ShapeStep::Kind::kJump:
          break;
      }
    }
  }

  // Makes one field of those from `first` on. If they have no text, it stands `here`.
  void Collect(size_t first, uint32_t type, SymbolId symbol, uint32_t here) {
    SyntaxValue whole = {type, symbol, here, here, data_.values.size(), fields_.size() - first};
    for (const SyntaxValue& field : Slice<SyntaxValue>(fields_).From(first)) {
      data_.values.Add(field);
      if (field.start == field.end) continue;
      if (whole.start == whole.end) whole.start = field.start;
      whole.end = field.end;
    }
    fields_.resize(first);
    fields_.push_back(whole);
  }

  const TreeData& tree_;
  Slice<Recipe> recipes_;
  SyntaxData& data_;

  // For each subtree that has no parent yet.
  std::vector<SyntaxValue> values_;
  std::vector<SymbolId> symbols_;

  std::vector<RuleId> units_;
  std::vector<const ShapeStep*> path_;
  std::vector<SyntaxValue> fields_;
  std::vector<size_t> list_starts_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_
