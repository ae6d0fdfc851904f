// Where results go: standard output, or a file that is written whole or not at all. The file is
// written under another name beside its own, and takes its place only on Commit.

#ifndef COPPICE_CLI_DESTINATION_H_
#define COPPICE_CLI_DESTINATION_H_

#include <array>
#include <cstddef>
#include <filesystem>
#include <ostream>
#include <streambuf>
#include <string>

#include "absl/status/status.h"

namespace coppice::cli {

// Whether the path leads to the regular file that the descriptor has open.
bool IsFileOf(int descriptor, const std::filesystem::path& path);

// It is its stream's own buffer, since the standard ones do not keep the cause of a failure.
class Destination : std::streambuf {
 public:
  // An empty path, or "-", is standard output.
  explicit Destination(std::string path);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination() override;

  absl::Status Open();
  std::ostream& stream() { return stream_; }

  // Fails if any write has.
  absl::Status Commit();

 private:
  int_type overflow(int_type next) override;
  int sync() override;

  // Returns whether the system call, and all before it, have succeeded.
  bool Note(bool succeeded);
  absl::Status Outcome() const;

  std::string path_;
  std::filesystem::path target_;  // With links followed.
  std::string temporary_;         // Empty for a device, a pipe or an open file, written directly.
  int descriptor_ = -1;
  int error_ = 0;
  std::array<char, size_t{1} << 16> held_;
  std::ostream stream_{this};
};

}  // namespace coppice::cli

#endif  // COPPICE_CLI_DESTINATION_H_
