#include "engine/repair/recovery.h"

#include <algorithm>
#include <cassert>
#include <deque>
#include <memory>
#include <optional>
#include <utility>

#include "engine/repair/completion.h"
#include "engine/repair/error_rules.h"
#include "engine/repair/expectations.h"
#include "engine/repair/repair_search.h"
#include "engine/syntax_error.h"
#include "grammar/wording.h"
#include "support/budget.h"

namespace coppice::internal {
namespace {

// How many tokens before an error a repair may be made.
constexpr size_t kLookBack = 100;

// Each token that is read pays for some steps of search, so that many errors still take linear
// time. Past the length of any ordinary file it pays for fewer.
constexpr size_t kSearchesInReserve = 8;
constexpr size_t kStepsPerToken = 200;
constexpr size_t kOrdinaryTokens = 100'000;
constexpr size_t kStepsPerLaterToken = 15;

// Reporting errors and falling back are paid for apart from the searches. Once they have used up
// their reserve and what the tokens so far have brought in, input is skipped to cover the debt.
constexpr size_t kOverheadInReserve = 15'000'000;
constexpr size_t kOverheadPerToken = 20;
constexpr size_t kOverheadPerName = 4;       // In a list of what was expected.
constexpr size_t kEntriesPassedPerStep = 8;  // On the way to an opener.

constexpr size_t kMostClosers = 30;
constexpr size_t kQuietShifts = 3;

class Recovery {
 public:
  Recovery(Driver& driver, Input& input, const Limits& limits, const std::atomic<bool>* cancel,
           std::vector<SyntaxError>& errors)
      : driver_(driver),
        input_(input),
        forest_(driver.forest()),
        grammar_(forest_.grammar()),
        limits_(limits),
        cancel_(cancel),
        errors_(errors),
        tokens_(input),
        credit_(std::min(limits.repair_steps, SIZE_MAX / 16) * kSearchesInReserve) {}

  Outcome Run() {
    while (outcome_ == Outcome::kShifted) {
      if (IsCancelled(cancel_)) return Outcome::kTooLarge;
      const size_t before = at_;
      const bool goes_on = ShiftBatch() || FeedNext();
      Earn(before);
      if (!goes_on && outcome_ == Outcome::kShifted) Recover();
    }
    if (!errors_.empty()) forest_.damage = std::make_shared<const Damage>(std::move(damage_));
    return outcome_;
  }

 private:
  // Tokens that plain LR took, each as one entry. There was one stack before and after each.
  struct Stretch {
    size_t first;
    size_t limit;
    size_t checkpoint;  // Before the first.
  };

  // False if it stops short of the end of the batch.
  bool ShiftBatch() {
    const Batch batch = tokens_.From(at_);
    const std::optional<size_t> checkpoint = driver_.Checkpoint();
    const size_t shifted = driver_.Shift(batch);
    if (checkpoint) stretches_.push_back({at_, at_ + shifted, *checkpoint});
    at_ += shifted;
    if (at_ > kLookBack) tokens_.ForgetBefore(at_ - kLookBack);
    while (!stretches_.empty() && stretches_.front().limit < tokens_.first()) {
      stretches_.pop_front();
    }
    return shifted == batch.tokens.size();
  }

  // Goes back to the earliest token in the window that there was one stack before.
  void Rewind() {
    if (stretches_.empty()) return;
    const Stretch& stretch = stretches_.front();
    const size_t first = std::max(stretch.first, tokens_.first());
    if (first >= at_) return;
    size_t checkpoint = stretch.checkpoint;
    for (at_ = stretch.first; at_ < first; ++checkpoint) {
      if (forest_.entries[checkpoint].kind() == Entry::Kind::kToken) ++at_;
    }
    driver_.Rewind(checkpoint);
  }

  // For the tokens from that one on.
  void Earn(size_t first) {
    const size_t limit = std::max(at_, first + 1);  // One that is rejected pays too.
    const size_t ordinary = std::min(limit, kOrdinaryTokens) - std::min(first, kOrdinaryTokens);
    credit_ += ordinary * kStepsPerToken + (limit - first - ordinary) * kStepsPerLaterToken;
  }

  bool Note(Outcome outcome) {
    if (outcome != Outcome::kRejected) outcome_ = outcome;
    return outcome == Outcome::kShifted;
  }

  bool FeedNext() {
    if (!Note(driver_.Feed(tokens_[at_], input_))) return false;
    ++at_;
    return true;
  }

  bool AtEnd() { return tokens_[at_].token.symbol == kEnd; }

