// Threads share what is immutable, with no locks. ThreadSanitizer runs these too.

#include <functional>
#include <thread>

#include "harness/harness.h"
#include "harness/sandbox.h"

namespace coppice::test {
namespace {

// The threads go first, so that they race to make whatever is made on first use.
void CheckSameOnEveryThread(const std::function<std::string()>& work) {
  Strings seen(4);
  std::vector<std::thread> threads;
  threads.reserve(seen.size());
  for (std::string& text : seen) threads.emplace_back([&] { text = work(); });
  for (std::thread& thread : threads) thread.join();
  const std::string alone = work();
  for (const std::string& text : seen) CHECK(text == alone);
}

TEST_CASE("threads share a parser, for every engine") {
  const Parser json = ParserOfFile("grammars/json.ebnf");
  const Parser top_down = ParserOfFile("grammars/json.ebnf", {.method = Method::kLl});
  const Parser sums = MakeParser("E -> E + E | n");
  const std::string long_text =
      "[" + Repeat(R"({"key": [1.5, "a long string, for the lanes"]},)", 800) + "0]";
  CheckSameOnEveryThread([&] {
    return Rebuilt(json.Parse(long_text).tree()) + TextOf(top_down.Parse("[1, {}]")) +
           JsonOf(json.Parse("[1 2, {]", {.recover = true})) + TextOf(sums.Parse("n+n+n")) +
           JsonOf(sums.Parse("n++n")) + JsonOf(sums.table());
  });
}

TEST_CASE("threads share a result") {
  const ParseResult shared = MakeParser("E -> E + E | n").Parse("n+n+\nn+n");
  CheckSameOnEveryThread([&] { return TextOf(shared) + JsonOf(shared.forest()); });
}

TEST_CASE("threads share an evaluator") {
  const Parser parser = MakeParser(R"(L -> L "a" %as More | "a" %as One)");
  const Evaluator<int> count = Actions()
                                   .On("One", [] { return 1; })
                                   .On("More", [](int before) { return before + 1; })
                                   .Bind<int>(parser)
                                   .value();
  CheckSameOnEveryThread([&] { return std::to_string(count.Evaluate("aaaaa").value()); });
}

TEST_CASE("the command's jobs share a parser") {
  const Sandbox sandbox;
  sandbox.Write("g.bnf", "E -> E + E | n");
  for (size_t i = 0; i < 20; ++i) {
    sandbox.Write(std::to_string(i) + ".txt", Repeat("n+", i % 5) + (i % 7 == 0 ? "" : "n"));
  }
  const std::string command = "'" COPPICE_COMMAND "' parse g.bnf *.txt --jobs ";
  const Finished alone = sandbox.Run(command + "1");
  const Finished together = sandbox.Run(command + "4");
  CHECK_EQ(together.status, 1);
  CHECK_EQ(together.out, alone.out);
  CHECK_EQ(together.err, alone.err);
}

}  // namespace
}  // namespace coppice::test
