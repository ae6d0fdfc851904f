// Writes a parser as one C++17 header that needs nothing but the standard library.
//
//   absl::StatusOr<coppice::Table> table = coppice::Table::Build(grammar);
//   absl::StatusOr<std::string> header = coppice::GenerateHeader(*table, {.name_space = "json"});
//
// An LR table gives a table-driven parser, and an LL(1) table gives recursive descent. Both build
// the same trees and find the same errors as Parser, and both come with typed syntax trees.

#ifndef COPPICE_GENERATE_H_
#define COPPICE_GENERATE_H_

#include <string>

#include "absl/status/statusor.h"
#include "coppice/options.h"
#include "coppice/table.h"

namespace coppice {

// The choices for a generated header.
struct GenerateOptions {
  std::string name_space = "parser";  // Holds all that the header declares. It may be nested: a::b.
  Limits limits{};
};

// The same table and options always give the same bytes. Fails for a table that needs GLR, such as
// one with an open conflict, and DiagnosticsOf(status) then says where.
absl::StatusOr<std::string> GenerateHeader(const Table& table, const GenerateOptions& options = {});

}  // namespace coppice

#endif  // COPPICE_GENERATE_H_
