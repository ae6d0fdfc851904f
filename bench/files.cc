#include "files.h"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace coppice::bench {
namespace {

struct ScratchFolder {
  ScratchFolder() {
    if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("cannot make " + path);
  }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::string path = std::filesystem::temp_directory_path() / "coppice-bench-XXXXXX";
};

}  // namespace

std::string ReadFile(const std::filesystem::path& path) {
  std::ostringstream text;
  if (!(text << std::ifstream(path, std::ios::binary).rdbuf())) {
    throw std::runtime_error(path.string() + " is unreadable or empty");
  }
  return text.str();
}

std::string ScratchPath(std::string_view name) {
  static const ScratchFolder folder;
  return std::filesystem::path(folder.path) / name;
}

std::string WriteScratchFile(std::string_view name, std::string_view text) {
  std::string path = ScratchPath(name);
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) throw std::runtime_error("cannot write " + path);
  return path;
}

}  // namespace coppice::bench
