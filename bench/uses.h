// The ways in which a program gets a value from a text, for each of two languages.

#ifndef COPPICE_BENCH_USES_H_
#define COPPICE_BENCH_USES_H_

#include <coppice/parser.h>

#include "peers/value_peer.h"
#include "value_race.h"

namespace coppice::bench {

struct Uses {
  Parser parser;
  Compute evaluate;
  Compute walk_with_cursor;
  Compute walk_ast;
  Compute walk_typed_tree;  // Of a generated parser.
  ValuePeer* peer;
};

// The sum of a document's numbers.
Uses JsonUses();

// The sum of the lines of grammars/arithmetic.ebnf.
Uses ArithmeticUses();

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_USES_H_
