// A tree gives a rule's children as one flat row. This finds how they fit the rule's shape, as a
// list of steps that builds the rule's fields from them. Where they fit in several ways, options
// and repetitions take as much as they can.

#ifndef COPPICE_FOREST_SHAPE_MATCHER_H_
#define COPPICE_FOREST_SHAPE_MATCHER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "grammar/shape.h"

namespace coppice::internal {

struct ShapeStep {
  enum class Kind {
    kKeep,  // These two take the next child, which must be `operand`.
    kDrop,
    kAbsent,  // Adds a value that stands for nothing.
    kBeginList,
    kEndList,  // Makes one value of those since the kBeginList.
    kGroup,    // Makes one value of the last `operand`.
    kName,     // Names the last value.
    kFork,     // Goes on, or failing that, from step `operand`.
    kJump,
  };

  Kind kind;
  uint32_t operand = 0;
  std::string_view name{};
};

class ShapeProgram {
 public:
  ShapeProgram(const GrammarData& grammar, RuleId rule);
  ShapeProgram(const ShapeProgram&) = delete;  // Its steps point into its shape.
  ShapeProgram& operator=(const ShapeProgram&) = delete;
  ~ShapeProgram() = default;

  const Shape& shape() const { return shape_; }

  // Fills `path` with the steps to take, less forks and jumps. False if the children do not fit.
  bool Match(std::span<const SymbolId> children, std::vector<const ShapeStep*>& path) const;

 private:
  void Compile(const Shape& shape);
  void CompileChoice(const Shape& choice);
  void CompileList(const Shape& list);

  // Returns its place, for Land to point it at the step that comes next by then.
  size_t Add(ShapeStep::Kind kind, size_t operand = 0);
  void Land(size_t step) { steps_[step].operand = static_cast<uint32_t>(steps_.size()); }

  Shape shape_;
  std::vector<ShapeStep> steps_;
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_SHAPE_MATCHER_H_
