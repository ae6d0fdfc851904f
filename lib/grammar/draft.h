// A grammar as its author gave it: names not yet resolved, and EBNF not yet lowered. Each notation
// and the builder make a Draft, and Compile turns any of them into a Grammar.

#ifndef COPPICE_GRAMMAR_DRAFT_H_
#define COPPICE_GRAMMAR_DRAFT_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coppice/options.h"
#include "pattern/pattern.h"
#include "support/ids.h"
#include "support/source.h"

namespace coppice::internal {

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
    kOptional,    // This has one part.
    kZeroOrMore,  // These two have one too, or a second that stands between repetitions.
    kOneOrMore,
    kCall,  // The atom names a rule with parameters, and the parts are its arguments.
  };

  Kind kind = Kind::kSequence;
  Atom atom{};
  std::vector<Expression> parts{};
  Span span{};
  bool in_brackets = false;  // Written `[x]` or `{x}`, not `x?` or `x*`.
  std::string name{};        // Given with `@`.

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
  std::vector<std::string> parameters{};
  Expression rhs{};  // A sequence, whose span is the alternative's.
  std::optional<Atom> prec{};
  int priority = 0;
  std::optional<int> dprec{};
  std::string label{};
  ExpectedConflicts expected{};
};

inline constexpr std::string_view kMainMode = "main";

// When the lexer looks for a token or a skip, and what it does on finding it.
struct Scanning {
  std::vector<std::string> modes{};  // Empty for the main mode alone.
  std::string push{};                // After any pop.
  bool pop = false;
  std::optional<std::string> until{};  // The match only opens the token, and this closes it.
  Span span{};

  bool changes_mode() const { return pop || !push.empty(); }
  bool is_plain() const { return !changes_mode() && !until; }
  bool AppliesIn(std::string_view mode) const {
    return modes.empty() ? mode == kMainMode : std::ranges::count(modes, mode) > 0;
  }
};

struct SkipDraft {
  PatternDraft pattern{};
  Scanning scanning{};
};

// What a declaration of the same name says of some tokens.
enum class Trait { kIgnoreCase, kSoft, kNoSplit, kDrop, kReserve };
inline constexpr std::array<std::string_view, 5> kTraitKeys = {"ignore-case", "soft", "no-split",
                                                               "drop", "reserve"};

struct TraitDraft {
  Trait trait{};
  std::vector<Atom> tokens{};  // None for every literal.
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
  Scanning scanning{};
  Role role = Role::kOrdinary;
  bool implied = false;  // No `%token` declared it, so it is left out unless a rule has it.
};

enum class Associativity { kLeft, kRight, kNonassoc, kUnstated };
inline constexpr std::array<std::string_view, 4> kAssociativityKeys = {"left", "right", "nonassoc",
                                                                       "precedence"};

inline std::string DirectiveOf(Associativity associativity) {
  return std::string("%").append(kAssociativityKeys[Raw(associativity)]);
}

struct PrecedenceLevel {
  Associativity associativity = Associativity::kUnstated;
  std::vector<Atom> tokens{};
};

// The states in which Bison's parser reduces on a token that cannot come next.
enum class DefaultReductions { kMost, kConsistent, kAccepting };
inline constexpr std::array<std::string_view, 3> kDefaultReductionKeys = {"most", "consistent",
                                                                          "accepting"};

// What a grammar asks for unless Options says otherwise.
struct Preferences {
  Method method = Method::kLalr;
  ConflictPolicy conflicts = ConflictPolicy::kGlr;
  ExpectedConflicts expected{};

  // These two decide only which stack the `error` rules unwind.
  std::optional<DefaultReductions> default_reductions{};  // Unless stated, the method chooses.
  bool corrects_lookahead = false;                        // Bison's LAC.
};

// What a name is that has neither a rule nor a `%token`.
enum class UndefinedNames {
  kTerminals,            // It matches its own spelling.
  kTerminalsIfCapitals,  // Any other is an error if a token is declared by name, else a warning.
  kErrors,
};

struct Draft {
  // The one to write it back in. Only notation/ may branch on it: whatever else sets a notation's
  // grammars apart is a property below.
  Notation notation = Notation::kEbnf;
  UndefinedNames undefined_names = UndefinedNames::kTerminalsIfCapitals;
  bool rules_inherit_precedence = true;   // From their last terminal.
  bool prec_may_shed_precedence = false;  // By naming a token that has none, as Bison allows.
  bool favors_priority = true;            // Whether a suggested fix tries `%priority` first.
  bool lints_repetitions = true;          // False if a rewrite made the repetitions.
  bool is_rewritten = false;              // Then its sources no longer spell it.

  std::vector<std::shared_ptr<const Source>> sources;  // What the spans point into.
  std::vector<TokenDraft> tokens;                      // Each name once; the earlier wins a tie.
  std::vector<Atom> nonterminals;  // Declared as such, whether or not they have rules.
  std::vector<SkipDraft> skips;
  std::vector<TraitDraft> traits;
  bool takes_bytes = false;
  std::vector<PrecedenceLevel> levels;  // Loosest first.
  std::vector<Atom> entry_points;
  std::vector<RuleDraft> rules;
  Preferences preferences;
  Limits limits;  // Kept, so that a changed copy compiles under the same.
};

// Visits each mention of a symbol, in the order of the text.
template <typename Visit>
void ForEachAtom(const Expression& expression, const Visit& visit) {
  if (expression.kind == Expression::Kind::kAtom) visit(expression.atom);
  for (const Expression& part : expression.parts) ForEachAtom(part, visit);
}

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_DRAFT_H_
