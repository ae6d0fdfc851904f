// Asks for huge pages under the C library's heap. A short run spends more time faulting small pages
// in than working. This is the process's choice to make, so the library leaves it alone.

#ifndef COPPICE_CLI_HEAP_H_
#define COPPICE_CLI_HEAP_H_

namespace coppice::cli {

void PreferHugePages();

}  // namespace coppice::cli

#endif  // COPPICE_CLI_HEAP_H_
