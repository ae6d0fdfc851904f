#include "race.h"

#include <algorithm>
#include <exception>
#include <utility>

#include <benchmark/benchmark.h>

namespace coppice::bench {
namespace {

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

void Add(const std::string& workload, int iterations, std::function<void(benchmark::State&)> work,
         Scoreboard& board) {
  const auto run = [workload, work = std::move(work), &board](benchmark::State& state) {
    try {
      work(state);
    } catch (const std::exception& error) {
      board.failures.push_back(workload + ": " + error.what());
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(workload.c_str(), run)
      ->Iterations(iterations)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace

void Register(const std::string& workload, std::function<Race()> prepare, Scoreboard& board,
              int rounds) {
  const auto work = [workload, prepare = std::move(prepare), &board](benchmark::State& state) {
    const Race race = prepare();
    board.results.push_back(
        {workload, race.input_size, race.memory_unit, Run(race.contenders, state)});
  };
  Add(workload, rounds, work, board);
}

void RegisterReport(const std::string& workload, std::function<std::string()> measure,
                    Scoreboard& board) {
  const auto work = [workload, measure = std::move(measure), &board](benchmark::State& state) {
    while (state.KeepRunning()) board.reports.push_back(workload + ": " + measure());
  };
  Add(workload, 1, work, board);
}

}  // namespace coppice::bench
