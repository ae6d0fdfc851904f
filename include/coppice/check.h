// What is wrong with a grammar, beyond the faults that stop it from loading.
//
//   coppice::CheckReport report = coppice::Check(*parser);
//   coppice::WriteText(std::cout, report);

#ifndef COPPICE_CHECK_H_
#define COPPICE_CHECK_H_

#include <cstddef>
#include <vector>

#include "coppice/diagnostic.h"
#include "coppice/grammar.h"
#include "coppice/parser.h"
#include "coppice/table.h"

namespace coppice {

// A conflict that the grammar's declarations left open.
struct OpenConflict {
  Conflict conflict;
  std::vector<SymbolId> prefix;  // A shortest string of symbols that leads to its state.
  bool from_merging = false;     // Method::kIelr does not have it.
};

struct CheckReport {
  Table table;
  std::vector<Diagnostic> diagnostics;  // The grammar's warnings, then those of the check.
  std::vector<OpenConflict> conflicts;
  ConflictCounts counts;
  bool passed = false;  // The open conflicts are those that `%expect` and `%expect-rr` allow.
};

CheckReport Check(const Parser& parser);

}  // namespace coppice

#endif  // COPPICE_CHECK_H_
