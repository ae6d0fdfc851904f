#include "engine/lr/packed_table.h"

#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("a long list of keywords leaves the chains of unit rules to the other symbols") {
  std::string grammar = "Sum -> Sum + Product | Product\nProduct -> Product * Atom | Atom\n";
  for (size_t i = 0; i < 400; ++i) grammar += "Atom -> k" + std::to_string(i) + "\n";
  const Parser parser = MakeParser(grammar);
  CHECK(internal::Pack(internal::DataOf(parser.table())).chains.size() < 10);
  CHECK(Outcome(parser, "k0 + k399") == "Sum(Sum(Product(Atom(k0))) + Product(Atom(k399)))");
}

}  // namespace
}  // namespace coppice::test
