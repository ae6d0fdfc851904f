// A race is one job that Coppice and its peers each do in turn, round after round, so that a busy
// spell of the machine slows them all alike. Whatever goes wrong in one is thrown.

#ifndef COPPICE_BENCH_RACE_H_
#define COPPICE_BENCH_RACE_H_

#include <functional>
#include <string>
#include <vector>

namespace coppice::bench {

inline constexpr char kPeakMemoryUnit[] = "MB at peak";

struct Sample {
  double seconds = 0;
  double memory = 0;  // In the race's unit.
};

struct Contender {
  std::string name;
  std::function<Sample()> cold;    // With fresh memory.
  std::function<Sample()> warm{};  // With the memory of its last run; a process has none.
};

struct Race {
  std::vector<Contender> contenders;  // Coppice first.
  size_t input_size = 0;
  std::string memory_unit;
};

// A contender's medians.
struct Score {
  std::string name;
  Sample cold;
  Sample warm;
};

struct Result {
  std::string workload;
  size_t input_size = 0;
  std::string memory_unit;
  std::vector<Score> scores;
};

struct Scoreboard {
  std::vector<Result> results;
  std::vector<std::string> reports;
  std::vector<std::string> failures;
};

// Adds a Google Benchmark. `prepare` is not timed, and is called only if the filter selects it.
void Register(const std::string& workload, std::function<Race()> prepare, Scoreboard& board,
              int rounds = 7);

// Adds a workload that is run once, and whose result is text and not a time.
void RegisterReport(const std::string& workload, std::function<std::string()> measure,
                    Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_RACE_H_
