// Tokens for a grammar in which one text can be several terminals, or be split. Which it is depends
// on what can stand there, and recursive descent learns that only once it has returned from the
// functions that would need to know. So the grammar's LL(1) table runs one token ahead of it.

#ifndef COPPICE_CODEGEN_SKELETON_GUIDED_TOKENS_H_
#define COPPICE_CODEGEN_SKELETON_GUIDED_TOKENS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "codegen/skeleton/session.h"

namespace coppice::internal {

struct Prediction {
  uint32_t nonterminal;
  uint32_t terminal;
  Slice<SymbolId> right_side;
};

class GuidedTokens {
 public:
  // The predictions are sorted.
  GuidedTokens(Session& session, Slice<Prediction> predictions)
      : session_(session),
        predictions_(predictions),
        goals_{kEnd, session.language().entry_points[session.entry_point()]} {}

  // A token that cannot stand here in any way is given as the lexer found it.
  ScannedToken Next() {
    if (ready_.empty()) {
      const ScannedToken token = session_.tokens().Next();
      if (!Take(token) && !session_.Reconsider(*this, token)) return token;
    }
    const ScannedToken token = ready_.front();
    ready_.erase(ready_.begin());
    return token;
  }

  bool Take(const ScannedToken& token) {
    if (!CanTake({&token, 1})) return false;
    goals_.resize(untouched_);
    goals_.insert(goals_.end(), added_.begin(), added_.end());
    ready_.push_back(token);
    return true;
  }

  bool CanTake(Slice<ScannedToken> tokens) {
    untouched_ = goals_.size();
    added_.clear();
    return std::all_of(tokens.begin(), tokens.end(),
                       [this](const ScannedToken& token) { return Match(token.symbol); });
  }

 private:
  bool Match(SymbolId terminal) {
    while (untouched_ > 0 || !added_.empty()) {
      if (added_.empty()) added_.push_back(goals_[--untouched_]);
      const SymbolId goal = added_.back();
      added_.pop_back();
      if (session_.language().IsTerminal(goal)) return goal == terminal;
      const Prediction* prediction = Predict(goal, terminal);
      if (prediction == nullptr) break;
      for (size_t i = prediction->right_side.size(); i-- > 0;) {
        added_.push_back(prediction->right_side[i]);
      }
    }
    return false;
  }

  const Prediction* Predict(SymbolId nonterminal, SymbolId terminal) const {
    const auto wanted = std::make_pair(Raw(nonterminal), Raw(terminal));
    const auto key = [](const Prediction& row) {
      return std::make_pair(row.nonterminal, row.terminal);
    };
    const Prediction* found =
        std::partition_point(predictions_.begin(), predictions_.end(),
                             [&](const Prediction& row) { return key(row) < wanted; });
    return found != predictions_.end() && key(*found) == wanted ? found : nullptr;
  }

  Session& session_;
  Slice<Prediction> predictions_;
  std::vector<SymbolId> goals_;  // What is yet to be matched, the next at the back.
  std::vector<ScannedToken> ready_;

  // The goals after the latest attempt: so many of the above, and then these.
  size_t untouched_ = 0;
  std::vector<SymbolId> added_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_GUIDED_TOKENS_H_
