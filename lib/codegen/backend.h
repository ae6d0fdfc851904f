// The part of a generated parser that depends on its method.

#ifndef COPPICE_CODEGEN_BACKEND_H_
#define COPPICE_CODEGEN_BACKEND_H_

#include <string>
#include <utility>

#include "absl/status/status.h"
#include "codegen/constants.h"
#include "codegen/enums.h"
#include "codegen/pasting.h"
#include "forest/tree_tables.h"
#include "runtime/lexer_tables.h"
#include "table/table_data.h"

namespace coppice::internal {

// What a backend works from, and writes to.
struct Context {
  const TableData& table;
  const LexerTables& lexer;
  Enums enums;
  Chains chains{1};  // Those that the parser puts in its trees.
  Pasting pasting{};
  Code tables{};  // In the namespace `detail::tables`.
  Constants constants{tables};
  Code parser{};  // In `detail`. It ends in `RunParser(Session&, const Options&)`.
};

// Each fails for a table that it cannot run just as the library would.
absl::Status WriteLrParser(Context& context);
absl::Status WriteDescentParser(Context& context);

inline absl::Status Refusal(const Span& span, std::string message) {
  return StatusOf({MakeDiagnostic(Severity::kError, span, std::move(message))},
                  absl::StatusCode::kFailedPrecondition);
}

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_BACKEND_H_
