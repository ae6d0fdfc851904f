// LR for a table with one action wherever it has any.

#ifndef COPPICE_CODEGEN_SKELETON_LR_PARSER_H_
#define COPPICE_CODEGEN_SKELETON_LR_PARSER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "codegen/skeleton/session.h"
#include "runtime/lr_stack.h"

namespace coppice::internal {

struct LrTables {
  // A shift or a goto, with nothing folded into it.
  struct Move {
    uint32_t state;
    uint32_t symbol;
    uint32_t row;
  };

  Slice<Cell> cells;
  Slice<uint32_t> start_rows;  // By entry point.
  Slice<Move> moves;           // Sorted.
  Slice<Move> nonassociative;  // The shifts that `%nonassoc` made errors. They have no row.
};

// Outside the loop of Run it always stands just after a shift.
class LrParser {
 public:
  static constexpr bool kCanFork = false;

  LrParser(Session& session, const LrTables& tables)
      : session_(session), tables_(tables), stack_(tables.cells.data(), session.entries()) {
    stack_.slots().Add({tables.start_rows[session.entry_point()], 0});
  }

  std::optional<Error> Run() {
    for (;;) {
      Slice<ScannedToken> tokens = session_.tokens().Drain();
      // Only the first of a batch can be kNoMatch.
      if (tokens[0].symbol != kNoMatch && !stack_.Run(tokens, TreeData::kMaxEntries)) {
        return session_.TooLarge(tokens[0]);
      }
      if (tokens.empty()) continue;
      const ScannedToken token = tokens[0];
      session_.tokens().PutBack(tokens.From(1));
      if (Accepts(token)) return std::nullopt;
      const uint32_t stopped_in = StateOfRow(tables_.cells.data(), stack_.slots().back().row);
      Undo();
      if (token.symbol != kNoMatch && session_.Feed(*this, token)) continue;
      const auto is_this_shift = [&](const LrTables::Move& move) {
        return move.state == stopped_in && move.symbol == Raw(token.symbol);
      };
      const auto could_stand = [this](SymbolId terminal) {
        const ScannedToken imagined = {terminal, 0, 0};
        return CanTake({&imagined, 1});
      };
      return session_.SyntaxError(
          token, could_stand,
          std::any_of(tables_.nonassociative.begin(), tables_.nonassociative.end(), is_this_shift));
    }
  }

  // Changes nothing if the token cannot stand here.
  bool Take(ScannedToken token) {
    Slice<ScannedToken> rest = {&token, 1};
    const bool is_taken = stack_.Run(rest, UINT32_MAX) && (rest.empty() || Accepts(token));
    Undo();
    return is_taken;
  }

  bool CanTake(Slice<ScannedToken> tokens) {
    const size_t entry_count = session_.entries().size();
    const bool can_take = std::all_of(tokens.begin(), tokens.end(),
                                      [this](const ScannedToken& token) { return Take(token); });
    session_.entries().SetSize(entry_count);
    Undo();
    return can_take;
  }

 private:
  const LrTables::Move* FindMove(uint32_t row, SymbolId symbol) const {
    const auto wanted = std::make_pair(StateOfRow(tables_.cells.data(), row), Raw(symbol));
    const auto key = [](const LrTables::Move& move) {
      return std::make_pair(move.state, move.symbol);
    };
    const LrTables::Move* found =
        std::partition_point(tables_.moves.begin(), tables_.moves.end(),
                             [&](const LrTables::Move& move) { return key(move) < wanted; });
    return found != tables_.moves.end() && key(*found) == wanted ? found : nullptr;
  }

  // No cell shifts the end of input, so the stack stops just short of that.
  bool Accepts(const ScannedToken& token) const {
    return token.symbol == kEnd && FindMove(stack_.slots().back().row, kEnd) != nullptr;
  }

  void Undo() {
    stack_.Undo([this](uint32_t row, uint32_t index) {
      const FlatTree& tree = session_.tree();
      return FindMove(row, tree.SymbolOf(index, tree.entries[index].chain()))->row;
    });
  }

  Session& session_;
  const LrTables& tables_;
  LrStack stack_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_LR_PARSER_H_
