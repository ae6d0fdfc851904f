// Builds the tables that the lexer runs on from a grammar's literals and patterns.

#ifndef COPPICE_LEXER_LEXER_H_
#define COPPICE_LEXER_LEXER_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/options.h"
#include "grammar/grammar_data.h"
#include "lexer/dfa.h"
#include "lexer/table_storage.h"
#include "runtime/lexer_tables.h"

namespace coppice::internal {

// The DFA of one mode, and the memory that it lies in.
class Lexer : public DfaTable {
 public:
  // With no mode, it has just the patterns that match only at the start of the input.
  static absl::StatusOr<Lexer> Build(const GrammarData& grammar,
                                     std::optional<std::string_view> mode, StateBudget& budget);

  size_t state_count() const { return rows.size(); }

  // For each state, a shortest text that leads there, printable if possible.
  std::vector<std::string> Examples() const;

 private:
  // The states are the DFA's, numbered from 1 so that 0 can be the dead one.
  Lexer(const GrammarData& grammar, const Dfa& dfa,
        const std::vector<std::vector<SymbolId>>& by_label);

  TableStorage storage_;
};

struct Lexers {
  static absl::StatusOr<Lexers> Build(const GrammarData& grammar, const Options& options);

  std::vector<Lexer> modes;  // In step with GrammarData::modes.
  std::optional<Lexer> at_start;
  LexerTables tables{};
  TableStorage storage;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_LEXER_H_
