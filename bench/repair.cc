#include "repair.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "absl/strings/str_format.h"
#include "edits.h"
#include "files.h"
#include "process.h"

namespace coppice::bench {
namespace {

constexpr size_t kEdits = 5000;

constexpr std::array<const char*, kEditKinds> kKindsInWords = {
    "  of those that deleted a token", "  of those that inserted one",
    "  of those that replaced one", "  of those that misspelt a keyword"};

// What luac says of faults that are not of syntax.
constexpr std::array kSemanticFaults = {
    "no visible label", "break outside",     "jumps into the scope", "already defined",
    "outside a vararg", "unknown attribute", "to const variable",    "multiple to-be-closed",
    "too many",         "overflow"};

}  // namespace

std::string MeasureRepair(const Parser& parser, std::span<const std::filesystem::path> paths) {
  Editor editor(parser, paths);
  std::vector<double> times;
  size_t searched = 0;
  size_t single = 0;
  std::array<size_t, kEditKinds> tried{};
  std::array<size_t, kEditKinds> restored{};
  while (times.size() < kEdits) {
    const EditedFile edited = editor.Next();
    if (parser.Parse(edited.text).ok()) continue;
    const auto start = std::chrono::steady_clock::now();
    const ParseResult result = parser.Parse(edited.text, {.recover = true});
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    times.push_back(elapsed.count() * 1e3);
    if (result.tree().empty()) throw std::runtime_error("no tree after " + edited.description);
    searched += std::ranges::none_of(result.errors(), &SyntaxError::fell_back) ? 1 : 0;
    single += result.errors().size() == 1 ? 1 : 0;
    const auto kind = static_cast<size_t>(edited.kind);
    ++tried[kind];
    restored[kind] += std::ranges::equal(TerminalsOf(result.tree()), edited.original) ? 1 : 0;
  }
  std::ranges::sort(times);
  const auto line = [](const char* what, size_t count, size_t of = kEdits) {
    return absl::StrFormat("  %-40s %5d  %6.2f%%\n", what, count,
                           100.0 * static_cast<double>(count) / static_cast<double>(of));
  };
  std::string restorations = line("restored the original kinds of token",
                                  std::accumulate(restored.begin(), restored.end(), size_t{0}));
  for (size_t kind = 0; kind < kEditKinds; ++kind) {
    restorations += line(kKindsInWords[kind], restored[kind], tried[kind]);
  }
  return absl::StrFormat("%d edits that break one of %d files\n", kEdits, paths.size()) +
         line("gave a tree", times.size()) + line("repaired without the fallback", searched) +
         line("reported exactly one error", single) + restorations +
         absl::StrFormat("  a parse with repair took %.1f ms at the median, and %.1f at most\n",
                         times[kEdits / 2], times.back());
}

std::string CompareWithLuac(const Parser& parser, std::span<const std::filesystem::path> paths) {
  Editor editor(parser, paths);
  size_t accepted = 0;
  size_t semantic = 0;
  for (size_t i = 0; i < kEdits; ++i) {
    const EditedFile edited = editor.Next();
    const std::string message =
        OutputOf({LUAC_PROGRAM, "-p", WriteScratchFile("edited.lua", edited.text)});
    const auto is_said = [&](const char* words) {
      return message.find(words) < message.rfind(" near ");
    };
    if (std::ranges::any_of(kSemanticFaults, is_said)) {
      ++semantic;
    } else if (parser.Parse(edited.text).ok() != message.empty()) {
      throw std::runtime_error("luac disagrees on " + edited.description + "\n" + message);
    }
    accepted += message.empty() ? 1 : 0;
  }
  return absl::StrFormat(
      "%d edits: both accept %d, both reject %d, and in %d luac stops at a fault of meaning\n",
      kEdits, accepted, kEdits - accepted - semantic, semantic);
}

}  // namespace coppice::bench
