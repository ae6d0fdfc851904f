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
#include "runtime/ll_stepper.h"

namespace coppice::internal {

struct Prediction {
  uint32_t nonterminal;
  uint32_t terminal;
  Slice<SymbolId> right_side;
};

class GuidedTokens {
 public:
  static constexpr bool kCanFork = false;

  // The predictions are sorted.
  GuidedTokens(Session& session, Slice<Prediction> predictions)
      : session_(session), predictions_(predictions), stack_(session.language().terminals.size()) {
    const SymbolId sentence[] = {session.language().entry_points[session.entry_point()], kEnd};
    Predict(sentence);
    stack_.Commit();
  }

  // A token that cannot stand here in any way is given as the lexer found it.
  ScannedToken Next() {
    if (ready_.empty()) {
      const ScannedToken token = session_.tokens().Next();
      if (!session_.Feed(*this, token)) return token;
    }
    const ScannedToken token = ready_.front();
    ready_.erase(ready_.begin());
    return token;
  }

  bool Take(const ScannedToken& token) {
    if (!Match(token.symbol)) {
      stack_.RollBack();
      return false;
    }
    stack_.Commit();
    ready_.push_back(token);
    return true;
  }

  bool CanTake(Slice<ScannedToken> tokens) {
    const bool can_take =
        std::all_of(tokens.begin(), tokens.end(),
                    [this](const ScannedToken& token) { return Match(token.symbol); });
    stack_.RollBack();
    return can_take;
  }

 private:
  // A nonterminal's row has its number.
  void Predict(Slice<SymbolId> right_side) {
    stack_.Predict(right_side, [](SymbolId nonterminal) { return Raw(nonterminal); });
  }

  bool Match(SymbolId terminal) {
    while (!stack_.goals().empty()) {
      if (stack_.goals().back().kind == LlStepper::Goal::Kind::kTerminal)
        return stack_.Match(terminal);
      const Prediction* prediction = Find(stack_.Pop().id, terminal);
      if (prediction == nullptr) break;
      Predict(prediction->right_side);
    }
    return false;
  }

  const Prediction* Find(uint32_t nonterminal, SymbolId terminal) const {
    const auto wanted = std::make_pair(nonterminal, Raw(terminal));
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
  LlStepper stack_;
  std::vector<ScannedToken> ready_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_GUIDED_TOKENS_H_
