#include "coppice/parser.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/parser_data.h"
#include "engine/repair/recovery.h"
#include "engine/session.h"
#include "support/budget.h"

namespace coppice {
namespace {

using namespace internal;

absl::Status CheckSize(const ParserData& parser, const Source& source) {
  return SizeLimit::OfInput(parser.limits).Check(source.name(), source.text().size());
}

ParseResult RunUnguarded(const ParserData& parser, const std::shared_ptr<const Source>& source,
                         const ParseOptions& options, std::optional<std::span<const Token>> given) {
  const absl::StatusOr<StateId> start = StartState(DataOf(parser.table).grammar(), options.start);
  const absl::Status ready = start.ok() ? CheckSize(parser, *source) : start.status();
  if (!ready.ok()) return Access::Results::Make(ready);
  if (options.recover && DataOf(parser.table).ll) {
    return Access::Results::Make(
        absl::InvalidArgumentError("error repair needs one of the LR methods"));
  }
  Session session(parser, *start, source);
  ForestData& forest = session.forest();
  if (options.reuse != nullptr) Access::Results::MoveMemory(*options.reuse, forest);
  // A guess that spares most parses their regrowth. Room that is not used costs no memory.
  forest.entries.Reserve(std::min(source->text().size() / 3 + 32, forest.max_nodes));

  Input input(parser, *source, options, given);
  Lookahead next;
  std::vector<SyntaxError> repaired;
  const Outcome outcome =
      options.recover
          ? ParseWithRecovery(session.driver(), input, parser.limits, options.cancel, repaired)
          : session.driver().Run(input, next);
  if (!input.status().ok()) return Access::Results::Make(input.status());
  if (options.reuse == nullptr && outcome == Outcome::kAccepted) forest.entries.Shrink();
  return session.Conclude(outcome, next, std::move(repaired));
}

ParseResult Run(const ParserData& parser, const std::shared_ptr<const Source>& source,
                const ParseOptions& options,
                std::optional<std::span<const Token>> given = std::nullopt) {
  return Guarded(
      options.cancel, [&] { return RunUnguarded(parser, source, options, given); },
      [](absl::Status status) { return Access::Results::Make(std::move(status)); });
}

std::optional<BitSet<SymbolId>> SoftKeywordsOf(const GrammarData& grammar) {
  std::optional<BitSet<SymbolId>> soft;
  for (SymbolId terminal : grammar.terminals()) {
    if (!grammar.symbols[terminal].Has(Trait::kSoft)) continue;
    if (!soft) soft.emplace(grammar.terminal_count);
    soft->Add(terminal);
  }
  return soft;
}

absl::StatusOr<Parser> MakeParser(const Table& table, const Options& options) {
  absl::StatusOr<Lexers> lexer = Lexers::Build(DataOf(table).grammar(), options);
  if (!lexer.ok()) return lexer.status();
  ParserData parser = {table, {}, *std::move(lexer), options.limits};
  if (DataOf(table).ll) {
    absl::StatusOr<PackedLlTable> packed = PackedLlTable::Build(DataOf(table));
    if (!packed.ok()) return packed.status();
    parser.packed_ll = *std::move(packed);
  } else {
    parser.packed = Pack(DataOf(table));
  }
  parser.tree_tables = std::make_shared<const TreeTables>(table.grammar(), parser.packed.chains);
  parser.soft_keywords = SoftKeywordsOf(DataOf(table).grammar());
  parser.ties_change_mode = TiesChangeMode(parser.lexers.tables);
  return Access::Wrap<Parser>(std::make_shared<const ParserData>(std::move(parser)));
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
  return Guarded(options.cancel, [&] { return MakeParser(table, options); });
}

const Table& Parser::table() const { return data_->table; }

ParseResult Parser::Parse(std::string_view text, const ParseOptions& options) const {
  return Run(*data_, Borrow(text, options), options);
}

ParseResult Parser::ParseOwned(std::string text, const ParseOptions& options) const {
  return Run(*data_, std::make_shared<const Source>(options.file_name, std::move(text)), options);
}

ParseResult Parser::ParseTokens(std::span<const Token> tokens, std::string_view text,
                                const ParseOptions& options) const {
  return Run(*data_, Borrow(text, options), options, tokens);
}

absl::StatusOr<std::vector<SymbolId>> Parser::ExpectedAfter(std::string_view text,
                                                            const ParseOptions& options) const {
  const absl::StatusOr<StateId> start = StartState(DataOf(grammar()), options.start);
  if (!start.ok()) return start.status();
  const std::shared_ptr<const Source> source = Borrow(text, options);
  if (absl::Status size = CheckSize(*data_, *source); !size.ok()) return size;
  Session session(*data_, *start, source);
  Input input(*data_, *session.forest().source, options, std::nullopt);
  for (Lookahead next = input.Next(); next.token.symbol != kEnd; next = input.Next()) {
    if (IsCancelled(options.cancel)) return Cancellation();
    const Outcome outcome = session.driver().Feed(next, input);
    if (outcome != Outcome::kShifted) return session.Conclude(outcome, next).status();
  }
  if (!input.status().ok()) return input.status();
  return session.driver().Expected();
}

}  // namespace coppice
