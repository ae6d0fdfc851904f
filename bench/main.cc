// Races Coppice against Bison. docs/performance.md has the method.

#include <iostream>

#include <benchmark/benchmark.h>

#include "race.h"
#include "summary.h"
#include "workloads.h"

namespace {

void PrintHelp() {
  std::cout
      << "usage: coppice_bench [FLAG...] [FILE.json | FILE.y | FILE.yy]...\n\n"
         "Runs the generated workloads, and those of each file. Of Google Benchmark's\n"
         "flags, --benchmark_filter selects workloads and --benchmark_list_tests names them.\n\n";
  benchmark::PrintDefaultHelp();
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv, PrintHelp);
  coppice::bench::Scoreboard board;
  coppice::bench::RegisterGenerated(board);
  for (int i = 1; i < argc; ++i) {
    if (coppice::bench::RegisterFile(argv[i], board)) continue;
    std::cerr << "error: " << argv[i] << " is not a flag or a .json, .y or .yy file; see --help\n";
    return 2;
  }
  const size_t selected = benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  coppice::bench::WriteSummary(std::cout, board.results);
  for (const std::string& failure : board.failures) std::cerr << "error: " << failure << "\n";
  return selected > 0 && board.failures.empty() ? 0 : 1;
}
