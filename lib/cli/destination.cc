#include "cli/destination.h"

#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

std::atomic<const char*> unfinished_file = nullptr;

extern "C" void RemoveAndResignal(int signal) {
  if (const char* path = unfinished_file) unlink(path);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void RemoveOnSignals(const char* path) {
  unfinished_file = path;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    // A signal that the caller has us ignore stays ignored.
    if (std::signal(signal, RemoveAndResignal) == SIG_IGN) {
      static_cast<void>(std::signal(signal, SIG_IGN));
    }
  }
}

mode_t ModeForNewFile() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Destination::~Destination() {
  if (const char* path = unfinished_file.exchange(nullptr)) unlink(path);
}

absl::Status Destination::CannotWrite() const {
  return absl::UnavailableError(internal::Cat(
      "cannot write ", path_.empty() ? "to standard output" : internal::Printable(path_), ": ",
      std::strerror(errno)));
}

absl::Status Destination::Open() {
  if (path_.empty()) return absl::OkStatus();
  struct stat old = {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (!exists || S_ISREG(old.st_mode)) {
    if (exists && access(path_.c_str(), W_OK) != 0) return CannotWrite();
    std::error_code error;
    target_ = exists ? std::filesystem::canonical(path_, error) : std::filesystem::path(path_);
    temporary_ = (target_.parent_path() / ".coppice-XXXXXX").string();
    const int descriptor = mkstemp(temporary_.data());
    if (descriptor < 0) return CannotWrite();
    RemoveOnSignals(temporary_.c_str());
    fchmod(descriptor, exists ? old.st_mode & 0777 : ModeForNewFile());
    close(descriptor);
  }
  file_.open(temporary_.empty() ? path_ : temporary_, std::ios::binary);
  return file_ ? absl::OkStatus() : CannotWrite();
}

std::ostream& Destination::stream() { return path_.empty() ? std::cout : file_; }

absl::Status Destination::Commit() {
  if (path_.empty()) return std::cout.flush() ? absl::OkStatus() : CannotWrite();
  file_.close();
  if (!file_ || (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0)) {
    return CannotWrite();
  }
  unfinished_file = nullptr;
  return absl::OkStatus();
}

}  // namespace coppice::cli
