// Contenders that are whole processes, timed from fork to exit.

#ifndef COPPICE_BENCH_PROCESS_H_
#define COPPICE_BENCH_PROCESS_H_

#include <string>
#include <vector>

#include "race.h"

namespace coppice::bench {

// The command starts with a program's path, and must exit with 0.
Contender Process(const std::string& name, const std::vector<std::string>& command);

// All that the command prints, errors included.
std::string OutputOf(const std::vector<std::string>& command);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_PROCESS_H_
