#include "coppice/parser.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/driver.h"
#include "engine/parser_data.h"
#include "engine/syntax_error.h"
#include "forest/dprec.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {

using namespace internal;

struct Access::Results {
  static ParseResult Success(std::shared_ptr<ForestData> forest) {
    ParseResult result;
    result.forest_ = Wrap<Forest>(std::move(forest));
    return result;
  }

  static ParseResult Failure(absl::Status status, std::vector<SyntaxError> errors = {}) {
    ParseResult result;
    result.status_ = std::move(status);
    result.errors_ = std::move(errors);
    return result;
  }

  static void MoveMemory(ParseResult& from, ForestData& to) {
    const auto old = std::const_pointer_cast<ForestData>(Pointer(from.forest_));
    from = Failure(absl::FailedPreconditionError("this result gave its memory to a later parse"));
    if (old.use_count() != 1) return;
    const auto move = [](auto& source, auto& target) {
      target = std::move(source);
      target.SetSize(0);
    };
    move(old->entries, to.entries);
    move(old->nodes, to.nodes);
    move(old->packings, to.packings);
  }
};

namespace {

using Results = Access::Results;

// The caller's own tokens, in the place of a Tokenizer.
struct GivenTokens {
  std::span<const Token> rest;
  uint32_t text_size;

  ScannedToken Next() {
    if (rest.empty()) return {kEnd, text_size, text_size};
    const Token& token = rest.front();
    rest = rest.subspan(1);
    return {token.symbol, static_cast<uint32_t>(token.start), static_cast<uint32_t>(token.end)};
  }
  static std::span<const SymbolId> Rivals(const ScannedToken& /*token*/) { return {}; }
  static size_t DeadEnd(size_t start) { return start; }
};

absl::Status CheckTokens(const GrammarData& grammar, std::span<const Token> tokens,
                         size_t text_size) {
  size_t end = 0;
  for (const Token& token : tokens) {
    const auto fault = [&](std::string_view cause) {
      return absl::InvalidArgumentError(Cat("token ", &token - tokens.data(), " ", cause));
    };
    if (token.symbol == kEnd || !grammar.IsTerminal(token.symbol))
      return fault("is not one of the grammar's terminals");
    if (token.start > token.end || token.end > text_size)
      return fault("does not lie within the text");
    if (token.start < std::exchange(end, token.end))
      return fault("starts before the one before it ends");
  }
  return absl::OkStatus();
}

absl::StatusOr<StateId> StartState(const GrammarData& grammar, std::string_view name) {
  std::vector<std::string> names;
  for (size_t i = 0; i < grammar.entry_points.size(); ++i) {
    const std::string& known = grammar.symbols[grammar.entry_points[i]].name;
    if (name.empty() || name == known) return ToId<StateId>(i);
    names.push_back(Printable(known));
  }
  return absl::NotFoundError(Cat(Printable(name), " is not an entry point; the grammar has ",
                                 Listed(names, "and"), ", and %start adds more"));
}

template <typename Tokens>
ParseResult Run(const ParserData& parser, const std::shared_ptr<const Source>& source,
                Tokens tokens, const ParseOptions& options) {
  const GrammarData& grammar = DataOf(parser.table).grammar();
  const absl::StatusOr<StateId> start = StartState(grammar, options.start);
  if (!start.ok()) return Results::Failure(start.status());
  if (source->text().size() >= UINT32_MAX) {
    return Results::Failure(absl::ResourceExhaustedError("an input must be smaller than 4 GiB"));
  }
  auto forest = std::make_shared<ForestData>(parser.table.grammar(), parser.packed.chains, source,
                                             std::min(parser.limits.forest_nodes, kMaxForestNodes));
  if (options.reuse != nullptr) Results::MoveMemory(*options.reuse, *forest);
  // A guess that spares most parses their regrowth. Room that is not used costs no memory.
  forest->entries.Reserve(std::min(source->text().size() / 3 + 16, forest->max_nodes));

  Driver driver(parser, *start, *forest);
  ScannedToken token{};
  const Outcome outcome = driver.Run(tokens, token);
  if (outcome == Outcome::kTooLarge) return Results::Failure(forest->TooLarge());
  if (outcome == Outcome::kRejected) {
    const SyntaxError error =
        DescribeError(grammar, *source, token, tokens.DeadEnd(token.start), driver.Expected());
    return Results::Failure(StatusOf({Diagnostic(error)}), {error});
  }
  ApplyDprec(*forest);
  return Results::Success(std::move(forest));
}

ParseResult RunOnText(const ParserData& parser, const std::shared_ptr<const Source>& source,
                      const ParseOptions& options) {
  Backtracker backtracker(parser.lexer, source->text());
  return Run(parser, source, Tokenizer(parser.lexer, source->text(), backtracker), options);
}

std::shared_ptr<const Source> Borrow(std::string_view text, const ParseOptions& options) {
  return std::make_shared<const Source>(options.file_name, Source::Borrowed{text});
}

}  // namespace

absl::StatusOr<Parser> Parser::FromText(std::string_view grammar, const Options& options) {
  const absl::StatusOr<Grammar> read = Grammar::FromText(grammar, options);
  return read.ok() ? FromGrammar(*read, options) : read.status();
}

absl::StatusOr<Parser> Parser::FromFile(const std::string& path, const Options& options) {
  const absl::StatusOr<Grammar> read = Grammar::FromFile(path, options);
  return read.ok() ? FromGrammar(*read, options) : read.status();
}

absl::StatusOr<Parser> Parser::FromGrammar(const Grammar& grammar, const Options& options) {
  const absl::StatusOr<Table> table = Table::Build(grammar, options);
  return table.ok() ? FromTable(*table, options) : table.status();
}

absl::StatusOr<Parser> Parser::FromTable(const Table& table, const Options& options) {
  absl::StatusOr<Lexer> lexer = Lexer::Build(DataOf(table).grammar(), options.limits);
  if (!lexer.ok()) return lexer.status();
  return Parser(std::make_shared<const ParserData>(
      ParserData{table, Pack(DataOf(table)), *std::move(lexer), options.limits}));
}

const Table& Parser::table() const { return data_->table; }

ParseResult Parser::Parse(std::string_view text, const ParseOptions& options) const {
  return RunOnText(*data_, Borrow(text, options), options);
}

ParseResult Parser::ParseOwned(std::string text, const ParseOptions& options) const {
  return RunOnText(*data_, std::make_shared<const Source>(options.file_name, std::move(text)),
                   options);
}

ParseResult Parser::ParseTokens(std::span<const Token> tokens, std::string_view text,
                                const ParseOptions& options) const {
  absl::Status status = CheckTokens(DataOf(grammar()), tokens, text.size());
  if (!status.ok()) return Results::Failure(std::move(status));
  return Run(*data_, Borrow(text, options), GivenTokens{tokens, static_cast<uint32_t>(text.size())},
             options);
}

}  // namespace coppice