  void Recover() {
    const size_t error = at_;
    // A repair is found on imagined stacks, and the real parse can break ties otherwise.
    const bool is_stuck = std::exchange(last_error_, error) == error;
    Rejection rejection;
    if (!is_stuck) {
      rejection = Reject();
      errors_.push_back(DescribeError(grammar_, *forest_.source, rejection));
    }
    SyntaxError& report = errors_.back();
    changes_.clear();
    const bool is_in_debt = EarliestAffordable() > at_;
    if (!is_stuck && !is_in_debt && UseErrorRule(report)) {
      if (error < std::exchange(quiet_until_, at_ + kQuietShifts)) errors_.pop_back();
    } else {
      if (is_stuck || is_in_debt || !Search(report)) FallBack(is_stuck, report);
      if (!is_stuck) {
        rejection.found = tokens_[error];  // The window has moved.
        DescribeRepair(grammar_, *forest_.source, rejection, changes_, report);
      }
    }
    tokens_.ForgetBefore(at_);
    stretches_.clear();
  }

  // The first token by which the overhead so far is paid for.
  size_t EarliestAffordable() const {
    return (overhead_ - std::min(overhead_, kOverheadInReserve)) / kOverheadPerToken;
  }

  Rejection Reject() {
    const SymbolId found = tokens_[at_].token.symbol;
    std::vector<SymbolId> expected = expectations_.List(found, overhead_);
    overhead_ += grammar_.terminal_count + kOverheadPerName * expected.size();
    return {tokens_[at_], std::move(expected), driver_.DoesNotChain(found)};
  }

  bool UseErrorRule(SyntaxError& report) {
    const std::optional<size_t> resume = ShiftErrorToken(driver_, tokens_, at_, overhead_);
    if (!resume) return false;
    // What the error token has taken in is no longer missing or skipped.
    const uint32_t start = forest_.entries.back().first_or_start;
    while (!damage_.missing.empty() && damage_.missing.back().first > start) {
      damage_.missing.pop_back();
    }
    while (at_ < *resume) Delete(report);
    return true;
  }

  ScannedToken LastToken() const {
    for (size_t i = forest_.entries.size(); i-- > 0;) {
      const Entry& entry = forest_.entries[i];
      if (entry.kind() == Entry::Kind::kToken)
        return {entry.symbol(), entry.first_or_start, entry.end};
    }
    return {kNoMatch, 0, 0};
  }

  bool Search(SyntaxError& report) {
    const size_t error = at_;
    const size_t steps = std::min(credit_, limits_.repair_steps);
    if (steps == 0) return false;
    if (!costs_) costs_.emplace(grammar_, driver_.brackets(), forest_.source->text(), tokens_);
    costs_->Learn({forest_.entries.data(), forest_.entries.size()}, error);
    Rewind();
    assert(tokens_.first() <= at_ && at_ <= error);
    Speculator speculator(driver_, steps);
    const std::optional<Edits> edits =
        SearchForRepair(speculator, tokens_, *costs_, LastToken(), at_, error, cancel_);
    credit_ -= steps - speculator.steps_left();
    if (edits) Apply(*edits, report);
    while (!edits && at_ < error && FeedNext()) {
    }
    return edits.has_value();
  }

  std::vector<SymbolId> Closers(size_t most, size_t steps) {
    if (!shortest_) shortest_.emplace(grammar_);
    Speculator speculator(driver_, steps);
    std::vector<SymbolId> closers =
        Completion(driver_.table(), *shortest_, speculator, speculator.Present().front(), most);
    overhead_ += steps - speculator.steps_left();
    return closers;
  }

  // Ending a very long list takes as long as the list is, so this stops short of that.
  std::vector<SymbolId> NearClosers() {
    constexpr size_t kSteps = 20 * kMostClosers;
    std::vector<SymbolId> closers = Closers(kMostClosers, kSteps);
    Speculator speculator(driver_, kSteps);
    Stacks stacks = speculator.Present();
    closers.erase(std::ranges::find_if(closers,
                                       [&](SymbolId closer) {
                                         stacks = speculator.After(stacks, closer);
                                         return stacks.empty();
                                       }),
                  closers.end());
    overhead_ += kSteps - speculator.steps_left();
    return closers;
  }

  void FallBack(bool is_stuck, SyntaxError& report) {
    report.fell_back = true;
    if (is_stuck && !AtEnd()) return Delete(report);
    const std::vector<SymbolId> closers = NearClosers();
    size_t earliest = at_;
    while (earliest < EarliestAffordable() && tokens_[earliest].token.symbol != kEnd) ++earliest;
    Speculator speculator(driver_, limits_.forest_nodes);
    const std::optional<Edits> edits = SkipAndClose(speculator, tokens_, at_, earliest, closers);
    overhead_ += limits_.forest_nodes - speculator.steps_left();
    if (edits) return Apply(*edits, report);
    while (!AtEnd()) Delete(report);
    for (SymbolId closer :
         Closers(kMostClosers * (forest_.entries.size() + kMostClosers), limits_.forest_nodes)) {
      if (closer == kEnd || !Insert(closer, report)) break;
    }
    while (FeedNext()) {
    }
    if (outcome_ == Outcome::kShifted) ForceRoot();
  }

