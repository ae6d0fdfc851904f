// The library's one way behind its public handles.

#ifndef COPPICE_SUPPORT_ACCESS_H_
#define COPPICE_SUPPORT_ACCESS_H_

#include <memory>
#include <utility>

namespace coppice::internal {

struct Access {
  template <typename Handle>
  static const auto& Pointer(const Handle& handle) {
    return handle.data_;
  }

  template <typename Handle, typename Data>
  static Handle Wrap(std::shared_ptr<Data> data) {
    return Handle(std::move(data));
  }

  // Defined in the modules that make nodes and results.
  struct Nodes;
  struct Results;
  class AstBuilder;
};

template <typename Handle>
const auto& DataOf(const Handle& handle) {
  return *Access::Pointer(handle);
}

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_ACCESS_H_
