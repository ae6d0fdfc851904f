// A grammar as its author gave it: names not yet resolved, and EBNF not yet lowered. Each notation
// and the builder make a Draft, and Compile turns any of them into a Grammar.

#ifndef COPPICE_GRAMMAR_DRAFT_H_
#define COPPICE_GRAMMAR_DRAFT_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "coppice/options.h"
#include "support/source.h"

namespace coppice::internal {

// How deep groups may nest in a rule or a pattern. It bounds every recursion over them.
inline constexpr size_t kMaxNesting = 200;

// One mention of a symbol.
struct Atom {
  enum class Kind {
    kName,
    kBracketedName,  // `<two words>`, which is never taken for a terminal unless declared one.
    kLiteral,        // "if"; in BNF also bare punctuation.
    kCharacter,      // yacc's '+', a different token from "+".
  };

  Kind kind = Kind::kName;
  std::string text{};  // Valid UTF-8, without quotes or brackets, and with escapes undone.
  Span span{};

  bool is_name() const { return kind == Kind::kName || kind == Kind::kBracketedName; }
};

struct Expression {
  enum class Kind {
    kAtom,
    kSequence,
    kChoice,
    kOptional,  // This and the two below have one part.
    kZeroOrMore,
    kOneOrMore,
  };

  Kind kind = Kind::kSequence;
  Atom atom{};
  std::vector<Expression> parts{};
  Span span{};
  bool in_brackets = false;  // Written `[x]` or `{x}`, not `x?` or `x*`.

  static Expression Of(Atom atom) {
    const Span span = atom.span;
    return {.kind = Kind::kAtom, .atom = std::move(atom), .span = span};
  }
};

// What `%expect` and `%expect-rr` say.
struct ExpectedConflicts {
  std::optional<size_t> shift_reduce{};
  std::optional<size_t> reduce_reduce{};
  Span span{};
};

// One alternative.
struct RuleDraft {
  Atom lhs{};
  Expression rhs{};  // A sequence, whose span is the alternative's.
  std::optional<Atom> prec{};
  int priority = 0;
  std::optional<int> dprec{};
  ExpectedConflicts expected{};
};

struct PatternDraft {
  std::string text{};
  Span span{};  // Of the text between the slashes.
};

struct TokenDraft {
  enum class Role {
    kOrdinary,
    kEndOfInput,  // Another name for `$end`.
    kError,       // yacc's `error`, which no text matches.
  };

  Atom name{};
  std::optional<std::string> alias{};  // A literal that stands for this token in the grammar.
  std::vector<std::string> spellings{};
  std::optional<PatternDraft> pattern{};
  Role role = Role::kOrdinary;
  bool implied = false;  // No `%token` declared it, so it is left out unless a rule has it.
};

enum class Associativity { kLeft, kRight, kNonassoc, kUnstated };

struct PrecedenceLevel {
  Associativity associativity = Associativity::kUnstated;
  std::vector<Atom> tokens{};
};

// What a grammar asks for unless Options says otherwise.
struct Preferences {
  Method method = Method::kLalr;
  ConflictPolicy conflicts = ConflictPolicy::kGlr;
  ExpectedConflicts expected{};
};

struct Draft {
  Notation notation = Notation::kEbnf;                 // Decides what an undefined name is.
  std::vector<std::shared_ptr<const Source>> sources;  // What the spans point into.
  std::vector<TokenDraft> tokens;                      // Each name once.
  std::vector<Atom> nonterminals;  // Declared as such, whether or not they have rules.
  std::vector<PatternDraft> skips;
  std::vector<PrecedenceLevel> levels;  // Loosest first.
  std::vector<Atom> entry_points;
  std::vector<RuleDraft> rules;
  bool rules_inherit_precedence = true;  // From their last terminal.
  Preferences preferences;
};

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_DRAFT_H_