  // Declarations can leave a stack with no way to finish. The root then has whatever is on it.
  void ForceRoot() {
    const LrDriver& stack = driver_.Collapse();
    const ItemId accept = driver_.table().automaton.kernels[stack.StateAt(0)][0];
    const RuleId rule = grammar_.rules_of[grammar_.after_dot[accept]][0];
    const auto count = static_cast<uint32_t>(forest_.entries.size());
    forest_.root =
        ToId<NodeRef>(forest_.entries.Add(Entry::OfRule(Raw(rule), 0, count, 0, forest_.end())));
    outcome_ = Outcome::kAccepted;
  }

  void Apply(const Edits& edits, SyntaxError& report) {
    for (const Edit& edit : edits) {
      while (at_ < edit.at && FeedNext()) {
      }
      if (at_ < edit.at) return;
      if (edit.insert == kNone<SymbolId>) {
        Delete(report, edit.mistake);
      } else if (!Insert(edit.insert, report, edit.mistake)) {
        return;
      }
    }
  }

  // The end of the last token, or of what was skipped after it.
  uint32_t Offset() const {
    return std::max(forest_.end(), damage_.skipped.empty() ? 0 : damage_.skipped.back().end);
  }

  Change& ChangeHere(Mistake mistake, uint32_t end_before) {
    if (std::exchange(changed_at_, at_) != at_ || changes_.empty()) {
      changes_.push_back({tokens_[at_].token, mistake, end_before});
    }
    return changes_.back();
  }

  bool Insert(SymbolId terminal, SyntaxError& report, Mistake mistake = Mistake::kOther) {
    const uint32_t offset = Offset();
    const bool has_opener = changed_at_ == at_ && !changes_.empty() && changes_.back().opener;
    const std::optional<OpenBracket> open =
        has_opener ? std::nullopt : driver_.OpenBracketFor(std::span(&terminal, 1));
    if (!Note(driver_.Take({terminal, offset, offset}))) return false;
    damage_.missing.emplace_back(offset, terminal);
    Change& change = ChangeHere(mistake, offset);
    change.inserted.push_back(TerminalText(grammar_, terminal));
    if (open) overhead_ += open->entries_passed / kEntriesPassedPerStep;
    // An opener that was itself inserted has no place to point at.
    if (open && open->opener.start < open->opener.end) change.opener = open->opener;
    const uint32_t place = change.mistake == Mistake::kUnfinishedLine && !change.last_deleted
                               ? offset
                               : tokens_[at_].token.start;
    report.repairs.push_back(
        {Repair::Kind::kInsert, grammar_.symbols[terminal].name, place, place});
    return true;
  }

  void Delete(SyntaxError& report, Mistake mistake = Mistake::kOther) {
    const bool follows_deletion = changed_at_ == at_ && !changes_.empty() &&
                                  report.repairs.back().kind == Repair::Kind::kDelete;
    const ScannedToken token = tokens_[at_].token;
    // A replacement is complete, and what is deleted after it is a change of its own.
    if (!changes_.empty() && changes_.back().last_deleted && !follows_deletion)
      changed_at_ = SIZE_MAX;
    ChangeHere(mistake, Offset()).last_deleted = token;
    changed_at_ = ++at_;
    if (follows_deletion) {
      report.repairs.back().end = token.end;
    } else {
      report.repairs.push_back({Repair::Kind::kDelete, "", token.start, token.end});
    }
    if (token.start == token.end) return;
    if (!damage_.skipped.empty() && damage_.skipped.back().end > forest_.end()) {
      damage_.skipped.back().end = token.end;
    } else {
      damage_.skipped.push_back({Offset(), token.start, token.end});
    }
  }

  Driver& driver_;
  Input& input_;
  ForestData& forest_;
  const GrammarData& grammar_;
  const Limits& limits_;
  const std::atomic<bool>* cancel_;
  std::vector<SyntaxError>& errors_;
  TokenWindow tokens_;
  std::deque<Stretch> stretches_;  // Within the window.
  std::optional<EditCosts> costs_;
  size_t credit_;
  size_t overhead_ = 0;
  Expectations expectations_{driver_};
  std::optional<ShortestSentences> shortest_;
  Damage damage_;
  std::vector<Change> changes_;  // For the present error.
  size_t changed_at_ = 0;
  Outcome outcome_ = Outcome::kShifted;
  size_t at_ = 0;
  size_t last_error_ = SIZE_MAX;
  size_t quiet_until_ = 0;  // As in yacc, an error so soon after the last is not reported.
};

}  // namespace

Outcome ParseWithRecovery(Driver& driver, Input& input, const Limits& limits,
                          const std::atomic<bool>* cancel, std::vector<SyntaxError>& errors) {
  return Recovery(driver, input, limits, cancel, errors).Run();
}

}  // namespace coppice::internal
