#include "absl/strings/str_cat.h"
#include "inputs.h"
#include "random.h"

namespace coppice::bench {
namespace {

constexpr size_t kCommands = 150;
constexpr size_t kClauses = 300;
constexpr size_t kOperators = 20;
constexpr size_t kFunctions = 40;

// Keywords that may also be names. As in SQL, they are what makes states and lookaheads large.
constexpr size_t kWords = 350;

void AppendTokens(std::string& text, const char* stem, size_t count) {
  for (size_t i = 0; i < count; ++i) absl::StrAppend(&text, "%token ", stem, i, "\n");
}

// A clause uses only later ones.
std::string RandomPart(Random& random, size_t first_clause) {
  const size_t choice = random.Below(first_clause < kClauses ? 8 : 6);
  if (choice < 4) return absl::StrCat("WORD", random.Below(kWords));
  if (choice < 6) {
    return std::string(random.Pick({"name", "name", "name", "NUMBER", "STRING", "'(' exprs ')'"}));
  }
  return absl::StrCat("'[' clause", random.Between(first_clause, kClauses - 1), " ']'");
}

// Each alternative has a word of its own after the head, so the rule has no conflict.
void AppendRule(std::string& text, Random& random, const std::string& lhs, const std::string& head,
                size_t first_clause) {
  const size_t first_word = random.Below(kWords);
  for (size_t i = 0, count = random.Between(1, 6); i < count; ++i) {
    absl::StrAppend(&text, lhs, ": ", head, " WORD", (first_word + i) % kWords);
    for (size_t parts = random.Below(4); parts > 0; --parts) {
      absl::StrAppend(&text, " ", RandomPart(random, first_clause));
    }
    text += ";\n";
  }
}

void AppendExpressions(std::string& text) {
  text +=
      "exprs: expr | exprs ',' expr;\n"
      "expr: NUMBER | STRING | path | path '(' ')' | path '(' exprs ')' | '(' expr ')'\n"
      "    | '(' command ')';\n"
      "path: name | path '.' name;\n"
      "name: NAME | word;\n";
  for (size_t i = 0; i < kOperators; ++i) absl::StrAppend(&text, "expr: expr OP", i, " expr;\n");
  for (size_t i = 0; i < kFunctions; ++i) {
    absl::StrAppend(&text, "expr: FUNCTION", i, " '(' expr WORD", i, " expr ')';\n");
  }
  for (size_t i = 0; i < kWords; ++i) absl::StrAppend(&text, "word: WORD", i, ";\n");
}

}  // namespace

std::string LargeGrammar() {
  Random random;
  std::string text = "%expect 0\n%token NAME NUMBER STRING\n";
  AppendTokens(text, "COMMAND", kCommands);
  AppendTokens(text, "FUNCTION", kFunctions);
  AppendTokens(text, "WORD", kWords);
  for (size_t i = 0; i < kOperators; ++i) absl::StrAppend(&text, "%left OP", i, "\n");
  text += "%%\nscript: command | script ';' command;\n";
  for (size_t i = 0; i < kCommands; ++i) {
    AppendRule(text, random, "command", absl::StrCat("COMMAND", i), 0);
  }
  for (size_t i = 0; i < kClauses; ++i) {
    absl::StrAppend(&text, "command: COMMAND", i % kCommands, i < kCommands ? " ':'" : " '='",
                    " clause", i, ";\n");
    AppendRule(text, random, absl::StrCat("clause", i), "", i + 1);
  }
  AppendExpressions(text);
  return text;
}

}  // namespace coppice::bench
