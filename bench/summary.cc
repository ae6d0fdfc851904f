#include "summary.h"

#include <algorithm>
#include <ostream>

#include "absl/strings/str_format.h"

namespace coppice::bench {
namespace {

constexpr char kRow[] = "%-*s  %-20s %8s %7s %7s %8s %7s %7s %8s %s\n";

// The columns of one temperature, blank where they do not apply.
struct Timing {
  Timing(const Sample& sample, const Sample& coppice, size_t input_size) {
    if (sample.seconds == 0) return;
    time = absl::StrFormat("%.1f", sample.seconds * 1e3);
    if (input_size > 0)
      speed = absl::StrFormat("%.0f", static_cast<double>(input_size) / sample.seconds / 1e6);
    if (&sample != &coppice) ratio = absl::StrFormat("%.2fx", sample.seconds / coppice.seconds);
  }

  std::string time;
  std::string speed;
  std::string ratio;
};

}  // namespace

void WriteSummary(std::ostream& out, std::span<const Result> results) {
  if (results.empty()) return;
  int width = 8;
  for (const Result& result : results) {
    width = std::max(width, static_cast<int>(result.workload.size()));
  }
  out << "\nMedians. A ratio is that row's time over Coppice's: above 1, Coppice is faster.\n\n"
      << absl::StrFormat(kRow, width, "workload", "parser", "warm ms", "MB/s", "ratio", "cold ms",
                         "MB/s", "ratio", "memory", "");
  for (const Result& result : results) {
    const Score& coppice = result.scores.front();
    for (const Score& score : result.scores) {
      const Timing warm(score.warm, coppice.warm, result.input_size);
      const Timing cold(score.cold, coppice.cold, result.input_size);
      out << absl::StrFormat(
          kRow, width, &score == &coppice ? result.workload : "", score.name, warm.time, warm.speed,
          warm.ratio, cold.time, cold.speed, cold.ratio,
          result.memory_unit.empty() ? "" : absl::StrFormat("%.1f", score.cold.memory),
          result.memory_unit);
    }
  }
}

}  // namespace coppice::bench
