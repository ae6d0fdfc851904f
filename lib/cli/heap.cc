#include "cli/heap.h"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace coppice::cli {

void PreferHugePages() {
#ifdef __GLIBC__
  constexpr int kHugePage = 2 << 20;
  constexpr int kHeap = 64 << 20;
  mallopt(M_MMAP_THRESHOLD, kHeap / 2);
  mallopt(M_TRIM_THRESHOLD, 2 * kHeap);
  mallopt(M_TOP_PAD, kHeap);
  // The heap grows by the padding at once. Using it up to a boundary lets the next byte be in a
  // huge page; what is skipped is never touched, and never given back.
  char* const start = static_cast<char*>(sbrk(0));
  const size_t lead = kHugePage - reinterpret_cast<uintptr_t>(start) % kHugePage;
  [[maybe_unused]] static void* volatile skipped = std::malloc(lead + kHugePage / 8);
  char* const end = static_cast<char*>(sbrk(0));
  if (end > start + lead) madvise(start + lead, end - start - lead, MADV_HUGEPAGE);
#endif
}

}  // namespace coppice::cli
