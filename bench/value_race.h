// Races in which each contender computes a value from each of some texts.

#ifndef COPPICE_BENCH_VALUE_RACE_H_
#define COPPICE_BENCH_VALUE_RACE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "peers/value_peer.h"
#include "race.h"

namespace coppice::bench {

using Compute = std::function<uint64_t(std::string_view text)>;

// The time is that of one call for each text, with all that it allocates and frees.
class ValueRace {
 public:
  explicit ValueRace(const std::vector<std::string>& texts);

  // The values must be those of the first contender.
  void Add(const std::string& name, const Compute& compute) { Add(name, compute, compute); }
  void Add(const std::string& name, ValuePeer* peer);

  // For work that gives too little to compare. `checked` does that work and more, and is not timed.
  void Add(const std::string& name, const Compute& timed, const Compute& checked);

  const Race& race() const { return race_; }

 private:
  struct Texts {
    std::string padded;
    std::vector<std::string_view> views;
  };

  std::shared_ptr<Texts> texts_ = std::make_shared<Texts>();
  std::vector<uint64_t> values_;
  Race race_;
};

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_VALUE_RACE_H_
