#include "parse_features.h"

#include <stdexcept>

#include "contenders.h"
#include "files.h"
#include "inputs.h"
#include "value_race.h"

namespace coppice::bench {
namespace {

std::string Statements() { return ReadFile(SOURCE_DIR "/bench/grammars/statements.ebnf"); }

using Parse = std::function<ParseResult(std::string_view text)>;

// Of what the text gave, and not of what a repair did.
uint64_t HashOfTokens(const ParseResult& result, size_t errors) {
  if (result.errors().size() != errors || result.forest().ambiguous()) {
    throw std::runtime_error("the parse has other errors or trees than it should");
  }
  Digest digest;
  for (Cursor cursor(result.tree().root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (cursor.leaving() && node.is_token() && !node.is_skipped() && !node.is_missing()) {
      AddToken(digest, node.start(), node.end());
    }
  }
  return digest.hash;
}

Race BesidePlainParse(const std::string& text, const Parse& parse, size_t errors = 0) {
  ValueRace contenders({text});
  const auto add = [&](const std::string& name, const Parse& run, size_t expected) {
    contenders.Add(
        name, [run](std::string_view input) { return run(input).errors().size(); },
        [=](std::string_view input) { return HashOfTokens(run(input), expected); });
  };
  add("Coppice", parse, errors);
  add(
      "Coppice, plain",
      [plain = ParserOf(Statements())](std::string_view input) { return plain.Parse(input); }, 0);
  return contenders.race();
}

Race With(const std::string& grammar, const ParseOptions& options = {}) {
  return BesidePlainParse(RandomStatements(),
                          [parser = ParserOf(grammar), options](std::string_view text) {
                            return parser.Parse(text, options);
                          });
}

Race OneError() {
  const std::string text = RandomStatements();
  std::string broken = text;
  broken[broken.find(" = ", broken.size() / 2)] = ']';
  const auto parse = [parser = ParserOf(Statements()), broken](std::string_view /*text*/) {
    return parser.Parse(broken, {.recover = true});
  };
  return BesidePlainParse(text, parse, 1);
}

Race IdentityHook() {
  return With(Statements(),
              {.hook = [](const Token& token, std::vector<Token>& out) { out.push_back(token); }});
}

// `if (...)` and `while (...)` could be calls until their blocks start.
Race SoftKeywords() {
  return With(Statements() + R"(
    %soft "if" "else" "while" "match" "case"
    Statement -> "match" Expr "{" ("case" Expr Block)* "}"
  )");
}

// Every name ties with FIELD. If that is declared first, every name is first tried as one.
Race TiedNames(bool is_field_first) {
  const std::string field = "%token FIELD /[A-Za-z_][A-Za-z0-9_]*/\n";
  const std::string rules = Statements() + "Postfix -> Postfix \".\" FIELD\n";
  return With(is_field_first ? field + rules : rules + field);
}

Race KeptTrees(size_t size, size_t count) {
  const Parser parser = ParserOf(ReadFile(SOURCE_DIR "/grammars/json.ebnf"));
  const std::string text = RandomJson(size);
  return {{KeptParses("Coppice", parser, text, count)}, text.size() * count, "bytes a token"};
}

}  // namespace

void RegisterFeatures(Scoreboard& board) {
  Register(
      "feature/recover/sound", [] { return With(Statements(), {.recover = true}); }, board);
  Register("feature/recover/one-error", OneError, board);
  Register("feature/hook", IdentityHook, board);
  Register("feature/soft-keywords", SoftKeywords, board);
  Register(
      "feature/ties/first", [] { return TiedNames(false); }, board);
  Register(
      "feature/ties/second", [] { return TiedNames(true); }, board);
  for (const size_t kilobytes : {1, 10, 100, 300, 1000}) {
    Register(
        "kept-trees/" + std::to_string(kilobytes) + "kB",
        [=] { return KeptTrees(1000 * kilobytes, kInputSize / 1000 / kilobytes); }, board);
  }
}

}  // namespace coppice::bench
