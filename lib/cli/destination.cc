#include "cli/destination.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <optional>
#include <utility>

#include "absl/strings/numbers.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

constexpr std::array kFatalSignals = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                      SIGPIPE, SIGALRM, SIGXCPU, SIGABRT};

std::atomic<const char*> unfinished_file = nullptr;

extern "C" void RemoveAndResignal(int signal) {
  if (const char* path = unfinished_file) unlink(path);
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

// No signal can come between making the file and knowing to remove it.
int MakeRemovableFile(std::string& pattern) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  for (const int signal : kFatalSignals) {
    // A signal that the caller has us ignore stays ignored.
    struct sigaction action = {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) static_cast<void>(std::signal(signal, RemoveAndResignal));
  }
  const int descriptor = mkstemp(pattern.data());
  if (descriptor >= 0) unfinished_file = pattern.c_str();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return descriptor;
}

// A closed standard stream would lend its number to the next file, and its text with it. This holds
// the number, and every use of the stream still fails.
void ReserveStandardDescriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) >= 0) continue;
    open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

// Its names, such as /dev/fd/3, stand for open files. To replace such a file would leave whoever
// has it open with one that is deleted.
bool ListsDescriptors(const std::filesystem::path& folder) {
  std::error_code missing;
  const std::filesystem::path real = std::filesystem::canonical(folder / ".", missing);
  return real == "/dev/fd" || (real.string().starts_with("/proc/") && real.filename() == "fd");
}

// Unlike `canonical`, this follows a link to a file that is not there yet. The links must not loop.
std::filesystem::path FollowLinks(std::filesystem::path path) {
  for (std::error_code no_link; !ListsDescriptors(path.parent_path());) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, no_link);
    if (no_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

// The descriptor of ours that the path names, or the standard stream that writes to its file.
std::optional<int> DescriptorOf(const std::filesystem::path& path) {
  std::error_code missing;
  if (int number = 0; std::filesystem::equivalent(path.parent_path() / ".", "/dev/fd", missing) &&
                      absl::SimpleAtoi(path.filename().string(), &number)) {
    return number;
  }
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    if (IsFileOf(descriptor, path)) return descriptor;
  }
  return std::nullopt;
}

mode_t ModeForNewFile() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

bool IsFileOf(int descriptor, const std::filesystem::path& path) {
  struct stat named = {};
  struct stat opened = {};
  return stat(path.c_str(), &named) == 0 && S_ISREG(named.st_mode) &&
         fstat(descriptor, &opened) == 0 && opened.st_dev == named.st_dev &&
         opened.st_ino == named.st_ino;
}

Destination::Destination(std::string path) : path_(path == "-" ? "" : std::move(path)) {
  setp(held_.data(), held_.data() + held_.size());
}

Destination::~Destination() {
  std::cerr.tie(nullptr);
  if (const char* path = unfinished_file.exchange(nullptr)) unlink(path);
  if (temporary_.empty()) stream_.flush();
  if (descriptor_ >= 0) close(descriptor_);
}

bool Destination::Note(bool succeeded) {
  if (!succeeded && error_ == 0) error_ = errno;
  return error_ == 0;
}

absl::Status Destination::Outcome() const {
  if (error_ == 0) return absl::OkStatus();
  return absl::UnavailableError(internal::Cat(
      "cannot write ", path_.empty() ? "to standard output" : internal::Printable(path_), ": ",
      std::strerror(error_)));
}

absl::Status Destination::Open() {
  ReserveStandardDescriptors();
  // A write past the limit on a file's size then fails as one to a full disk does.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  struct stat old = {};
  const bool exists = !path_.empty() && stat(path_.c_str(), &old) == 0;
  if (!path_.empty() && !Note(exists || errno == ENOENT)) return Outcome();
  target_ = FollowLinks(path_);
  if (const std::optional<int> own = path_.empty() ? STDOUT_FILENO : DescriptorOf(target_)) {
    descriptor_ = dup(*own);
    Note(descriptor_ >= 0);
    std::cerr.tie(&stream_);  // So that results and diagnostics keep their order.
  } else if (exists && (!S_ISREG(old.st_mode) || ListsDescriptors(target_.parent_path()))) {
    descriptor_ = open(path_.c_str(), O_WRONLY | (S_ISREG(old.st_mode) ? O_APPEND : 0));
    Note(descriptor_ >= 0);
  } else if (!exists || Note(access(path_.c_str(), W_OK) == 0)) {
    temporary_ = (target_.parent_path() / ".coppice-XXXXXX").string();
    descriptor_ = MakeRemovableFile(temporary_);
    if (Note(descriptor_ >= 0)) fchmod(descriptor_, exists ? old.st_mode & 0777 : ModeForNewFile());
  }
  return Outcome();
}

int Destination::sync() {
  for (const char* next = pbase(); next < pptr() && error_ == 0;) {
    const ssize_t written = write(descriptor_, next, pptr() - next);
    if (written >= 0) next += written;
    Note(written >= 0 || errno == EINTR);
  }
  setp(pbase(), epptr());
  return error_ == 0 ? 0 : -1;
}

Destination::int_type Destination::overflow(int_type next) {
  if (sync() != 0) return traits_type::eof();
  return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
}

absl::Status Destination::Commit() {
  // Some file systems tell of a full disk only when the data must reach it.
  if (sync() == 0 && !temporary_.empty() && Note(fsync(descriptor_) == 0 || errno == EINVAL) &&
      Note(close(std::exchange(descriptor_, -1)) == 0) &&
      Note(std::rename(temporary_.c_str(), target_.c_str()) == 0)) {
    unfinished_file = nullptr;
  }
  return Outcome();
}

}  // namespace coppice::cli
