// Compiles a rule's shape to the steps that build its fields from a node's children.

#ifndef COPPICE_FOREST_SHAPE_MATCHER_H_
#define COPPICE_FOREST_SHAPE_MATCHER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "grammar/shape.h"
#include "runtime/shape_steps.h"

namespace coppice::internal {

class ShapeProgram {
 public:
  explicit ShapeProgram(Shape shape);
  ShapeProgram(const ShapeProgram&) = delete;  // Its steps point into its shape.
  ShapeProgram& operator=(const ShapeProgram&) = delete;
  ~ShapeProgram() = default;

  const Shape& shape() const { return shape_; }
  std::span<const ShapeStep> steps() const { return steps_; }

  bool Match(const std::vector<SymbolId>& children, std::vector<const ShapeStep*>& path) const {
    return MatchSteps(steps_, children, path);
  }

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
