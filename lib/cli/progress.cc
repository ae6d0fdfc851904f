#include "cli/progress.h"

#include <iostream>
#include <string>
#include <utility>

#include "support/text.h"

namespace coppice::cli {

void Progress::Show(size_t done) {
  constexpr size_t kBarWidth = 20;
  const size_t share = 1000 * done / total_;
  if (!is_wanted_ || std::exchange(shown_, share) == share) return;
  std::string bar(kBarWidth * done / total_, '#');
  bar.resize(kBarWidth, ' ');
  std::cerr << internal::Cat("\r[", bar, "] ", done, " of ", total_, " files");
}

void Progress::Hide() {
  if (std::exchange(shown_, std::nullopt)) std::cerr << "\r\x1B[K";
}

}  // namespace coppice::cli
