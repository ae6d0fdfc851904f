#include <atomic>
#include <thread>

#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("every long call heeds a flag that is already set") {
  const std::atomic<bool> set = true;
  const Options options = {.cancel = &set};
  const Parser parser = MakeParser("E -> E + E | n");
  const Grammar& grammar = parser.grammar();
  for (const absl::Status& status : {
           Grammar::FromText("S -> a", options).status(),
           GrammarBuilder().Rule("S", {"A"}).Build(options).status(),
           GrammarOfPattern("a", options).status(),
           Table::Build(grammar, options).status(),
           Table::FromJson(JsonOf(parser.table()), options).status(),
           Parser::FromTable(parser.table(), options).status(),
           Check(parser.table(), options).status(),
           Compare(grammar, options).status(),
           CompareRuns(grammar, "n", options).status(),
           CompareLanguages(grammar, grammar, std::nullopt, options).status(),
           Rewrite::Apply(grammar, {RewriteStep::kCnf}, options).status(),
           parser.Parse("n", {.cancel = &set}).status(),
           parser.ExpectedAfter("n", {.cancel = &set}).status(),
       }) {
    CHECK(absl::IsCancelled(status));
  }
}

TEST_CASE("what was built does not keep the flag") {
  std::atomic<bool> cancel = false;
  const Parser parser = MakeParser("E -> E + E | n", {.cancel = &cancel});
  cancel = true;
  CHECK(parser.Parse("n + n").ok());
  CHECK_EQ(Check(parser).conflicts.size(), 1);
}

// With no limit on steps, only the flag can end these.
TEST_CASE("another thread can end a search that has no bound") {
  const Grammar left = Grammar::FromText("S -> S a | S b | c").value();
  const Grammar right = Grammar::FromText("S -> c T\nT -> a T | b T | ε").value();
  const Grammar lua = Grammar::FromFile("grammars/lua.ebnf").value();
  for (const bool builds : {true, false}) {
    std::atomic<bool> cancel = false;
    std::thread canceller([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      cancel = true;
    });
    const Options options = {
        .method = Method::kLl, .k = 9, .limits = {.search_steps = SIZE_MAX}, .cancel = &cancel};
    CHECK(absl::IsCancelled(builds ? Table::Build(lua, options).status()
                                   : CompareLanguages(left, right, 1000, options).status()));
    canceller.join();
  }
}

TEST_CASE("repair stops reading once it is cancelled") {
  std::atomic<bool> cancel = false;
  size_t read = 0;
  const auto hook = [&](const Token& token, std::vector<Token>& out) {
    if (++read == 100) cancel = true;
    out.push_back(token);
  };
  const ParseResult result =
      MakeParser(R"(S -> ("a" "b")*)")
          .Parse(Repeat("ababababb", 5000), {.recover = true, .hook = hook, .cancel = &cancel});
  CHECK(absl::IsCancelled(result.status()));
  CHECK_LT(read, 200);
}

}  // namespace
}  // namespace coppice::test
