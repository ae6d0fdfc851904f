// Growing arrays, and the memory that a finished tree keeps.

#include "runtime/arena.h"

#include <numeric>

#include "forest/forest_data.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("an arena keeps its values as it outgrows its buffer, shrinks and grows again") {
  for (const uint32_t size : {0U, 5U, 100U, 70'000U, 300'000U, 600'000U}) {
    internal::SmallArena<uint32_t, 8> arena;
    for (uint32_t i = 0; i < size; ++i) arena.Add(i);
    arena.Reserve(size_t{4} * size);
    arena.Shrink();
    CHECK(arena.capacity() >= size);
    CHECK(arena.capacity() <= size + size / 4 + 64);
    for (uint32_t i = size; i < 2 * size; ++i) arena.Add(i);
    std::vector<uint32_t> expected(size_t{2} * size);
    std::iota(expected.begin(), expected.end(), 0U);
    CHECK(std::ranges::equal(arena, expected));
  }
}

TEST_CASE("a tree keeps no more than 24 bytes for each token") {
  const Parser parser = ParserOfFile("grammars/json.ebnf");
  for (const size_t items : {10, 300, 2500, 5000}) {
    const std::string item = R"({"a rather long name for a member": [1, true]},)";
    const Tree tree = parser.Parse("[" + Repeat(item, items) + "0]").tree();
    const size_t tokens = 10 * items + 3;
    const auto& entries = internal::DataOf(tree).entries;
    CHECK(entries.capacity() * sizeof(entries[0]) <= 24 * tokens);
  }
}

}  // namespace
}  // namespace coppice::test
