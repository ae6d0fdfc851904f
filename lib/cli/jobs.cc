#include "cli/jobs.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace coppice::cli {
namespace {

constexpr size_t kMostThreads = 256;

// Results wait in memory for their turn, so one slow job lets the others get only this far ahead.
constexpr size_t kLeadPerThread = 16;

class ThreadPool {
 public:
  ThreadPool(size_t jobs, size_t threads) : jobs_(jobs), lead_(kLeadPerThread * threads) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  ~ThreadPool() {
    {
      const std::lock_guard lock(mutex_);
      cancel_ = true;
    }
    has_room_.notify_all();
    for (std::thread& thread : threads_) thread.join();
  }

  // If the system has no thread to spare, those that are running do the work.
  void AddThread(const Worker& worker) {
    try {
      threads_.emplace_back([this, worker] { Work(worker); });
    } catch (const std::system_error& /*error*/) {
      if (threads_.empty()) throw;
    }
  }

  void DeliverAll(absl::FunctionRef<void(size_t done)> report) {
    for (size_t done = 0; delivered_ < jobs_;) {
      report(done);
      Delivery delivery;
      {
        std::unique_lock lock(mutex_);
        has_result_.wait(lock, [&] { return results_.contains(delivered_) || done_ > done; });
        done = done_;
        auto result = results_.extract(delivered_);
        if (!result) continue;
        delivery = std::move(result.mapped());
        ++delivered_;
      }
      has_room_.notify_one();
      if (!delivery()) return;
    }
  }

 private:
  void Work(const Worker& worker) {
    std::unique_lock lock(mutex_);
    while (true) {
      has_room_.wait(lock, [&] { return cancel_ || started_ < delivered_ + lead_; });
      if (cancel_ || started_ == jobs_) return;
      const size_t job = started_++;
      lock.unlock();
      Delivery delivery = Attempt(worker, job);
      lock.lock();
      results_.emplace(job, std::move(delivery));
      ++done_;
      has_result_.notify_one();
    }
  }

  Delivery Attempt(const Worker& worker, size_t job) const {
    try {
      return worker(job, cancel_);
    } catch (...) {
      return [thrown = std::current_exception()]() -> bool { std::rethrow_exception(thrown); };
    }
  }

  const size_t jobs_;
  const size_t lead_;
  std::vector<std::thread> threads_;
  std::atomic<bool> cancel_ = false;

  std::mutex mutex_;  // For all below.
  std::condition_variable has_room_;
  std::condition_variable has_result_;
  size_t started_ = 0;
  size_t done_ = 0;
  size_t delivered_ = 0;
  std::map<size_t, Delivery> results_;
};

}  // namespace

void RunInOrder(size_t jobs, size_t threads, const Worker& worker,
                absl::FunctionRef<void(size_t done)> report) {
  if (threads == 0) threads = std::max(std::thread::hardware_concurrency(), 1U);
  threads = std::min({threads, jobs, kMostThreads});
  ThreadPool pool(jobs, threads);
  for (size_t i = 0; i < threads; ++i) pool.AddThread(worker);
  pool.DeliverAll(report);
}

}  // namespace coppice::cli
