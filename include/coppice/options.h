// The choices made on the way from a grammar's text to a parser. Each step reads the fields that
// concern it, so one value serves them all:
//
//   coppice::Parser::FromText(text, {.method = coppice::Method::kIelr});

#ifndef COPPICE_OPTIONS_H_
#define COPPICE_OPTIONS_H_

#include <atomic>
#include <cstddef>
#include <optional>
#include <string>

namespace coppice {

// How a grammar's text is written.
enum class Notation {
  kBnf,   // As textbooks print grammars: only `|` is an operator.
  kEbnf,  // Quoted literals, token patterns, and the operators `| ( ) * + ? [ ] { }`.
  kYacc,  // Bison's, with the code skipped.
};

// How a table is built. Each LR method parses every grammar; a stronger one leaves fewer conflicts.
enum class Method {
  kLr0,
  kSlr,
  kLalr,
  kIelr,  // Acts as canonical LR(1) does, at about the size of LALR(1).
  kLr1,   // Canonical LR(1).
  kLl,    // Full LL(k), top down. It parses only if the table has no open conflict.
};

// What becomes of the conflicts that a grammar's declarations leave open.
enum class ConflictPolicy {
  kGlr,    // Keep every action, and follow them all when parsing.
  kYacc,   // Shift, or else reduce by the earlier rule.
  kError,  // Refuse the grammar.
};

// Bounds on time and memory. A call that exceeds one fails with
// absl::StatusCode::kResourceExhausted and a message that names it, unless its comment says
// otherwise.
struct Limits {
  // Reading.
  size_t grammar_size = 5'000'000;  // Bytes of a grammar, or of a lexicon.
  size_t grammar_nesting = 200;     // Groups within groups in a rule or a pattern; at most 1,000.
  size_t table_size = 100'000'000;  // Bytes of a saved table.

  // Building. A state that is far larger than most counts as several.
  size_t parser_states = 200'000;
  size_t lexer_states = 50'000;  // At most 65,535.

  // One parse. A Parser keeps the limits that it was made with.
  size_t input_size = 1'000'000'000;  // Bytes; at most 4,294,967,294.
  size_t forest_nodes = 100'000'000;  // Tokens, nodes and their alternatives.
  size_t glr_steps = 200'000'000;     // GLR's work, beyond an allowance for each token.
  size_t repair_steps = 1'000'000;    // For one error. Past it, repair falls back to skipping.

  // For building an LL table, and for the searches of an analysis. A search that runs out of steps
  // does not fail, but ends undecided.
  size_t search_steps = 50'000'000;
};

// Token patterns for a grammar that has none of its own, such as a yacc file.
struct Lexicon {
  std::string text{};       // `%token` and `%skip` lines, in the EBNF notation.
  std::string file_name{};  // For diagnostics.
};

// What to read a grammar as, and what to build from it.
struct Options {
  // By default the extension of `file_name` decides, or else it is guessed from the text.
  std::optional<Notation> notation{};
  std::string file_name{};
  std::optional<Lexicon> lexicon{};
  // By default LALR(1), or what a yacc file's `lr.type` says.
  std::optional<Method> method{};
  // The LL lookahead, by default 1. For Compare, the largest to try, by default 3.
  std::optional<size_t> k{};
  // By default kGlr, or kYacc for a yacc file with no `%glr-parser`.
  std::optional<ConflictPolicy> conflicts{};
  Limits limits{};
  // Setting this flag, from any thread, makes the call fail soon with absl::StatusCode::kCancelled.
  // The call's result does not keep the pointer.
  const std::atomic<bool>* cancel = nullptr;
};

}  // namespace coppice

#endif  // COPPICE_OPTIONS_H_
