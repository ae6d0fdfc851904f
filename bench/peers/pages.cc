#include <sys/mman.h>

#include <cstdio>
#include <cstdlib>

#include "peer.h"

namespace coppice::bench {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;

}  // namespace

// Only an aligned range gets huge pages, so there is one page to spare at each end.
Pages::Pages(size_t size)
    : size_(size + 2 * kHugePage),
      mapped_(mmap(nullptr, size_, PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) {
  if (mapped_ == MAP_FAILED) {
    std::perror("mmap");
    std::abort();
  }
  madvise(mapped_, size_, MADV_HUGEPAGE);
  aligned_ = static_cast<char*>(mapped_) + -reinterpret_cast<uintptr_t>(mapped_) % kHugePage;
}

Pages::~Pages() { munmap(mapped_, size_); }

}  // namespace coppice::bench
