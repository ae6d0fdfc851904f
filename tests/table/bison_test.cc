// LALR(1) tables against those of the installed Bison, action for action.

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

TEST_CASE("LALR tables and conflict counts are Bison's") {
  const Sandbox sandbox;
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    ToyGrammar grammar = ToyGrammar::Draw(random);
    if (!random.OneIn(3)) grammar.Declare(random, /*with_priorities=*/false);
    INFO(grammar.Yacc());
    const Parser parser = MakeParser(grammar.Yacc());
    const ConflictCounts counts = Check(parser).counts;

    // Bison fails unless it finds these counts. It heeds %expect-rr only in a GLR parser.
    sandbox.Write("toy.y", "%glr-parser\n%expect " + std::to_string(counts.shift_reduce) +
                               "\n%expect-rr " + std::to_string(counts.reduce_reduce) + "\n" +
                               grammar.Yacc());
    const Finished bison = sandbox.Run("LC_ALL=C '" BISON_COMMAND
                                       "' -Wnone -Dlr.default-reduction=accepting -v toy.y");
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
}

}  // namespace
}  // namespace coppice::test
