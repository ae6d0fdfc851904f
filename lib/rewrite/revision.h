// A grammar on its way through a rewrite, and the way back for its trees.
//
// A pass makes one revision from another. Among the symbols of each new rule stand marks, which say
// where a bottom-up parser of the old revision would have reduced:
//
//   1  E -> E + T          E  -> T {2} E'
//   2  E -> T              E' -> + T {1} E' | ε
//
// To walk a new tree from left to right, and shift at each token and reduce at each mark, is then
// to build the old tree. A mark may also come late, and reduce what lies under the top of the
// stack. That is what lets a pass move marks out of a prefix that it must share or remove.
//
// Marks speak only of the revision just before, so passes compose without knowing of each other.

#ifndef COPPICE_REWRITE_REVISION_H_
#define COPPICE_REWRITE_REVISION_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar_data.h"

namespace coppice::internal {

using Symbols = std::vector<SymbolId>;

struct Mark {
  uint32_t at = 0;                   // How many of its rule's symbols come before it.
  uint32_t depth = 0;                // How many trees lie on top of the place where it acts.
  RuleId rule = kNone<RuleId>;       // Reduce by this,
  SymbolId empty = kNone<SymbolId>;  // or else put in an empty tree of this.
};

// The right side of a new rule.
struct Body {
  Symbols symbols{};
  std::vector<Mark> marks{};
  RuleId model = kNone<RuleId>;  // The old rule whose declarations it keeps.

  bool StartsWith(SymbolId symbol) const { return !symbols.empty() && symbols[0] == symbol; }

  // What follows the first `count` symbols, with their marks made late. Each of those symbols must
  // stand for one old tree.
  Body After(size_t count) const;

  // The same, but for a nullable symbol that is taken to be empty.
  Body Without(size_t index) const;

  // This and then `rest`, whose model the result has.
  Body Then(const Body& rest) const;
  Body Then(SymbolId symbol) const { return Then(Body{.symbols = {symbol}}); }
};

struct Revision;

// Null stands for a revision that grew too large, and every pass hands that on.
using RevisionPtr = std::shared_ptr<const Revision>;

struct Revision {
  // Plain rules, with none for `$accept`. A symbol keeps its id from revision to revision. A helper
  // is a part of an EBNF rule, and a new symbol's name is only the one that it would like.
  GrammarData grammar;

  IdVector<SymbolId, SymbolId> ancestor;  // The written nonterminal that it came from, or kNone.
  IdVector<RuleId, RuleId> model;         // In the first revision, or kNone.
  Jagged<RuleId, Mark> marks;
  RevisionPtr before;
  std::string reason;  // For the pass that made it; may be empty.

  // The names of the symbols' ancestors, as a short list in words.
  std::string NamesOf(std::span<const SymbolId> symbols) const;
};

// Builds the next revision.
class Pass {
 public:
  explicit Pass(RevisionPtr from);

  const GrammarData& old() const { return from_->grammar; }

  // An old rule as it is, with the mark that reduces by it.
  Body BodyOf(RuleId rule) const;
  std::vector<Body> BodiesOf(SymbolId nonterminal) const;

  // A new nonterminal, named after the ancestor of `parent`.
  SymbolId Derive(SymbolId parent, std::string_view suffix);

  void Add(SymbolId lhs, Body body);
  void Keep(SymbolId nonterminal);

  // For changes to names, helpers, entry points and the declarations of the latest rule.
  Symbol& symbol(SymbolId id) { return next_->grammar.symbols[id]; }
  Symbols& entry_points() { return next_->grammar.entry_points; }
  Rule& latest() { return rules_[ToId<RuleId>(rules_.size() - 1)]; }

  // Once this is true, Finish will fail.
  bool overflowed() const;

  // Leaves out the rules that are useless or that repeat another.
  RevisionPtr Finish(std::string reason = "");

  // The same, with `finding` and the names of the symbols that it changed as the reason. If it
  // changed none, gives back the old revision.
  RevisionPtr Finish(std::string_view finding, const Symbols& changed);

 private:
  RevisionPtr from_;
  std::shared_ptr<Revision> next_;
  IdVector<RuleId, Rule> rules_;
  IdVector<RuleId, RuleId> models_;
  Jagged<RuleId, Mark> marks_;
  size_t symbol_count_ = 0;
};

// From each nonterminal to the last symbols of its rules, or the other way.
Jagged<SymbolId, SymbolId> LastSymbols(const GrammarData& grammar, bool backwards = false);

// For each symbol on a cycle of the relation, a member of its component that stands for all;
// for the others, kNone.
IdVector<SymbolId, SymbolId> CyclesOf(const Jagged<SymbolId, SymbolId>& relation);

inline bool OnOneCycle(const IdVector<SymbolId, SymbolId>& cycle, SymbolId a, SymbolId b) {
  return cycle[a] != kNone<SymbolId> && cycle[a] == cycle[b];
}

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_REVISION_H_
