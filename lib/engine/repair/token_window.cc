#include "engine/repair/token_window.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace coppice::internal {

Batch TokenWindow::From(size_t at) {
  assert(at >= first_);
  while (at - dropped_ >= tokens_.size()) Read();
  while (origins_[latest_].first > at) --latest_;
  while (origins_[latest_].limit <= at) ++latest_;
  const Origin& origin = origins_[latest_];
  Batch batch = origin.batch;
  batch.tokens = {&tokens_[at - dropped_], origin.limit - at};
  batch.error_message = origin.error_message;
  return batch;
}

// A run of text that no token matches is one fault, so the batch after it is read too.
void TokenWindow::Read() {
  bool follows_stray = false;
  do {
    Batch& batch = input_.Peek();
    const Slice<ScannedToken> tokens = std::exchange(batch.tokens, {});
    const bool is_stray = tokens[0].symbol == kNoMatch;
    if (is_stray && follows_stray && tokens_.back().end == tokens[0].start) {
      tokens_.back().end = tokens[0].end;
    } else {
      const size_t first = dropped_ + tokens_.size();
      origins_.push_back({first, first + tokens.size(), batch, std::string(batch.error_message)});
      tokens_.insert(tokens_.end(), tokens.begin(), tokens.end());
    }
    follows_stray = is_stray;
  } while (follows_stray);
}

void TokenWindow::ForgetBefore(size_t at) {
  first_ = std::max(first_, at);
  for (; !origins_.empty() && origins_.front().limit <= first_; origins_.pop_front()) {
    if (latest_ > 0) --latest_;
  }
  // Moving no more tokens than it drops keeps the time linear.
  if (const size_t forgotten = first_ - dropped_; 2 * forgotten >= tokens_.size()) {
    tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<ptrdiff_t>(forgotten));
    dropped_ = first_;
  }
}

}  // namespace coppice::internal
