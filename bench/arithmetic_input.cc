#include "inputs.h"
#include "random.h"

namespace coppice::bench {
namespace {

void AppendExpression(std::string& text, Random& random, size_t size) {
  for (const size_t end = text.size() + size;; text += random.Pick({" + ", " - ", " * ", "*"})) {
    if (random.OneIn(12)) text += '-';
    if (end > text.size() + 10 && random.OneIn(4)) {
      const size_t inner = random.Between(4, end - text.size() - 4);
      text += '(';
      AppendExpression(text, random, inner);
      text += ')';
    } else {
      text += std::to_string(random.Below(size_t{1} << random.Between(1, 14)));
    }
    if (text.size() + 3 >= end) return;
  }
}

}  // namespace

std::vector<std::string> RandomExpressions() {
  constexpr size_t kCount = 160'000;
  constexpr size_t kSize = 50;
  Random random;
  std::vector<std::string> lines(kCount);
  for (std::string& line : lines) AppendExpression(line, random, kSize);
  return lines;
}

}  // namespace coppice::bench
