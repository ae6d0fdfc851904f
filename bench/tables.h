// Building a table against Bison, and loading a saved one against building it anew.

#ifndef COPPICE_BENCH_TABLES_H_
#define COPPICE_BENCH_TABLES_H_

#include <functional>
#include <string>

#include "race.h"

namespace coppice::bench {

// `make` gives the text of a yacc grammar.
void RegisterTables(const std::string& name, const std::function<std::string()>& make,
                    Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_TABLES_H_
