// Reading inputs, and writing them out for other processes. A failure is thrown.

#ifndef COPPICE_BENCH_FILES_H_
#define COPPICE_BENCH_FILES_H_

#include <filesystem>
#include <string>
#include <string_view>

namespace coppice::bench {

std::string ReadFile(const std::filesystem::path& path);

// A path in a temporary folder that is removed at exit.
std::string ScratchPath(std::string_view name);

// Returns the file's path.
std::string WriteScratchFile(std::string_view name, std::string_view text);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_FILES_H_
