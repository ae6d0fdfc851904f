#include "forest/shape_matcher.h"

#include <utility>

namespace coppice::internal {

ShapeProgram::ShapeProgram(Shape shape) : shape_(std::move(shape)) {
  for (const Shape& part : shape_.parts) Compile(part);
}

size_t ShapeProgram::Add(ShapeStep::Kind kind, size_t operand) {
  steps_.push_back({kind, static_cast<uint32_t>(operand)});
  return steps_.size() - 1;
}

void ShapeProgram::Compile(const Shape& shape) {
  switch (shape.kind) {
    case Shape::Kind::kSymbol:
      Add(shape.has_value ? ShapeStep::Kind::kKeep : ShapeStep::Kind::kDrop, Raw(shape.symbol));
      break;
    case Shape::Kind::kSequence:
      for (const Shape& part : shape.parts) Compile(part);
      if (const size_t fields = shape.Fields().size(); fields > 1) {
        Add(ShapeStep::Kind::kGroup, fields);
      }
      break;
    case Shape::Kind::kChoice:
    case Shape::Kind::kOptional:
      CompileChoice(shape);
      break;
    case Shape::Kind::kList:
      CompileList(shape);
      break;
  }
  if (shape.has_value && !shape.name.empty()) {
    steps_.push_back({ShapeStep::Kind::kName, 0, shape.name});
  }
}

// An optional part is a choice between itself and nothing.
void ShapeProgram::CompileChoice(const Shape& choice) {
  const bool is_optional = choice.kind == Shape::Kind::kOptional;
  std::vector<size_t> exits;
  for (const Shape& option : choice.parts) {
    const bool is_last = !is_optional && &option == &choice.parts.back();
    const size_t fork = is_last ? 0 : Add(ShapeStep::Kind::kFork);
    Compile(option);
    if (choice.has_value && !option.has_value) Add(ShapeStep::Kind::kAbsent);
    if (is_last) break;
    exits.push_back(Add(ShapeStep::Kind::kJump));
    Land(fork);
  }
  if (is_optional && choice.has_value) Add(ShapeStep::Kind::kAbsent);
  for (const size_t exit : exits) Land(exit);
}

void ShapeProgram::CompileList(const Shape& list) {
  if (list.has_value) Add(ShapeStep::Kind::kBeginList);
  const size_t skip = list.at_least_one ? 0 : Add(ShapeStep::Kind::kFork);
  const size_t element = steps_.size();
  Compile(list.parts[0]);
  const size_t leave = Add(ShapeStep::Kind::kFork);
  if (list.parts.size() > 1) Compile(list.parts[1]);
  Add(ShapeStep::Kind::kJump, element);
  Land(leave);
  if (!list.at_least_one) Land(skip);
  if (list.has_value) Add(ShapeStep::Kind::kEndList);
}

}  // namespace coppice::internal
