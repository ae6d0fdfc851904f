// The values of those children of a rule that its abstract syntax keeps.

#ifndef COPPICE_INTERNAL_RUNTIME_FIELDS_H_
#define COPPICE_INTERNAL_RUNTIME_FIELDS_H_

#include <cstddef>
#include <cstdint>

namespace coppice::internal {

struct FieldPlace {
  uint32_t child;
  uint32_t name;  // 0 for none, or if the value has been named already.
};

// They are read where they lie among the children, so that most reductions copy nothing.
template <typename Value>
struct Fields {
  const Value& operator[](size_t field) const { return children[places[field].child]; }

  const Value* children;
  const FieldPlace* places;
  size_t count;
};

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_RUNTIME_FIELDS_H_
