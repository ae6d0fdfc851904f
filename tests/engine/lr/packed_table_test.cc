// The cells that plain LR runs on, seen through their dump.

#include "engine/lr/packed_table.h"

#include "engine/parser_data.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

std::string CellsOf(std::string_view grammar) {
  const Parser parser = MakeParser(grammar);
  return "\n" + Dump(internal::DataOf(parser).packed, internal::DataOf(parser.grammar()));
}

TEST_CASE("a shift into a state with one reduction makes it, and a conflict has no cell") {
  CHECK(CellsOf("E -> E + E | ( E ) | n") == R"(
0: ( shift 1; n shift 3 as E; E shift 3
1: ( shift 1; n shift 4 as E; E shift 4
3: + shift 6
4: + shift 6; ) shift 7 and reduce 2
6: ( shift 1; n shift 8 as E; E shift 8
7: reduce 2
8: $end reduce 1; ) reduce 1
)");
}

TEST_CASE("unit reductions become part of a shift, or one step in a copy of its row") {
  CHECK(CellsOf("S -> S + P | P\nP -> P * A | A\nA -> n") == R"(
0: n shift 3' as P; S shift 2; P shift 3''; A shift 3''' as P
3': $end units 2 as S; + units 2 as S; * shift 7
2: + shift 6
3'': $end units 2 as S; + units 2 as S; * shift 7
3''': $end units 2 as S; + units 2 as S; * shift 7
7: n shift 9 as A and reduce 3; A shift 9 and reduce 3
6: n shift 8 as P; P shift 8; A shift 8 as P
9: reduce 3
8: $end reduce 1; + reduce 1; * shift 7
)");
}

TEST_CASE("a reduction that could loop has no cell") {
  CHECK(CellsOf("%left x\nS -> A x\nA -> A %prec x | n") == R"(
0: n shift 3 as A; S shift 2; A shift 3
3:
2:
)");
}

TEST_CASE("a long list of keywords leaves the chains of unit rules to the other symbols") {
  std::string grammar = "Sum -> Sum + Product | Product\nProduct -> Product * Atom | Atom\n";
  for (size_t i = 0; i < 400; ++i) grammar += "Atom -> k" + std::to_string(i) + "\n";
  const Parser parser = MakeParser(grammar);
  CHECK(internal::Pack(internal::DataOf(parser.table())).chains.size() < 10);
  CHECK(Outcome(parser, "k0 + k399") == "Sum(Sum(Product(Atom(k0))) + Product(Atom(k399)))");
}

}  // namespace
}  // namespace coppice::test
