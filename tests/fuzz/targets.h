// What libFuzzer runs, and what the tests replay. A target takes any bytes, and throws
// std::logic_error if Coppice breaks a promise on them. Where it needs two texts, such as a grammar
// and an input, a form feed parts them. The working directory must be the project's root.

#ifndef COPPICE_TESTS_FUZZ_TARGETS_H_
#define COPPICE_TESTS_FUZZ_TARGETS_H_

#include <array>
#include <string_view>

namespace coppice::fuzz {

void FuzzBnf(std::string_view bytes);
void FuzzEbnf(std::string_view bytes);
void FuzzYacc(std::string_view bytes);
void FuzzPattern(std::string_view bytes);
void FuzzTable(std::string_view bytes);
void FuzzRepair(std::string_view bytes);

struct Target {
  std::string_view name;  // Also that of its folder under inputs/.
  void (*run)(std::string_view bytes);
};

inline constexpr std::array<Target, 6> kTargets = {{{"bnf", FuzzBnf},
                                                    {"ebnf", FuzzEbnf},
                                                    {"yacc", FuzzYacc},
                                                    {"pattern", FuzzPattern},
                                                    {"table", FuzzTable},
                                                    {"repair", FuzzRepair}}};

}  // namespace coppice::fuzz

#endif  // COPPICE_TESTS_FUZZ_TARGETS_H_
