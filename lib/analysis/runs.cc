// One input, seen step by step.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "analysis/tracing.h"
#include "coppice/compare.h"
#include "engine/session.h"
#include "grammar/relations.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

// A naive search gets this part of the budget: enough to tell slow from endless.
constexpr size_t kBacktrackingShare = 50;

// A tree knows what each token was taken for. With none, each is the lexer's first choice.
absl::StatusOr<TraceInput> TokensOf(const Parser& parser, std::string_view text,
                                    const ParseOptions& options, const ParseResult& result) {
  if (!result.ok() && result.errors().empty()) return result.status();
  TraceInput input = {text, {}, *StartState(DataOf(parser.grammar()), options.start)};
  if (result.ok()) {
    for (Cursor cursor(result.tree().root()); cursor.Next();) {
      const Node& node = cursor.node();
      if (node.is_token() && cursor.leaving()) {
        input.tokens.push_back({node.symbol(), static_cast<uint32_t>(node.start()),
                                static_cast<uint32_t>(node.end())});
      }
    }
    input.tokens.push_back({kEnd, 0, 0});
    return input;
  }
  const Source source("", Source::Borrowed{text});
  Input lexed(DataOf(parser), source, options, std::nullopt);
  do {
    input.tokens.push_back(lexed.Next().token);
  } while (input.tokens.back().symbol != kEnd && input.tokens.back().symbol != kNoMatch);
  return input;
}

// Each shift, and each edge that a reduction crosses, with no help from the plain driver.
size_t CountGlrSteps(const Parser& parser, const TraceInput& input) {
  const ParserData& data = DataOf(parser);
  ForestData forest(data.tree_tables, nullptr, MaxForestNodes(data));
  LrDriver base(DataOf(data.table), data.packed, input.start, forest);
  GlrDriver glr(DataOf(data.table), data.packed, base, forest, data.limits.glr_steps);
  glr.NeverFold();
  size_t shifts = 0;
  for (const ScannedToken& token : input.tokens) {
    ++shifts;
    if (token.symbol == kNoMatch ||
        glr.Take({&token.symbol, 1}, token.start, token.end) != Outcome::kShifted) {
      break;
    }
  }
  return shifts + glr.work();
}

// The first that has no open conflict, or else LL(1), which shows best where it is stuck.
absl::StatusOr<Table> LeastLlTable(const Grammar& grammar, const Options& options) {
  const auto build = [&](size_t k) {
    return Table::Build(
        grammar,
        {.method = Method::kLl, .k = k, .limits = options.limits, .cancel = options.cancel});
  };
  const size_t largest = LeftRecursions(DataOf(grammar)).empty() ? options.k.value_or(3) : 0;
  for (size_t k = 1; k <= largest; ++k) {
    absl::StatusOr<Table> table = build(k);
    if (!table.ok()) break;
    if (std::ranges::none_of(table->ll_conflicts(), &LlConflict::undeclared)) return table;
  }
  return build(1);
}

std::string SententialFormText(const std::vector<Node>& done, const std::vector<Node>& pending,
                               bool is_leftmost) {
  constexpr size_t kMostEachSide = 20;
  std::vector<std::string> words;
  const auto add = [&](const Node& node) {
    words.push_back(Printable(node.is_token() ? Abridged(node.text()) : node.name()));
  };
  if (done.size() > kMostEachSide) words.emplace_back("...");
  std::for_each(done.end() - std::min(done.size(), kMostEachSide), done.end(), add);
  std::for_each(pending.rbegin(), pending.rbegin() + std::min(pending.size(), kMostEachSide), add);
  if (pending.size() > kMostEachSide) words.emplace_back("...");
  if (!is_leftmost) std::ranges::reverse(words);
  return words.empty() ? "ε" : absl::StrJoin(words, " ");
}

}  // namespace

std::vector<std::string> Derive(const Tree& tree, DerivationOrder order) {
  const bool is_leftmost = order == DerivationOrder::kLeftmost;
  std::vector<std::string> forms;
  if (tree.empty()) return forms;
  // The form is the tokens that are done, and then what is pending from its back.
  std::vector<Node> done;
  for (std::vector<Node> pending = {tree.root()}; forms.size() < kMostTraceRows;) {
    for (; !pending.empty() && pending.back().is_token(); pending.pop_back()) {
      done.push_back(pending.back());
    }
    forms.push_back(SententialFormText(done, pending, is_leftmost));
    if (pending.empty()) break;
    std::vector<Node> children = pending.back().children();
    if (is_leftmost) std::ranges::reverse(children);
    pending.pop_back();
    pending.insert(pending.end(), children.begin(), children.end());
  }
  return forms;
}

absl::StatusOr<Trace> TraceParse(const Parser& parser, std::string_view text,
                                 const ParseOptions& options) {
  const ParseResult result =
      parser.Parse(text, {.start = options.start, .hook = options.hook, .cancel = options.cancel});
  const absl::StatusOr<TraceInput> input = TokensOf(parser, text, options, result);
  if (!input.ok()) return input.status();
  return TraceTable(DataOf(parser.table()), *input,
                    DataOf(parser).limits.search_steps / 10 + 100 * input->tokens.size());
}

absl::StatusOr<RunComparison> CompareRuns(const Grammar& grammar, std::string_view text,
                                          const Options& options,
                                          const ParseOptions& parse_options) {
  Options lr = options;
  if (lr.method == Method::kLl) lr.method = Method::kLalr;
  const absl::StatusOr<Parser> parser = Parser::FromGrammar(grammar, lr);
  if (!parser.ok()) return parser.status();
  RunComparison runs = {parser->Parse(
      text, {.start = parse_options.start,
             .file_name = parse_options.file_name,
             .hook = parse_options.hook,
             .cancel = parse_options.cancel != nullptr ? parse_options.cancel : options.cancel})};
  const absl::StatusOr<TraceInput> input = TokensOf(*parser, text, parse_options, runs.result);
  if (!input.ok()) return input.status();
  const size_t steps = options.limits.search_steps / kBacktrackingShare;
  const absl::StatusOr<Table> ll = LeastLlTable(grammar, options);
  runs.ll = ll.ok() ? TraceTable(DataOf(*ll), *input, steps + 100 * input->tokens.size())
                    : Trace{"LL(1)", {{"", "", Cat("stuck: ", ll.status().message())}}};
  runs.lr = TraceTable(DataOf(parser->table()), *input, steps + 100 * input->tokens.size());
  runs.leftmost = Derive(runs.result.tree(), DerivationOrder::kLeftmost);
  runs.rightmost = Derive(runs.result.tree(), DerivationOrder::kRightmost);
  runs.glr_steps = CountGlrSteps(*parser, *input);
  std::tie(runs.backtracking_steps, runs.backtracking_ended) =
      CountBacktracking(DataOf(grammar), *input, steps);
  if (IsCancelled(options.cancel)) return Cancellation();
  return runs;
}

}  // namespace coppice
