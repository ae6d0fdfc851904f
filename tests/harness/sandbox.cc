#include "harness/sandbox.h"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <doctest/doctest.h>

namespace coppice::test {

Sandbox::Sandbox() : root_(std::filesystem::temp_directory_path() / "coppice-test-XXXXXX") {
  REQUIRE(mkdtemp(root_.data()) != nullptr);
  std::filesystem::create_directory(root_ + "/work");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Sandbox::Write(const std::string& name, std::string_view content) const {
  std::ofstream file(root_ + "/work/" + name, std::ios::binary);
  REQUIRE((file << content).flush().good());
}

std::string Sandbox::Read(const std::string& name) const {
  const std::ifstream file(root_ + "/work/" + name, std::ios::binary);
  REQUIRE_MESSAGE(file.is_open(), name);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Finished Sandbox::Run(const std::string& command, std::string_view input) const {
  Write("../in", input);
  const std::string line = "cd '" + root_ + "/work' && (" + command + ") <../in >../out 2>../err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, Read("../out"), Read("../err")};
}

}  // namespace coppice::test
