#include "race.h"

#include <algorithm>
#include <exception>
#include <utility>

#include <benchmark/benchmark.h>

namespace coppice::bench {
namespace {

constexpr int kRounds = 7;

Sample Median(std::vector<Sample> samples) {
  Sample median;
  if (samples.empty()) return median;
  for (const auto field : {&Sample::seconds, &Sample::memory}) {
    std::ranges::sort(samples, {}, field);
    median.*field = samples[samples.size() / 2].*field;
  }
  return median;
}

std::vector<Score> Run(const std::vector<Contender>& contenders, benchmark::State& state) {
  const size_t count = contenders.size();
  std::vector<std::vector<Sample>> cold(count);
  std::vector<std::vector<Sample>> warm(count);
  for (size_t round = 0; state.KeepRunning(); ++round) {
    for (size_t turn = 0; turn < count; ++turn) {
      const size_t i = (round + turn) % count;  // None is always first.
      cold[i].push_back(contenders[i].cold());
      if (contenders[i].warm) warm[i].push_back(contenders[i].warm());
    }
    state.SetIterationTime((warm[0].empty() ? cold : warm)[0].back().seconds);
  }
  std::vector<Score> scores;
  scores.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    scores.push_back({contenders[i].name, Median(cold[i]), Median(warm[i])});
  }
  return scores;
}

}  // namespace

void Register(const std::string& workload, std::function<Race()> prepare, Scoreboard& board) {
  const auto run = [workload, prepare = std::move(prepare), &board](benchmark::State& state) {
    try {
      const Race race = prepare();
      board.results.push_back(
          {workload, race.input_size, race.memory_unit, Run(race.contenders, state)});
    } catch (const std::exception& error) {
      board.failures.push_back(workload + ": " + error.what());
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(workload.c_str(), run)
      ->Iterations(kRounds)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace coppice::bench
