// What an edit costs: the less likely the mistake that it would undo, the more.
//
// The kind of mistake sets the cost, and is told from the grammar and from the text's spelling and
// layout. The text's own habits then adjust it, so that `f(a b)` gets the token that most often
// stands between two names in that file.

#ifndef COPPICE_ENGINE_REPAIR_EDIT_COSTS_H_
#define COPPICE_ENGINE_REPAIR_EDIT_COSTS_H_

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "engine/repair/token_statistics.h"
#include "engine/repair/token_window.h"
#include "grammar/grammar_data.h"
#include "runtime/brackets.h"

namespace coppice::internal {

// Mistakes that are reported where they were made, and not where the parser noticed them.
enum class Mistake { kOther, kMisspelling, kUnfinishedLine };

struct EditCost {
  int cost;
  Mistake mistake = Mistake::kOther;
};

class EditCosts {
 public:
  // A misspelt operator may have been read as several tokens, as `=>` for `>=`.
  static constexpr size_t kMostJoined = 3;

  // The space before token `at`.
  struct Gap {
    ScannedToken before;  // Its symbol is kNoMatch at the start of the text.
    size_t at;
    ScannedToken after;
    bool ends_line = false;
    bool dedents = false;       // The next line is indented less.
    SymbolId meant = kNoMatch;  // What `after` was to be, if it is a broken token.
  };

  EditCosts(const GrammarData& grammar, Slice<BracketPair> brackets, std::string_view text,
            TokenWindow& tokens);

  // Prepares for the error at that token. `taken` has the tokens before it.
  void Learn(Slice<Entry> taken, size_t error);

  // Those that the text has used most come first.
  const std::vector<SymbolId>& insertable() const { return insertable_; }

  Gap GapAt(const ScannedToken& before, size_t at);

  EditCost OfInsertion(const Gap& gap, SymbolId terminal) const;
  EditCost OfDeletion(const Gap& gap) const;

  // Of `count` tokens after the gap. Several are replaced only as a misspelling.
  std::optional<EditCost> OfReplacement(const Gap& gap, size_t count, SymbolId terminal) const;

 private:
  struct Roles {
    bool is_value = false;      // A token with a pattern, or a literal such as `null` in its place.
    bool is_separator = false;  // It stands between the items of a list.
    bool is_terminator = false;  // It ends a rule.
    bool is_opener = false;
    bool is_closer = false;
    std::vector<SymbolId>
        infixes{};  // Of a nonterminal: what its recursion puts between its items.
  };

  void FindValues();
  void FindPunctuation(const Rule& rule);

  // Whether people write it with no space beside it, so that it is no part of an operator there.
  bool TouchesAnyway(SymbolId terminal) const;
  ScannedToken TokenAt(size_t at) const { return tokens_.From(at).tokens[0]; }

  // How well the text's habits suit the tokens from the gap up to `limit`, less how well they suit
  // the terminal in their place. That may be kNone.
  int Adjustment(const Gap& gap, size_t limit, SymbolId terminal) const;

  const GrammarData& grammar_;
  std::string_view text_;
  TokenWindow& tokens_;
  IdVector<SymbolId, Roles> roles_;  // For nonterminals too.
  TokenStatistics statistics_;
  std::vector<SymbolId> insertable_;
  absl::flat_hash_map<size_t, SymbolId> meant_;  // By the broken tokens seen for this error.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_EDIT_COSTS_H_
