// Does numbered jobs on several threads, and hands their results to the caller's thread in order.

#ifndef COPPICE_CLI_JOBS_H_
#define COPPICE_CLI_JOBS_H_

#include <atomic>
#include <cstddef>
#include <functional>

#include "absl/functional/function_ref.h"

namespace coppice::cli {

// Uses a job's result, and returns whether to go on.
using Delivery = std::function<bool()>;

// Does one job after another, on a thread that has its own copy of it. It should give up once
// `cancel` is set.
using Worker = std::function<Delivery(size_t job, const std::atomic<bool>& cancel)>;

// 0 threads is one for each core. `report` hears how many jobs are done, whether or not they have
// been delivered. What a worker throws comes out here, in its job's turn.
void RunInOrder(size_t jobs, size_t threads, const Worker& worker,
                absl::FunctionRef<void(size_t done)> report);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_JOBS_H_
