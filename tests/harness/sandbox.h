// A temporary directory to run commands in.

#ifndef COPPICE_TESTS_HARNESS_SANDBOX_H_
#define COPPICE_TESTS_HARNESS_SANDBOX_H_

#include <string>
#include <string_view>

namespace coppice::test {

struct Finished {
  int status;
  std::string out;
  std::string err;
};

class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  void Write(const std::string& name, std::string_view content) const;
  std::string Read(const std::string& name) const;

  // Runs a line of shell.
  Finished Run(const std::string& command, std::string_view input = "") const;

 private:
  std::string root_;  // Holds the standard streams, and the working directory.
};

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_SANDBOX_H_
