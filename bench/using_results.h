// Workloads that parse and then use the result.

#ifndef COPPICE_BENCH_USING_RESULTS_H_
#define COPPICE_BENCH_USING_RESULTS_H_

#include <functional>
#include <string>

#include "race.h"

namespace coppice::bench {

void RegisterUses(Scoreboard& board);
void RegisterJsonUses(const std::string& name, const std::function<std::string()>& make_text,
                      Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_USING_RESULTS_H_
