// The tokens around an error: a few that the parser has taken, and as many ahead as are asked for.
// Tokens are numbered from the start of the input.

#ifndef COPPICE_ENGINE_TOKEN_WINDOW_H_
#define COPPICE_ENGINE_TOKEN_WINDOW_H_

#include <cstddef>
#include <deque>
#include <optional>
#include <utility>

#include "engine/input.h"

namespace coppice::internal {

class TokenWindow {
 public:
  explicit TokenWindow(Input& input) : input_(input) {}

  const Lookahead& operator[](size_t at) { return Reach(at).next; }

  // Where the driver stood before it took the token.
  std::optional<size_t>& checkpoint(size_t at) { return Reach(at).checkpoint; }

  size_t first() const { return first_; }
  void ForgetBefore(size_t at) {
    for (; first_ < at; ++first_) {
      Reach(first_);
      places_.pop_front();
    }
  }

 private:
  struct Place {
    Lookahead next;
    std::optional<size_t> checkpoint{};
  };

  // A run of text that no token matches is one fault, so the token after it is read too.
  Place& Reach(size_t at) {
    const auto ends_in_stray = [&] { return places_.back().next.token.symbol == kNoMatch; };
    while (at - first_ >= places_.size() || ends_in_stray()) {
      Lookahead next = input_.Next();
      if (next.token.symbol == kNoMatch && !places_.empty() && ends_in_stray() &&
          places_.back().next.token.end == next.token.start) {
        places_.back().next.token.end = next.token.end;
      } else {
        places_.push_back({std::move(next)});
      }
    }
    return places_[at - first_];
  }

  Input& input_;
  std::deque<Place> places_;
  size_t first_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_TOKEN_WINDOW_H_
