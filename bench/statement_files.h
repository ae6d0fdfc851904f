// Files of a given size for grammars/statements.ebnf.

#ifndef COPPICE_BENCH_STATEMENT_FILES_H_
#define COPPICE_BENCH_STATEMENT_FILES_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace coppice::bench {

// Cuts what RandomStatements gives into programs of about this size.
std::vector<std::string> StatementFiles(std::string_view text, size_t size);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_STATEMENT_FILES_H_
