// Text that starts as a token does, and matches none. It counts as one token, so that the rest of a
// faulty string is not read as names and operators:
//
//   "C:\dir", 1       the DFA dies at `d`, goes back into the string's loop, and ends at the quote
//   f("abc);          it dies at the end of the line, and `);` is left to be read again

#ifndef COPPICE_RUNTIME_BROKEN_TOKEN_H_
#define COPPICE_RUNTIME_BROKEN_TOKEN_H_

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "runtime/dfa_table.h"
#include "runtime/utf8.h"

namespace coppice::internal {

class BrokenToken {
 public:
  BrokenToken(const DfaTable& dfa, std::string_view text, size_t start, bool takes_bytes)
      : dfa_(dfa), text_(text), start_(start), takes_bytes_(takes_bytes), stop_(start) {
    size_t line_end = std::string_view::npos;
    for (; stop_ < text_.size(); stop_ = After(stop_)) {
      if (IsLineBreak(text_[stop_])) line_end = std::min(line_end, stop_);
      if (stop_ > line_end && stop_ - line_end > kFurthest) {
        stop_ = std::string_view::npos;
        break;
      }
      const DfaTable::State next = Step(state_, stop_);
      if (next == DfaTable::kDead) break;
      Enter(next);
    }
    const DfaTable::State stopped_in = state_;
    end_ = Resume();
    goes_on_ = end_ != std::string_view::npos;
    if (!goes_on_) end_ = CutShort(std::min(stop_, line_end));
    state_ = stopped_in;
  }

  // The character at which the DFA gives out and its state there. Npos if that is too far to look.
  size_t stop() const { return stop_; }
  DfaTable::State state() const { return state_; }

  // Whether the token goes on after that character, to a proper end.
  bool goes_on() const { return goes_on_; }
  size_t end() const { return end_; }

  size_t After(size_t at) const { return at + (takes_bytes_ ? 1 : CharacterAt(text_, at).size); }

 private:
  // This bounds what is read and then given back, so that many faults take linear time.
  static constexpr size_t kFurthest = 4096;
  static constexpr size_t kMostGivenBack = 8;

  static constexpr std::string_view kClosers = "\"'`/|$%)]}>";
  static constexpr std::string_view kTrailers = " )]}>,;:";

  static bool IsAmong(char byte, std::string_view bytes) {
    return bytes.find(byte) != std::string_view::npos;
  }
  static bool IsLineBreak(char byte) { return IsAmong(byte, "\r\n"); }

  DfaTable::State Step(DfaTable::State state, size_t at) const {
    for (const size_t end = After(at); at < end; ++at) state = dfa_.Step(state, text_[at]);
    return state;
  }

  void Enter(DfaTable::State next) {
    const DfaTable::Row& row = dfa_.rows[next];
    if (next != loop_ && std::find(row.begin(), row.end(), next) != row.end()) loop_ = next;
    has_matched_ = has_matched_ || dfa_.Terminals(next)[0] != kNoMatch;
    state_ = next;
  }

  // Only a token with a closer of its own can be told to have ended.
  size_t Resume() {
    if (loop_ == DfaTable::kDead || has_matched_) return std::string_view::npos;
    for (size_t at = stop_; at < text_.size() && at - stop_ < kFurthest; at = After(at)) {
      DfaTable::State next = Step(state_, at);
      if (next == DfaTable::kDead && IsLineBreak(text_[at])) break;
      if (next == DfaTable::kDead) next = Step(loop_, at);
      Enter(next == DfaTable::kDead ? loop_ : next);
      if (!has_matched_) continue;
      if (dfa_.verdicts[state_].is_final && IsAmong(text_[at], kClosers)) return After(at);
      break;
    }
    return std::string_view::npos;
  }

  // Punctuation at the end of the line most likely belongs after the missing closer.
  size_t CutShort(size_t stop) const {
    size_t end = std::max(stop, After(start_));
    if (end < text_.size() && !IsLineBreak(text_[end])) return end;
    while (end > After(start_) && stop - end < kMostGivenBack &&
           IsAmong(text_[end - 1], kTrailers)) {
      --end;
    }
    return end;
  }

  const DfaTable& dfa_;
  std::string_view text_;
  size_t start_;
  bool takes_bytes_;
  size_t stop_;
  size_t end_ = 0;
  bool goes_on_ = false;
  bool has_matched_ = false;
  DfaTable::State state_ = DfaTable::kStart;
  DfaTable::State loop_ = DfaTable::kDead;  // The latest state that some byte leads back to.
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_BROKEN_TOKEN_H_
