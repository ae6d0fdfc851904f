#include "targets.h"

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <coppice/coppice.h>

#include "support/unicode.h"

namespace coppice::fuzz {
namespace {

// Low enough that every run is quick, and that the fuzzer meets each of them.
constexpr Limits kLimits = {.grammar_size = 20'000,
                            .parser_states = 300,
                            .lexer_states = 300,
                            .forest_nodes = 20'000,
                            .glr_steps = 100'000,
                            .repair_steps = 2000,
                            .search_steps = 20'000};

void Require(bool holds, std::string_view promise, std::string_view evidence = "") {
  if (!holds) throw std::logic_error(std::string(promise) + "\n" + std::string(evidence));
}

std::pair<std::string_view, std::string_view> SplitAtFormFeed(std::string_view bytes) {
  const size_t cut = std::min(bytes.find('\f'), bytes.size());
  return {bytes.substr(0, cut), bytes.substr(std::min(cut + 1, bytes.size()))};
}

// Returns it, if it is safe on a terminal.
std::string Text(std::string text) {
  const auto is_control = [](char byte) { return (byte & 0xE0) == 0 && byte != '\n'; };
  Require(internal::IsUtf8(text) && std::ranges::none_of(text, is_control), "output is text", text);
  return text;
}

template <typename Write>
std::string Written(Write write) {
  std::ostringstream out;
  write(out);
  return Text(std::move(out).str());
}

template <typename... Values>
std::string Json(const Values&... values) {
  return Written([&](std::ostream& out) { WriteJson(out, values...); });
}

template <typename... Values>
void Show(const Values&... values) {
  Written([&](std::ostream& out) { WriteText(out, values...); });
  Json(values...);
}

void ShowAll(std::span<const Diagnostic> diagnostics) {
  for (const Diagnostic& one : diagnostics) Written([&](std::ostream& out) { out << one; });
}

// Whether it has a value. If not, it must say why.
template <typename T>
bool Made(const absl::StatusOr<T>& made) {
  Require(made.ok() || !Text(std::string(made.status().message())).empty(), "failure has a cause");
  return made.ok();
}

void CheckTree(const Tree& tree, std::string_view input) {
  size_t end = 0;
  for (Cursor cursor(tree.root()); !tree.empty() && cursor.Next();) {
    const Node& node = cursor.node();
    Require(node.start() <= node.end() && node.end() <= input.size(), "nodes lie in the input");
    if (!node.is_token() || cursor.leaving()) continue;
    Require(std::exchange(end, node.end()) <= node.start(), "tokens are in order");
  }
}

void ShowResult(const ParseResult& result, std::string_view input) {
  Text(std::string(result.status().message()));
  Show(result, TreeOptions{.max_trees = 2, .ast = input.size() % 2 == 0});
  if (result.forest().empty()) return;
  CheckTree(result.tree(), input);
  Written([&](std::ostream& out) {
    input.size() % 3 == 0 ? WriteDot(out, result.forest(), 3) : WriteHtml(out, {&result, 1}, {1});
  });
}

// An edited table may have lookaheads that its own parser is freer than.
void ParseAndRepair(const Parser& parser, std::string_view input, bool is_edited = false) {
  const ParseResult plain = parser.Parse(input);
  const bool repairs = !plain.errors().empty() && parser.table().method() != Method::kLl;
  if (!repairs) return ShowResult(plain, input);
  const ParseResult repaired = parser.Parse(input, {.recover = true});
  ShowResult(repaired, input);
  if (absl::IsResourceExhausted(repaired.status())) return;
  Require(!repaired.forest().empty() && !repaired.errors().empty(), "repair gives a tree");
  const SyntaxError& first = repaired.errors()[0];
  // A repair may move the mark back, to where the mistake was made.
  Require(first.position.offset <= plain.errors()[0].position.offset &&
              first.found.starts_with(plain.errors()[0].found) &&
              (is_edited || first.expected == plain.errors()[0].expected),
          "repair finds the first error as a plain parse does", Json(plain) + Json(repaired));
}

// Pushes expected tokens, chosen by the bytes, so that any table gets a deep parse.
void Wander(const Parser& parser, std::string_view choices) {
  PushParser push = parser.Begin().value();
  for (const unsigned char choice : choices.substr(0, 24)) {
    const std::vector<SymbolId> expected = push.Expected();
    if (expected.empty()) break;
    push.Push(expected[choice % expected.size()], "t");
  }
  const ParseResult result = std::move(push).Finish();
  Show(result, TreeOptions{.max_trees = 2, .ast = choices.size() % 2 == 0});
}

void ShowTable(const Table& table, size_t choice) {
  Written([&](std::ostream& out) {
    if (choice % 3 == 0) WriteText(out, table);
    if (choice % 3 == 1) WriteDot(out, table);
    if (choice % 3 == 2) WriteHtml(out, table);
  });
}

std::vector<Edit> ShowCheck(const Table& table) {
  const absl::StatusOr<CheckReport> report = Check(table, {.limits = kLimits});
  if (!Made(report)) return {};
  Show(*report);
  ShowAll(report->diagnostics);
  return report->edits;
}

void FixAndReload(const Table& table, std::string_view text, Notation notation) {
  const absl::StatusOr<std::string> fixed = ApplyEdits(text, ShowCheck(table));
  Require(fixed.ok(), "edits fit their text");
  const absl::Status again = Grammar::FromText(*fixed, {.notation = notation}).status();
  Require(again.ok(), "a fixed grammar loads", *fixed + again.ToString());
}

void RewriteAndReload(const Grammar& grammar, size_t choice) {
  constexpr size_t kSteps = static_cast<size_t>(RewriteStep::kLl) + 1;
  const absl::StatusOr<Rewrite> rewrite =
      Rewrite::Apply(grammar, {static_cast<RewriteStep>(choice % kSteps)}, {.limits = kLimits});
  if (!Made(rewrite)) return;
  Show(*rewrite);
  const auto notation = static_cast<Notation>(choice % 3);
  const absl::StatusOr<GrammarText> printed = PrintGrammar(rewrite->grammar(), notation);
  if (!Made(printed)) return;
  const absl::Status again =
      Grammar::FromText(Text(printed->text), {.notation = notation}).status();
  Require(again.ok() || absl::IsResourceExhausted(again), "a printed grammar loads",
          printed->text + again.ToString());
}

void SaveAndParse(const Table& table, std::string_view input) {
  const std::string json = Json(table);
  const absl::StatusOr<Table> loaded = Table::FromJson(json);
  Require(loaded.ok(), "a saved table loads", loaded.status().ToString());
  Require(Json(*loaded) == json, "a loaded table saves as it was");
  const absl::StatusOr<Parser> parser = Parser::FromTable(table, {.limits = kLimits});
  const absl::StatusOr<Parser> other = Parser::FromTable(*loaded, {.limits = kLimits});
  if (!Made(parser) || !Made(other)) return;
  Require(Json(parser->Parse(input)) == Json(other->Parse(input)), "a loaded table parses alike");
  ParseAndRepair(*parser, input);
  Wander(*parser, input);
}

// One run has time for only some of what can be done with a grammar, so its size chooses.
void FuzzGrammar(std::string_view bytes, Notation notation) {
  const auto [text, input] = SplitAtFormFeed(bytes);
  const absl::StatusOr<Grammar> grammar =
      Grammar::FromText(text, {.notation = notation, .limits = kLimits});
  if (!Made(grammar)) return;
  ShowAll(grammar->warnings());
  const size_t choice = bytes.size() / 4;
  if (bytes.size() % 4 == 0) {
    if (grammar->rule_count() < 20) RewriteAndReload(*grammar, choice);
    return;
  }
  const auto method = static_cast<Method>(choice % (static_cast<size_t>(Method::kLl) + 1));
  const absl::StatusOr<Table> table = Table::Build(*grammar, {.method = method, .limits = kLimits});
  if (!Made(table)) return;
  if (bytes.size() % 4 == 1) ShowTable(*table, choice / 2);
  if (bytes.size() % 4 == 1 && table->conflicts().size() < 20) FixAndReload(*table, text, notation);
  if (bytes.size() % 4 >= 2) SaveAndParse(*table, input);
}

std::vector<Parser> ParsersToRepairWith() {
  std::vector<Parser> parsers;
  for (const char* path : {"grammars/json.ebnf", "grammars/lua.ebnf", "grammars/c11.ebnf"}) {
    Limits limits = kLimits;
    limits.parser_states = limits.lexer_states = Limits().lexer_states;
    parsers.push_back(Parser::FromFile(path, {.limits = limits}).value());
  }
  for (const char* grammar : {
           "E -> E + E | E E | ( E ) | n",
           "S -> S S | A S b | ( S ) | a | ε\nA -> A | ε",
           "%nonassoc <\n%left +\nE -> E < E | E + E | ( E ) | n",
           R"(%%
              list: %empty | list line;
              line: 'n' '+' 'n' ';' | '{' list '}' | '{' error '}' | error ';';)",
           R"(%token NAME /[a-z]+/
              %token "`" %push text
              %token TEXT /[^`$]+/ %in text
              %token OPEN "${" %in text %push main
              %token SHUT /`/ %in text %pop
              %token "}" %pop
              %soft "let"
              S -> ("let" NAME "=" E | E ">>" E | NAME "<" E ">")*
              E -> NAME | "`" (TEXT | OPEN E "}")* SHUT)",
       }) {
    parsers.push_back(Parser::FromText(grammar, {.limits = kLimits}).value());
  }
  return parsers;
}

}  // namespace

void FuzzBnf(std::string_view bytes) { FuzzGrammar(bytes, Notation::kBnf); }
void FuzzEbnf(std::string_view bytes) { FuzzGrammar(bytes, Notation::kEbnf); }
void FuzzYacc(std::string_view bytes) { FuzzGrammar(bytes, Notation::kYacc); }

// The lexer matches bytes and the pattern's grammar takes characters, so each checks the other.
void FuzzPattern(std::string_view bytes) {
  const auto [pattern, input] = SplitAtFormFeed(bytes);
  const Options options = {.limits = kLimits};
  const auto token = GrammarBuilder().Token("T", pattern).Rule("S", {"T"}).Build(options);
  if (!Made(token)) return;
  const absl::StatusOr<Parser> by_lexer = Parser::FromGrammar(*token, options);
  if (!Made(by_lexer)) return;
  const bool matches = by_lexer->Parse(input).ok();
  const bool may_be_skipped = input.starts_with(internal::kByteOrderMark) ||
                              input.find_first_of(" \t\n\v\f\r") != std::string_view::npos;
  if (may_be_skipped || input.empty()) return;
  const absl::StatusOr<Grammar> rules = GrammarOfPattern(pattern, options);
  if (!Made(rules)) return;
  const absl::StatusOr<Parser> by_rules = Parser::FromGrammar(*rules, options);
  if (Made(by_rules)) Require(by_rules->Parse(input).ok() == matches, "a pattern has one meaning");
}

void FuzzTable(std::string_view bytes) {
  const auto [json, input] = SplitAtFormFeed(bytes);
  const absl::StatusOr<Table> table = Table::FromJson(json, {.limits = kLimits});
  if (!Made(table)) return;
  if (bytes.size() % 4 == 0) ShowTable(*table, bytes.size());
  if (bytes.size() % 4 == 1) ShowCheck(*table);
  const absl::StatusOr<Parser> parser = Parser::FromTable(*table, {.limits = kLimits});
  if (!Made(parser)) return;
  ParseAndRepair(*parser, input, /*is_edited=*/true);
  Wander(*parser, input);
}

// The first byte chooses the grammar.
void FuzzRepair(std::string_view bytes) {
  static const std::vector<Parser> parsers = ParsersToRepairWith();
  if (bytes.empty()) return;
  ParseAndRepair(parsers[static_cast<unsigned char>(bytes[0]) % parsers.size()], bytes.substr(1));
}

}  // namespace coppice::fuzz
