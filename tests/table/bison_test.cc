// LALR(1) tables against those of the installed Bison, action for action.

#include "absl/strings/str_cat.h"
#include "harness/harness.h"
#include "harness/sandbox.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// By symbol, "go 3" for a shift or a goto and "reduce 2" for a reduction.
using Row = std::map<std::string, std::string>;

// Reads lines such as `a  shift, and go to state 3` and `b  reduce using rule 2 (A)`.
std::vector<Row> ReadBisonReport(const std::string& report) {
  std::vector<Row> rows;
  std::istringstream lines(report);
  for (std::string line; std::getline(lines, line);) {
    Strings words;
    std::istringstream stream(line);
    for (std::string word; stream >> word;) words.push_back(word);
    if (words.size() == 2 && words[0] == "State") rows.emplace_back();
    if (rows.empty() || words.size() < 5) continue;
    if (words[1] == "shift," || words[1] == "go") rows.back()[words[0]] = "go " + words.back();
    if (words[1] == "reduce") rows.back()[words[0]] = "reduce " + words[4];
  }
  return rows;
}

// The state's row, with states numbered as in `theirs`. Newly met states join the end of `order`.
Row RowOf(const Table& table, StateId state, const Row& theirs,
          std::map<StateId, std::string>& numbers, std::vector<StateId>& order) {
  Row row;
  for (uint32_t i = 0; i < table.grammar().symbol_count(); ++i) {
    const std::string name(table.grammar().name(SymbolId{i}));
    if (const std::optional<StateId> next = table.Next(state, SymbolId{i})) {
      const bool they_go = theirs.contains(name) && theirs.at(name).starts_with("go ");
      if (numbers.emplace(*next, they_go ? theirs.at(name).substr(3) : "?").second) {
        order.push_back(*next);
      }
      row[name] = "go " + numbers[*next];
    }
    if (i >= table.grammar().terminal_count()) continue;
    for (RuleId rule : table.Reductions(state, SymbolId{i})) {
      row[name] += "reduce " + std::to_string(static_cast<uint32_t>(rule));
    }
  }
  return row;
}

std::string RowText(const Row& row) {
  std::string text;
  for (const auto& [symbol, action] : row) text.append(symbol).append(": ").append(action) += "; ";
  return text;
}

void CheckAgainstBison(const std::string& yacc, const Sandbox& sandbox) {
  INFO(yacc);
  const Parser parser = MakeParser(yacc);
  const ConflictCounts counts = Check(parser).counts;

  // Bison fails unless it finds these counts. It heeds %expect-rr only in a GLR parser.
  sandbox.Write("toy.y", "%glr-parser\n%expect " + std::to_string(counts.shift_reduce) +
                             "\n%expect-rr " + std::to_string(counts.reduce_reduce) + "\n" + yacc);
  const Finished bison =
      sandbox.Run("LC_ALL=C '" BISON_COMMAND "' -Wnone -Dlr.default-reduction=accepting -v toy.y");
  REQUIRE_MESSAGE(bison.status == 0, bison.err);
  const std::vector<Row> rows = ReadBisonReport(sandbox.Read("toy.output"));
  REQUIRE(parser.table().state_count() == rows.size());

  std::vector<StateId> order = {StateId{0}};
  std::map<StateId, std::string> numbers = {{StateId{0}, "0"}};
  for (size_t i = 0; i < order.size(); ++i) {
    const Row& theirs = rows.at(std::stoul(numbers[order[i]]));
    REQUIRE(RowText(RowOf(parser.table(), order[i], theirs, numbers, order)) == RowText(theirs));
  }
  CHECK(order.size() == rows.size());
}

TEST_CASE("LALR tables and conflict counts are Bison's") {
  const Sandbox sandbox;
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    ToyGrammar grammar = ToyGrammar::Draw(random);
    if (!random.OneIn(3)) grammar.Declare(random, /*with_priorities=*/false);
    CheckAgainstBison(grammar.Yacc(), sandbox);
  }
}

// As in SQL, many states share a closure, and now and then a keyword is in a kernel too.
TEST_CASE("so are those of a grammar whose keywords may be names") {
  constexpr size_t kWords = 40;
  const Sandbox sandbox;
  for (size_t seed = 0; seed < Seeds(5); ++seed) {
    Random random(seed);
    const auto word = [&] { return " W" + std::to_string(random.Below(kWords)); };
    std::string tokens;
    std::string rules;
    for (size_t i = 0; i < kWords; ++i) {
      const std::string own = " W" + std::to_string(i);
      tokens += own;
      rules += absl::StrCat("S:", own, " name", word(), ";\n");
      if (random.OneIn(4)) rules += absl::StrCat("S:", own, word(), " OF name;\n");
      rules += "name:" + own + ";\n";
    }
    CheckAgainstBison(absl::StrCat("%token OF", tokens, "\n%%\n", rules), sandbox);
  }
}

TEST_CASE("and those of reductions that %nonassoc overrules") {
  CheckAgainstBison(
      "%token a\n%nonassoc b\n%%\nS: W b | X b | Y b | Z b | a b;\n"
      "W: a; X: a %prec b; Y: a %prec b; Z: a;",
      Sandbox());
}

}  // namespace
}  // namespace coppice::test
