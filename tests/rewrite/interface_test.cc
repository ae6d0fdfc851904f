// What a rewrite reports, grammars for patterns, and the command.

#include <regex>

#include "harness/rewriting.h"
#include "harness/sandbox.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

TEST_CASE("a rewrite lists the labels that it loses") {
  const Grammar grammar = ValueOf(Grammar::FromText("E -> E + T %as Add | T\nT -> n %as Num"));
  CHECK_EQ(Join(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kLoops})).LostLabels()), "Add");
  CHECK(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kUseless})).LostLabels().empty());
}

TEST_CASE("what stops the step ll is shown by the written rule") {
  const Grammar grammar = ValueOf(Grammar::FromText("S -> ('a' | 'b') S 'a' | 'c' | ε"));
  const std::string obstacles =
      Brief(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kLl})).obstacles());
  CHECK_HAS(obstacles, "S -> • ('a' | 'b') S 'a'");
}

TEST_CASE("a pattern's grammar is right-linear and has its language") {
  CHECK_EQ(RulesOf(ValueOf(GrammarOfPattern("a+b"))), "S -> a A; A -> a A; A -> b");
  for (const char* pattern : {"(a|b)*abb", "a*", "", "[^a]b?|c{2,3}", "(ab?)+|.c", "[a-z]*a"}) {
    CAPTURE(pattern);
    const Grammar grammar = ValueOf(GrammarOfPattern(pattern));
    for (uint32_t rule = 1; rule < grammar.rule_count(); ++rule) {
      const std::span<const SymbolId> rhs = grammar.rhs(RuleId{rule});
      CHECK_LE(rhs.size(), 2);
      if (!rhs.empty()) CHECK_LT(static_cast<size_t>(rhs[0]), grammar.terminal_count());
    }
    const Parser parser = Reprinted(grammar, Notation::kEbnf);
    const std::regex reference(pattern);
    for (const std::string& input : AllStrings("abc", 4))
      CHECK_EQ(parser.Parse(input).ok(), std::regex_match(input, reference));
  }
  CHECK_HAS(GrammarOfPattern("a)(b").status().message(), "closes nothing");
  CHECK(absl::IsResourceExhausted(GrammarOfPattern("[ab]*a[ab]{20}").status()));
}

TEST_CASE("the rewrite command, and parse --via") {
  const Sandbox sandbox;
  const auto run = [&](const std::string& arguments, std::string_view input = "") {
    return sandbox.Run(COPPICE_COMMAND " " + arguments, input);
  };
  sandbox.Write("e.bnf", "%left -\n%start S E\nS -> ( S ) | E | ε\nE -> E - E | n\n");
  CHECK_EQ(run("parse --via ll e.bnf --method ll", "( n - n - n )").out,
           run("parse e.bnf", "( n - n - n )").out);
  CHECK_EQ(run("parse e.bnf --via precedence,cnf --start S", "( )").out,
           run("parse e.bnf", "( )").out);
  CHECK_EQ(run("parse e.bnf --via ll", "n -").status, 1);

  CHECK_EQ(run("rewrite e.bnf ll --explain -o ll.bnf").status, 0);
  CHECK_HAS(sandbox.Read("ll.bnf"), "// 2. left-recursion found left recursion in E.");
  CHECK_EQ(run("parse ll.bnf --method ll", "n - n").status, 0);
  CHECK_HAS(run("rewrite e.bnf left-recursion").err, "take the step precedence first");
  CHECK_HAS(run("rewrite e.bnf --format json").out, R"({"lhs": "E", "rhs": ["n"]})");
  CHECK_EQ(run("rewrite --regex 'ab*' loops").out, "S -> \"a\" A\nA -> \"b\"*\n");

  sandbox.Write("p.bnf", "S -> a S a | ε\n");
  const Finished failed = run("rewrite p.bnf ll");
  CHECK_EQ(failed.status, 1);
  CHECK_HAS(failed.out, "S -> ");
  CHECK_HAS(failed.err, "not LL(1) on a");
  for (const char* wrong :
       {"rewrite", "rewrite e.bnf lll", "rewrite e.bnf --regex a", "parse e.bnf --via x"})
    CHECK_EQ(run(wrong).status, 2);
}

}  // namespace
}  // namespace coppice::test
