#include "process.h"

#include <array>
#include <cstdio>
#include <sstream>
#include <stdexcept>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace coppice::bench {
namespace {

std::string ShellWord(const std::string& word) {
  return "'" + absl::StrReplaceAll(word, {{"'", R"('\'')"}}) + "'";
}

Sample Time(const std::vector<std::string>& command) {
  std::string line = ShellWord(STOPWATCH_PROGRAM);
  for (const std::string& word : command) line += " " + ShellWord(word);
  std::array<char, 64> reply{};
  if (std::FILE* pipe = popen(line.c_str(), "r")) {
    const size_t size = std::fread(reply.data(), 1, reply.size() - 1, pipe);
    if (pclose(pipe) == 0 && size > 0) {
      double seconds = 0;
      double bytes = 0;
      std::istringstream(reply.data()) >> seconds >> bytes;
      return {seconds, bytes / 1e6};
    }
  }
  throw std::runtime_error("this failed: " + absl::StrJoin(command, " "));
}

}  // namespace

std::string OutputOf(const std::vector<std::string>& command) {
  std::string line;
  for (const std::string& word : command) line += ShellWord(word) + " ";
  std::FILE* pipe = popen((line + "2>&1").c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot run " + command[0]);
  std::string output;
  for (int byte = 0; (byte = std::fgetc(pipe)) != EOF;) output += static_cast<char>(byte);
  pclose(pipe);
  return output;
}

Contender Process(const std::string& name, const std::vector<std::string>& command) {
  return {.name = name, .cold = [command] { return Time(command); }};
}

}  // namespace coppice::bench
