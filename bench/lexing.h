// Whether the lexer keeps its speed with many keywords, and on small files.

#ifndef COPPICE_BENCH_LEXING_H_
#define COPPICE_BENCH_LEXING_H_

#include "race.h"

namespace coppice::bench {

void RegisterLexing(Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_LEXING_H_
