// Races Coppice against Bison. docs/benchmark.md has the method.

#include <filesystem>
#include <iostream>
#include <span>
#include <vector>

#include <benchmark/benchmark.h>

#include "growth.h"
#include "lexing.h"
#include "parse_features.h"
#include "race.h"
#include "summary.h"
#include "tree_sitter.h"
#include "using_results.h"
#include "workloads.h"

namespace {

void PrintHelp() {
  std::cout
      << "usage: coppice_bench [FLAG...] [FILE.json | FILE.y | FILE.yy | FILE.lua | FILE.i]...\n\n"
         "Runs the generated workloads, and those of each file. Of Google Benchmark's\n"
         "flags, --benchmark_filter selects workloads and --benchmark_list_tests names them.\n\n";
  benchmark::PrintDefaultHelp();
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv, PrintHelp);
  coppice::bench::Scoreboard board;
  coppice::bench::RegisterGenerated(board);
  coppice::bench::RegisterUses(board);
  coppice::bench::RegisterFeatures(board);
  coppice::bench::RegisterGrowth(board);
  coppice::bench::RegisterLexing(board);
#ifdef WITH_TREE_SITTER
  coppice::bench::RegisterTreeSitter(board);
#endif
  std::vector<std::filesystem::path> lua_files;
  for (const std::filesystem::path path : std::span(argv, argc).subspan(1)) {
    if (path.extension() == ".lua") {
      lua_files.push_back(path);
    } else if (!coppice::bench::RegisterFile(path, board)) {
      std::cerr << "error: " << path.string()
                << " is not a flag or a file of a known kind; see --help\n";
      return 2;
    }
  }
  if (!lua_files.empty()) coppice::bench::RegisterLua(lua_files, board);
  const size_t selected = benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  coppice::bench::WriteSummary(std::cout, board.results);
  for (const std::string& report : board.reports) std::cout << "\n" << report;
  for (const std::string& failure : board.failures) std::cerr << "error: " << failure << "\n";
  return selected > 0 && board.failures.empty() ? 0 : 1;
}
