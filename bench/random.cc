#include "random.h"

namespace coppice::bench {

std::string Random::Name() {
  // Every keyword has an `e` or an `f`.
  constexpr std::string_view kLetters = "abcdghiklmnoprstuvwxy_";
  std::string name(Between(1, OneIn(3) ? 14 : 5), ' ');
  for (char& letter : name) letter = kLetters[Below(kLetters.size())];
  return name;
}

std::string Random::Number() {
  std::string number = std::to_string(Below(size_t{1} << Between(1, 20)));
  if (OneIn(4)) number += "." + std::to_string(Below(10'000));
  return number;
}

}  // namespace coppice::bench
