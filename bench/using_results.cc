#include "using_results.h"

#include <stdexcept>
#include <utility>

#include <coppice/ast.h>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "contenders.h"
#include "inputs.h"
#include "random.h"
#include "uses.h"

namespace coppice::bench {
namespace {

constexpr char kPeer[] = "Bison, flex -Cf";

void RegisterEachUse(const std::string& name, Uses (*make_uses)(),
                     const std::function<std::string()>& make_text, Scoreboard& board) {
  for (const auto& [way, compute] : {std::pair("evaluate", &Uses::evaluate),
                                     {"cursor", &Uses::walk_with_cursor},
                                     {"ast", &Uses::walk_ast},
                                     {"typed", &Uses::walk_typed_tree}}) {
    const auto prepare = [=, compute = compute] {
      const Uses uses = make_uses();
      ValueRace contenders({make_text()});
      contenders.Add("Coppice", uses.*compute);
      contenders.Add(kPeer, uses.peer);
      return contenders.race();
    };
    Register(absl::StrCat("use/", way, "/", name), prepare, board);
  }
}

Compute ParseAlone(const Parser& parser) {
  return [parser](std::string_view text) { return uint64_t{parser.Parse(text).ok()}; };
}

Race ShortParses() {
  const Uses uses = ArithmeticUses();
  ValueRace contenders(RandomExpressions());
  contenders.Add("Coppice", ParseAlone(uses.parser), uses.walk_with_cursor);
  contenders.Add(kPeer, uses.peer);
  return contenders.race();
}

Race ShortEvaluations() {
  const Uses uses = ArithmeticUses();
  ValueRace contenders(RandomExpressions());
  contenders.Add("Coppice", uses.evaluate);
  contenders.Add(kPeer, uses.peer);
  return contenders.race();
}

std::vector<std::string> Queries() {
  Random random;
  std::vector<std::string> lines(100'000);
  const auto operand = [&] {
    return random.Pick({"NAME", "NAME", "NAME . NAME", "NUMBER", "WORD7", "NAME ( STRING )"});
  };
  for (std::string& line : lines) {
    absl::StrAppend(&line, "SELECT ", std::string(operand()));
    while (random.OneIn(2)) absl::StrAppend(&line, ", ", std::string(operand()));
    absl::StrAppend(&line, " FROM NAME WHERE ", std::string(operand()));
    do {
      absl::StrAppend(&line, " OP", random.Below(20), " ");
      line += operand();
    } while (random.OneIn(3));
  }
  return lines;
}

// Both sides give the span of what they built.
Race ShortAsts() {
  const Parser parser =
      ParserOf(LargeGrammar() + R"(command: "SELECT" exprs "FROM" path "WHERE" expr;)");
  const auto parse = [parser](std::string_view text) {
    ParseResult result = parser.Parse(text);
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    return result;
  };
  ValueRace contenders(Queries());
  contenders.Add("Coppice", [parse](std::string_view text) {
    return Ast::FromTree(parse(text).tree()).value().root().end();
  });
  contenders.Add("Coppice, Parse alone",
                 [parse](std::string_view text) { return parse(text).tree().root().end(); });
  return contenders.race();
}

}  // namespace

void RegisterJsonUses(const std::string& name, const std::function<std::string()>& make_text,
                      Scoreboard& board) {
  RegisterEachUse("json/" + name, JsonUses, make_text, board);
}

void RegisterUses(Scoreboard& board) {
  RegisterJsonUses(
      "random", [] { return RandomJson(); }, board);
  RegisterEachUse(
      "arithmetic", ArithmeticUses, [] { return absl::StrJoin(RandomExpressions(), ";\n"); },
      board);
  Register("short/parse", ShortParses, board);
  Register("short/evaluate", ShortEvaluations, board);
  Register("short/ast", ShortAsts, board);
}

}  // namespace coppice::bench
