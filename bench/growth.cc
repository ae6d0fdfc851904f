#include "growth.h"

#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "contenders.h"
#include "files.h"
#include "process.h"
#include "random.h"

namespace coppice::bench {
namespace {

// Items are `a`, and under GLR now and then `x y z`, which needs two tokens of lookahead.
struct Shape {
  const char* name;
  const char* rules;
  const char* opener;
  const char* closer;
};

constexpr Shape kShapes[] = {{"list", "S -> S Item | Item", "", ""},
                             {"repetition", "S -> Item+", "", ""},
                             {"nesting", "S -> '(' Item S ')' | Item", "(", ")"},
                             {"right-recursion", "S -> Item S | Item", "", ""}};

constexpr char kItems[] = R"(
  Item -> 'a' | P 'y' 'z' | Q 'y' 'w'
  P -> 'x'
  Q -> 'x'
)";

struct WorstCase {
  const char* name;
  const char* rules;
  const char* lark_rules;
  const char* operand;
  const char* between;
  size_t operands;
};

constexpr WorstCase kWorstCases[] = {
    {"sums", "E -> E + E | n", R"(start: start "+" start | "n")", "n", "+", 200},
    {"triples", "S -> S S S | S S | b", R"(start: start start start | start start | "b")", "b", "",
     120}};

std::string TextOf(const Shape& shape, size_t items, bool with_conflicts) {
  Random random;
  std::string text;
  for (size_t i = 0; i < items; ++i) {
    text += shape.opener;
    text += with_conflicts && random.OneIn(20) ? "xyz" : "a";
  }
  text += 'a';
  for (size_t i = 0; i < items; ++i) text += shape.closer;
  return text;
}

std::string TextOf(const WorstCase& worst, size_t operands) {
  std::string text = worst.operand;
  for (size_t i = 1; i < operands; ++i) (text += worst.between) += worst.operand;
  return text;
}

Race Growth(const std::string& rules, std::string small, const std::string& name,
            std::string large) {
  const Parser parser = ParserOf(rules);
  return {
      {PeakParse("Coppice", parser, std::move(small)), PeakParse(name, parser, std::move(large))},
      0,
      kPeakMemoryUnit};
}

Race BesideLark(const WorstCase& worst) {
  const std::string text = TextOf(worst, worst.operands);
  const Parser parser = ParserOf(worst.rules);
  const std::vector<std::string> command = {PYTHON_PROGRAM, SOURCE_DIR "/bench/peers/earley.py",
                                            WriteScratchFile("grammar.lark", worst.lark_rules),
                                            WriteScratchFile("input", text)};
  const auto lark = [command, expected = parser.Parse(text).forest().Count().ToString()] {
    const std::string output = OutputOf(command);
    Sample sample;
    std::string trees;
    std::istringstream(output) >> sample.seconds >> trees;
    if (trees != expected) throw std::runtime_error("Lark built another forest: " + output);
    return sample;
  };
  return {{PeakParse("Coppice", parser, text), {"Lark, Earley", lark}}, 0, ""};
}

}  // namespace

void RegisterGrowth(Scoreboard& board) {
  constexpr size_t kItemCount = 1'000'000;
  constexpr int kLarkRounds = 3;
  for (const Shape& shape : kShapes) {
    for (const bool with_conflicts : {false, true}) {
      const auto prepare = [&shape, with_conflicts] {
        return Growth(shape.rules + std::string(kItems), TextOf(shape, kItemCount, with_conflicts),
                      "10 times the input", TextOf(shape, 10 * kItemCount, with_conflicts));
      };
      Register(std::string(with_conflicts ? "growth/glr/" : "growth/lr/") + shape.name, prepare,
               board);
    }
  }
  for (const WorstCase& worst : kWorstCases) {
    const auto doubled = [&worst] {
      return Growth(worst.rules, TextOf(worst, worst.operands), "Twice the input",
                    TextOf(worst, 2 * worst.operands));
    };
    Register(std::string("growth/forest/") + worst.name, doubled, board);
    Register(
        std::string("forest/") + worst.name, [&worst] { return BesideLark(worst); }, board,
        kLarkRounds);
  }
}

}  // namespace coppice::bench
