// The fuzzers' kept inputs: their seeds, and each that once showed a fault.

#include <filesystem>
#include <fstream>
#include <iterator>

#include "fuzz/targets.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("every kept input passes its target") {
  for (const fuzz::Target& target : fuzz::kTargets) {
    const std::filesystem::directory_iterator inputs(std::filesystem::path("tests/fuzz/inputs") /
                                                     target.name);
    CHECK(inputs != std::filesystem::directory_iterator());
    for (const std::filesystem::directory_entry& input : inputs) {
      INFO(input.path().string());
      std::ifstream file(input.path(), std::ios::binary);
      CHECK_NOTHROW(target.run(std::string(std::istreambuf_iterator<char>(file), {})));
    }
  }
}

}  // namespace
}  // namespace coppice::test
