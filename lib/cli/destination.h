// Where results go: standard output, or a file that is written whole or not at all. The file is
// written under another name beside its own, and takes its place only on Commit.

#ifndef COPPICE_CLI_DESTINATION_H_
#define COPPICE_CLI_DESTINATION_H_

#include <filesystem>
#include <fstream>
#include <ostream>
#include <string>
#include <utility>

#include "absl/status/status.h"

namespace coppice::cli {

class Destination {
 public:
  // An empty path, or "-", is standard output.
  explicit Destination(std::string path) : path_(path == "-" ? "" : std::move(path)) {}
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  absl::Status Open();
  std::ostream& stream();

  // Fails if any write has.
  absl::Status Commit();

 private:
  absl::Status CannotWrite() const;

  std::string path_;
  std::filesystem::path target_;  // With links followed.
  std::string temporary_;         // Empty for a device or a pipe, which is written directly.
  std::ofstream file_;
};

}  // namespace coppice::cli

#endif  // COPPICE_CLI_DESTINATION_H_
