#include "coppice/rewrite.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "engine/session.h"
#include "notation/write_grammar.h"
#include "rewrite/chain.h"
#include "rewrite/draft_writer.h"
#include "rewrite/passes.h"
#include "support/budget.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

constexpr auto kStepNames =
    std::to_array<std::string_view>({"useless", "epsilon", "unit", "cnf", "left-recursion",
                                     "left-factor", "loops", "precedence", "dangling-else", "ll"});

absl::Status TakeStep(RewriteData& chain, RewriteStep step) {
  switch (step) {
    case RewriteStep::kUseless:
      return chain.Take(step, [](RevisionPtr revision) { return revision; });
    case RewriteStep::kEpsilon:
      return chain.Take(step, WithoutEmptyRules);
    case RewriteStep::kUnit:
      return chain.Take(step, WithoutUnitRules);
    case RewriteStep::kCnf:
      return chain.Take(step, InChomskyForm);
    case RewriteStep::kLeftRecursion:
      return chain.Take(step, [](RevisionPtr revision) {
        return WithoutLeftRecursion(std::move(revision), RecursionRemoval::kSubstitution);
      });
    case RewriteStep::kLeftFactor:
      return chain.Take(step, LeftFactored);
    case RewriteStep::kLoops:
      chain.notation = Notation::kEbnf;
      return chain.Take(step, WithLoops);
    case RewriteStep::kPrecedence: {
      const absl::StatusOr<Table> table = chain.DeclaredTable();
      if (!table.ok()) return table.status();
      return chain.TakePrecedence(*table, IdVector<RuleId, bool>(table->grammar().rule_count()));
    }
    case RewriteStep::kDanglingElse:
      return chain.Take(step, WithoutDanglingElse);
    case RewriteStep::kLl:
      return ApproachLl(chain);
  }
  return absl::InvalidArgumentError("there is no such step");
}

bool NamesChildren(const Expression& expression) {
  return !expression.name.empty() || std::ranges::any_of(expression.parts, NamesChildren);
}

}  // namespace

std::string_view RewriteStepName(RewriteStep step) {
  return Raw(step) < kStepNames.size() ? kStepNames[Raw(step)] : "";
}

absl::StatusOr<RewriteStep> FindRewriteStep(std::string_view name) {
  const auto* found = std::ranges::find(kStepNames, name);
  if (found != kStepNames.end()) return ToId<RewriteStep>(found - kStepNames.begin());
  const std::string guess = DidYouMean(name, kStepNames);
  const std::vector<std::string> all(kStepNames.begin(), kStepNames.end());
  return absl::NotFoundError(Cat(Quoted(name), " is not a step",
                                 guess.empty() ? "; the steps are " + Listed(all, "and") : guess));
}

absl::StatusOr<Rewrite> Rewrite::Apply(const Grammar& grammar,
                                       const std::vector<RewriteStep>& steps,
                                       const Options& options) {
  const Draft* draft = DataOf(grammar).draft.get();
  if (draft == nullptr) {
    return absl::FailedPreconditionError("a saved table cannot be rewritten; give its grammar");
  }
  RewriteData chain = {
      grammar, {.limits = options.limits, .cancel = options.cancel}, draft->notation};
  // These two values ask something of the result, and say nothing of what the original means.
  if (options.method != Method::kLl) chain.options.method = options.method;
  if (options.conflicts != ConflictPolicy::kError) chain.options.conflicts = options.conflicts;
  for (RewriteStep step : steps) {
    absl::Status taken = Guarded(options.cancel, [&] { return TakeStep(chain, step); });
    if (!taken.ok()) return taken;
  }
  chain.options.cancel = nullptr;
  return Rewrite(std::make_shared<const RewriteData>(std::move(chain)));
}

const Grammar& Rewrite::original() const { return data_->original; }
const Grammar& Rewrite::grammar() const { return data_->grammar(); }
Notation Rewrite::notation() const { return data_->notation; }
std::span<const Rewrite::Stage> Rewrite::stages() const { return data_->stages; }
std::span<const Diagnostic> Rewrite::warnings() const { return data_->warnings; }
std::span<const Diagnostic> Rewrite::obstacles() const { return data_->obstacles; }

std::vector<std::string> Rewrite::LostLabels() const {
  std::map<std::string_view, int> lacking;
  for (const Rule& rule : DataOf(original()).rules) ++lacking[rule.label];
  for (const Rule& rule : DataOf(grammar()).rules) --lacking[rule.label];
  std::vector<std::string> labels;
  for (const auto& [label, count] : lacking) {
    if (count > 0 && !label.empty()) labels.emplace_back(label);
  }
  return labels;
}

absl::StatusOr<Tree> Rewrite::Restore(const Tree& tree) const {
  if (tree.empty() || &DataOf(tree).grammar() != &DataOf(grammar())) {
    return absl::InvalidArgumentError("the tree is not one of the rewritten grammar");
  }
  absl::StatusOr<Tree> restored = tree;
  for (size_t i = data_->mappings.size(); i-- > 0 && restored.ok();) {
    restored = data_->mappings[i]->Restore(*restored);
  }
  return restored;
}

ParseResult Rewrite::Restore(const ParseResult& result) const {
  if (result.forest().empty()) return result;
  absl::StatusOr<Tree> tree = result.forest().TreeAt(0);
  if (tree.ok()) tree = Restore(*tree);
  if (!tree.ok()) return Access::Results::Make(tree.status());
  return Access::Results::Make(result.status(), {result.errors().begin(), result.errors().end()},
                               std::const_pointer_cast<ForestData>(Access::Pointer(*tree)));
}

absl::StatusOr<GrammarText> PrintGrammar(const Grammar& grammar, Notation notation) {
  const GrammarData& data = DataOf(grammar);
  if (data.draft == nullptr) {
    return absl::FailedPreconditionError("a saved table cannot be printed as a grammar");
  }
  if (HasOperators(notation)) return WriteGrammar(*data.draft, notation);

  // Lowering is a rewrite too. Its rules have just the conflicts and the precedence of the rules as
  // written.
  const auto has_operators = [](const Expression& rhs) {
    return std::ranges::any_of(rhs.parts,
                               [](const Expression& part) { return !part.parts.empty(); });
  };
  std::optional<WrittenDraft> lowered;
  if (std::ranges::any_of(data.draft->rules, has_operators, &RuleDraft::rhs)) {
    const Outline outline(grammar);
    const RevisionPtr revision = outline.Lowered();
    if (revision == nullptr) {
      return absl::ResourceExhaustedError("the grammar is too large to print");
    }
    lowered = WriteDraft(outline, *revision, /*keeps_precedence=*/true);
  }
  GrammarText printed = WriteGrammar(lowered ? lowered->draft : *data.draft, notation);
  if (std::ranges::any_of(data.draft->rules, [&](const RuleDraft& rule) {
        return NamesChildren(rule.rhs) || (!rule.label.empty() && has_operators(rule.rhs));
      })) {
    printed.warnings.push_back(MakeDiagnostic(
        Severity::kWarning, {},
        "only EBNF has @names, and %as on a rule with operators, so those are left out"));
  }
  return printed;
}

}  // namespace coppice
