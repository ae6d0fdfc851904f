// Parses text by any context-free grammar.
//
//   absl::StatusOr<coppice::Parser> parser = coppice::Parser::FromText(R"(
//     %token NUM /[0-9]+/
//     %left "+"
//     E -> E "+" E | NUM
//   )");
//   coppice::ParseResult result = parser->Parse("1 + 2");
//   std::cout << result.tree();
//
// The parser runs as plain LR wherever the table has no conflict and as GLR where it has one.
// Either way the result is a forest, which usually holds one tree.
//
// A Parser is immutable and cheap to copy, and many threads may parse with it at once.

#ifndef COPPICE_PARSER_H_
#define COPPICE_PARSER_H_

#include <atomic>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "coppice/diagnostic.h"
#include "coppice/forest.h"
#include "coppice/grammar.h"
#include "coppice/options.h"
#include "coppice/table.h"
#include "coppice/tree.h"

namespace coppice {

namespace internal {
struct ParserData;
struct PushState;
}  // namespace internal

// One change that error repair made to the input.
struct Repair {
  enum class Kind { kInsert, kDelete };

  Kind kind = Kind::kInsert;
  std::string token;  // The name of the terminal that was inserted.
  size_t start = 0;   // Byte offsets of the deleted text. For an insertion, both are its place.
  size_t end = 0;
};

// A place where the input stops being the start of a sentence.
struct SyntaxError : Diagnostic {
  std::string found;                  // The token or stray character; empty at the end of input.
  std::vector<std::string> expected;  // The names of exactly the terminals that could come here.

  // With ParseOptions::recover, how the parse went on.
  std::vector<Repair> repairs;
  bool fell_back = false;  // The search found no repair, so input was skipped or constructs closed.
};

// The trees of an input, or why it has none.
class ParseResult {
 public:
  // Whether the input is a sentence of the grammar.
  bool ok() const { return status_.ok(); }

  // Why the parse failed. If `errors` is empty, the parse could not be done at all: for example, it
  // exceeded a limit, or was given an entry point or a token that the grammar does not have.
  const absl::Status& status() const { return status_; }
  std::span<const SyntaxError> errors() const { return errors_; }

  // Every tree, and the first of them. Both are empty unless the result is ok or repaired.
  const Forest& forest() const { return forest_; }
  Tree tree() const { return forest_.TreeAt(0).value_or(Tree()); }

 private:
  friend struct internal::Access;
  ParseResult() = default;

  absl::Status status_;
  std::vector<SyntaxError> errors_;
  Forest forest_;
};

// A token from the caller's own lexer.
struct Token {
  SymbolId symbol{};  // A terminal; see Grammar::FindSymbol.
  size_t start = 0;   // Byte offsets into the text.
  size_t end = 0;
};

// The choices for one parse.
struct ParseOptions {
  std::string_view start{};      // One of the grammar's entry points; by default the first.
  std::string_view file_name{};  // For messages.

  // Go on after each syntax error, and give a whole tree of the repaired input.
  bool recover = false;

  // Runs between the lexer and the parser. It is called with each token, and finally with `$end`,
  // and appends to `out` the tokens that the parser should see instead: the same token, another,
  // none or several, in order.
  std::function<void(const Token& token, std::vector<Token>& out)> hook{};

  // An earlier result to take memory from, which makes parsing large inputs faster. That result
  // loses its forest. Memory that a Tree or a Forest still holds is left alone.
  ParseResult* reuse = nullptr;

  // Setting this flag, from any thread, makes the parse fail soon with
  // absl::StatusCode::kCancelled.
  const std::atomic<bool>* cancel = nullptr;
};

// A parse that takes its tokens one at a time. Parser::Begin makes one.
class PushParser {
 public:
  PushParser(PushParser&& other) noexcept;
  PushParser& operator=(PushParser&& other) noexcept;
  ~PushParser();

  // If the terminal can come next, consumes it and appends a copy of its text to the input. If not,
  // returns false and changes nothing.
  bool Push(SymbolId terminal, std::string_view text);

  // Appends text that is not a token, such as a space.
  void Skip(std::string_view text);

  // Exactly the terminals that may come next, with `$end` last.
  std::vector<SymbolId> Expected();

  // Ends the input. The result owns its text.
  ParseResult Finish() &&;

 private:
  friend class Parser;
  explicit PushParser(std::unique_ptr<internal::PushState> state);

  std::unique_ptr<internal::PushState> state_;
};

// A table and a lexer, ready to run.
class Parser {
 public:
  // Making a parser takes three steps: reading the grammar, building its table and building its
  // lexer. Each of these functions takes the steps that remain. On failure, DiagnosticsOf(status)
  // has every fault that was found.
  static absl::StatusOr<Parser> FromText(std::string_view grammar, const Options& options = {});
  static absl::StatusOr<Parser> FromFile(const std::string& path, const Options& options = {});
  static absl::StatusOr<Parser> FromGrammar(const Grammar& grammar, const Options& options = {});
  static absl::StatusOr<Parser> FromTable(const Table& table, const Options& options = {});

  // Borrows the text, which must outlive the result and its trees.
  ParseResult Parse(std::string_view text, const ParseOptions& options = {}) const;

  // Takes the text: a temporary or moved std::string lives on in the result.
  template <std::same_as<std::string> String>
  ParseResult Parse(String&& text, const ParseOptions& options = {}) const {
    return ParseOwned(std::forward<String>(text), options);
  }

  // Parses the caller's own tokens, given in order and without `$end`. Borrows the text that their
  // offsets refer to.
  ParseResult ParseTokens(std::span<const Token> tokens, std::string_view text,
                          const ParseOptions& options = {}) const;

  // Starts a parse of tokens that are yet to come. Of the options, `start` and `file_name` apply.
  absl::StatusOr<PushParser> Begin(const ParseOptions& options = {}) const;

  // Exactly the terminals that may follow the text, for completion. Fails if the text is not the
  // start of a sentence.
  absl::StatusOr<std::vector<SymbolId>> ExpectedAfter(std::string_view text,
                                                      const ParseOptions& options = {}) const;

  // The grammar and the table that it parses with.
  const Grammar& grammar() const { return table().grammar(); }
  const Table& table() const;

 private:
  friend struct internal::Access;
  explicit Parser(std::shared_ptr<const internal::ParserData> data) : data_(std::move(data)) {}

  ParseResult ParseOwned(std::string text, const ParseOptions& options) const;

  std::shared_ptr<const internal::ParserData> data_;
};

}  // namespace coppice

#endif  // COPPICE_PARSER_H_
