// The tokens around an error: a few that the parser has taken, and as many ahead as are asked for.
// Tokens are numbered from the start of the input.

#ifndef COPPICE_ENGINE_REPAIR_TOKEN_WINDOW_H_
#define COPPICE_ENGINE_REPAIR_TOKEN_WINDOW_H_

#include <cstddef>
#include <deque>
#include <string>
#include <vector>

#include "engine/input.h"

namespace coppice::internal {

class TokenWindow {
 public:
  explicit TokenWindow(Input& input) : input_(input) {}

  // That token and the rest of its batch. They last until a later token is asked for.
  Batch From(size_t at);
  Lookahead operator[](size_t at) { return From(at).front(); }

  size_t first() const { return first_; }
  void ForgetBefore(size_t at);

 private:
  // A batch without its tokens, which are those from `first` up to `limit`.
  struct Origin {
    size_t first;
    size_t limit;
    Batch batch;
    std::string error_message;
  };

  void Read();

  Input& input_;
  std::vector<ScannedToken> tokens_;
  size_t dropped_ = 0;  // The number of `tokens_[0]`.
  size_t first_ = 0;
  std::deque<Origin> origins_;
  size_t latest_ = 0;  // The origin that was last asked for.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_TOKEN_WINDOW_H_
