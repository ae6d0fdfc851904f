// Folds a parse tree into a syntax tree whose values know their types. A token's type is its
// terminal, and the types of records are numbered on from there.

#ifndef COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_
#define COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "codegen/skeleton/tree.h"
#include "runtime/arena.h"
#include "runtime/fold.h"

namespace coppice::internal {

struct SyntaxValue {
  static constexpr uint32_t kAbsent = UINT32_MAX;
  static constexpr uint32_t kList = UINT32_MAX - 1;
  static constexpr uint32_t kGroup = UINT32_MAX - 2;  // Until the next step gives it a type.

  uint32_t type = kAbsent;
  SymbolId symbol{};
  uint32_t start = 0;
  uint32_t end = 0;
  uint32_t first = 0;  // Of its children, among SyntaxData::values.
  uint32_t count = 0;
};

struct SyntaxData {
  static constexpr uint32_t kAbsent = 0;  // The index of a value that is.

  std::string_view text;
  size_t terminal_count = 0;
  Arena<SyntaxValue> values;
  uint32_t root = kAbsent;
};

// How a rule's fields become a value.
struct RecordLayout {
  static constexpr uint32_t kPassesOn = UINT32_MAX;

  uint32_t type;   // Of the record to make, unless the rule's one field stands for it.
  uint32_t width;  // The record's slots, up to the last that this rule fills.
  uint32_t slots;  // Where SyntaxTables::slots has the slot of each field.
};

struct SyntaxTables {
  FoldPlan plan;  // A name is the type of a record to make.
  Slice<RecordLayout> layouts;
  Slice<uint32_t> slots;
};

class SyntaxBuilder {
 public:
  using Value = SyntaxValue;

  // Leaves the root absent if the values are too many to number.
  static void Build(const TreeData& tree, const SyntaxTables& tables, SyntaxData& data) {
    data.text = tree.flat.text;
    data.terminal_count = tree.language->terminals.size();
    data.values.Reserve(tree.entries.size() + 2);
    data.values.Add({});
    SyntaxBuilder builder(tree, tables, data);
    TreeFold<SyntaxBuilder> fold(tables.plan, builder);
    fold.Run(tree.flat, 0, tree.entries.size());
    const size_t root = data.values.Add(fold.result());
    data.values.Shrink();
    if (root <= UINT32_MAX && fold.result().type != SyntaxValue::kAbsent) {
      data.root = static_cast<uint32_t>(root);
    }
  }

  static SyntaxValue Token(const Entry& entry) {
    return {Raw(entry.symbol()), entry.symbol(), entry.first_or_start, entry.end};
  }

  [[gnu::always_inline]] SyntaxValue Reduce(const Reduction& reduction,
                                            Fields<SyntaxValue> fields) {
    const RecordLayout layout = tables_.layouts[Raw(reduction.rule)];
    if (layout.type == RecordLayout::kPassesOn) return fields[0];
    const SyntaxValue record =
        Make(reduction, layout.type, reduction.start, reduction.end, layout.width);
    SyntaxValue* const children = values_.data() + record.first;
    if (layout.width > fields.count) std::fill_n(children, layout.width, SyntaxValue());
    const uint32_t* const slots = tables_.slots.data() + layout.slots;
    for (size_t i = 0; i < fields.count; ++i) children[slots[i]] = fields[i];
    return record;
  }

  // A generated parser makes no repairs, so only a table that was tampered with leads here.
  static SyntaxValue Misfit(const Reduction& /*reduction*/, Slice<SyntaxValue> /*children*/) {
    return {};
  }

  static SyntaxValue Absent(uint32_t /*here*/) { return {}; }

  SyntaxValue Collect(const Reduction& reduction, Slice<SyntaxValue> parts, bool is_list,
                      uint32_t here) {
    const uint32_t type = is_list ? SyntaxValue::kList : SyntaxValue::kGroup;
    here = std::max(here, reduction.start);
    SyntaxValue whole = Make(reduction, type, here, here, parts.size());
    SyntaxValue* child = values_.data() + whole.first;
    for (const SyntaxValue& part : parts) {
      *child++ = part;
      if (part.start == part.end) continue;
      if (whole.start == whole.end) whole.start = part.start;
      whole.end = part.end;
    }
    return whole;
  }

  SyntaxValue Named(const Reduction& reduction, SyntaxValue value, uint32_t type, uint32_t here) {
    if (value.type != SyntaxValue::kGroup) value = Collect(reduction, {&value, 1}, false, here);
    value.type = type;
    return value;
  }

 private:
  SyntaxBuilder(const TreeData& tree, const SyntaxTables& tables, SyntaxData& data)
      : left_sides_(tree.flat.left_sides), tables_(tables), values_(data.values) {}

  // With room for its children, which are yet to be written.
  SyntaxValue Make(const Reduction& reduction, uint32_t type, uint32_t start, uint32_t end,
                   size_t count) {
    const size_t first = values_.size();
    values_.Reserve(first + count);
    values_.SetSize(first + count);
    return {type, left_sides_[Raw(reduction.rule)], start,
            end,  static_cast<uint32_t>(first),     static_cast<uint32_t>(count)};
  }

  const SymbolId* left_sides_;
  const SyntaxTables& tables_;
  Arena<SyntaxValue>& values_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_SYNTAX_BUILDER_H_
