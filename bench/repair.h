// How well error repair does on broken Lua files, and whether the grammar judges them as luac does.

#ifndef COPPICE_BENCH_REPAIR_H_
#define COPPICE_BENCH_REPAIR_H_

#include <filesystem>
#include <span>
#include <string>

#include <coppice/parser.h>

namespace coppice::bench {

// Each gives its figures as lines of text. A parse with no tree, or a disagreement, is thrown.
std::string MeasureRepair(const Parser& parser, std::span<const std::filesystem::path> paths);
std::string CompareWithLuac(const Parser& parser, std::span<const std::filesystem::path> paths);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_REPAIR_H_
