// libFuzzer's way into the targets. The first argument names one, as in `--bnf`; libFuzzer leaves
// alone what starts with two hyphens.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "targets.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace {

const coppice::fuzz::Target* target = nullptr;

// Where each string, number, list and object is, if the text is JSON.
std::vector<std::string_view> ValuesOf(std::string_view json) {
  std::vector<std::string_view> values;
  std::vector<size_t> open;
  for (size_t at = 0; at < json.size(); ++at) {
    size_t start = at;
    if (json[at] == '"') {
      for (++at; at < json.size() && json[at] != '"'; ++at) at += json[at] == '\\' ? 1 : 0;
    } else if (json[at] >= '0' && json[at] <= '9') {
      at = std::min(json.find_first_not_of("0123456789", at), json.size()) - 1;
    } else if ((json[at] == ']' || json[at] == '}') && !open.empty()) {
      start = open.back();
      open.pop_back();
    } else {
      if (json[at] == '[' || json[at] == '{') open.push_back(at);
      continue;
    }
    values.push_back(json.substr(start, at + 1 - start));
  }
  return values;
}

// Changing bytes at random seldom leaves JSON, so this replaces, repeats or drops a whole value.
std::string WithValueChanged(std::string_view json, std::minstd_rand& random) {
  const std::vector<std::string_view> values = ValuesOf(json);
  std::string changed(json);
  if (values.empty()) return changed;
  const std::string_view value = values[random() % values.size()];
  const size_t start = value.data() - json.data();
  const bool has_comma = json.substr(start + value.size()).starts_with(',');
  if (has_comma && random() % 4 == 0) return changed.erase(start, value.size() + 1);
  std::string_view other = value;
  for (size_t tries = 0; tries < 20 && (other == value || other[0] != value[0]); ++tries) {
    other = values[random() % values.size()];
  }
  const std::string number = std::to_string(random() % 12);
  if (value[0] >= '0' && value[0] <= '9') other = number;
  return random() % 4 == 0 ? changed.insert(start, std::string(other) + ",")
                           : changed.replace(start, value.size(), other);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  for (const coppice::fuzz::Target& known : coppice::fuzz::kTargets) {
    if (*argc > 1 && (*argv)[1] == "--" + std::string(known.name)) target = &known;
  }
  if (target != nullptr) return 0;
  std::cerr << "The first argument must be a target:";
  for (const coppice::fuzz::Target& known : coppice::fuzz::kTargets)
    std::cerr << " --" << known.name;
  std::cerr << '\n';
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  target->run({reinterpret_cast<const char*>(data), size});
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size,
                                          unsigned seed) {
  std::minstd_rand random(seed);
  if (target->name != "table" || random() % 4 == 0) return LLVMFuzzerMutate(data, size, max_size);
  const std::string changed = WithValueChanged({reinterpret_cast<const char*>(data), size}, random);
  return changed.copy(reinterpret_cast<char*>(data), max_size);
}
