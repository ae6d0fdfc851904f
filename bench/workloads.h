// What is measured. To add a workload, write a function that returns its Race and register it.

#ifndef COPPICE_BENCH_WORKLOADS_H_
#define COPPICE_BENCH_WORKLOADS_H_

#include <filesystem>
#include <vector>

#include "race.h"

namespace coppice::bench {

void RegisterGenerated(Scoreboard& board);

// False if no workload takes files with this one's extension.
bool RegisterFile(const std::filesystem::path& path, Scoreboard& board);

// Lua files are small, so they are measured together.
void RegisterLua(std::vector<std::filesystem::path> paths, Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_WORKLOADS_H_
