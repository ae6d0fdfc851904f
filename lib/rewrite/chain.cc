#include "rewrite/chain.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "grammar/compile.h"
#include "grammar/wording.h"
#include "rewrite/draft_writer.h"
#include "rewrite/layers.h"
#include "support/text.h"
#include "table/table_data.h"

namespace coppice::internal {
namespace {

bool IsUnchanged(const GrammarData& old, const WrittenDraft& written) {
  const Draft& before = *old.draft;
  return static_cast<size_t>(std::ranges::count(written.kept, true)) == before.rules.size() &&
         written.draft.levels.size() == before.levels.size() &&
         std::ranges::equal(written.draft.rules, before.rules, {}, &RuleDraft::priority,
                            &RuleDraft::priority);
}

std::string ReasonFor(const GrammarData& old, const Revision& last) {
  std::vector<std::string> found;
  for (const Revision* revision = &last; revision != nullptr; revision = revision->before.get()) {
    if (!revision->reason.empty()) found.insert(found.begin(), revision->reason);
  }
  absl::flat_hash_set<size_t> used;
  for (const Rule& rule : old.rules) used.insert(rule.lhs == old.accept() ? SIZE_MAX : rule.origin);
  if (const size_t useless = old.draft->rules.size() + 1 - used.size(); useless > 0) {
    found.insert(found.begin(), Cat(Counted(useless, "rule"), " that no sentence uses"));
  }
  if (found.empty()) return "found rules that are not in the form asked for";
  return "found " + absl::StrJoin(found, "; then ");
}

// yacc's defaults would resolve new conflicts blindly, and so lose sentences. The steps that remove
// ambiguity often leave none, and only for them is it worth a table to find out.
bool MayKeepYaccDefaults(RewriteStep step, const Grammar& result, const Options& options) {
  if (step != RewriteStep::kPrecedence && step != RewriteStep::kDanglingElse) return false;
  const absl::StatusOr<Table> table = Table::Build(result, options);
  return table.ok() && std::ranges::none_of(table->conflicts(), &Conflict::undeclared);
}

}  // namespace

absl::StatusOr<Table> RewriteData::DeclaredTable() const {
  return Table::Build(grammar(), options);
}

absl::Status RewriteData::Take(RewriteStep step,
                               absl::FunctionRef<RevisionPtr(RevisionPtr)> passes) {
  const auto outline = std::make_shared<const Outline>(grammar());
  return AddStage(step, outline, passes(outline->Grouped()));
}

absl::Status RewriteData::TakePrecedence(const Table& table, const IdVector<RuleId, bool>& exempt) {
  const auto outline = std::make_shared<const Outline>(grammar());
  const absl::StatusOr<RevisionPtr> last = Layered(*outline, DataOf(table), exempt);
  return last.ok() ? AddStage(RewriteStep::kPrecedence, outline, *last) : last.status();
}

absl::Status RewriteData::AddStage(RewriteStep step, const std::shared_ptr<const Outline>& outline,
                                   const RevisionPtr& last) {
  if (IsCancelled(options.cancel)) return Cancellation();
  if (last == nullptr || last->grammar.rules.size() > kMaxSymbolsOrRules) {
    return absl::ResourceExhaustedError(Cat("the step ", RewriteStepName(step),
                                            " would make this grammar too large; one may have ",
                                            kMaxSymbolsOrRules, " rules"));
  }
  const GrammarData& old = outline->grammar();
  WrittenDraft written = WriteDraft(*outline, *last, step != RewriteStep::kPrecedence);
  if (IsUnchanged(old, written)) {
    stages.push_back({step, "found nothing to do", grammar(), false});
    return absl::OkStatus();
  }
  WarnOfLostDeclarations(step, written.kept);
  if (step != RewriteStep::kUseless) {
    written.draft.preferences = {.method = old.preferences.method};
    for (RuleDraft& rule : written.draft.rules) rule.expected = {};
  }
  absl::StatusOr<Grammar> result = Compile(std::move(written.draft), {});
  if (result.ok() && old.preferences.conflicts == ConflictPolicy::kYacc &&
      MayKeepYaccDefaults(step, *result, options)) {
    Draft draft = *DataOf(*result).draft;
    draft.preferences.conflicts = ConflictPolicy::kYacc;
    result = Compile(std::move(draft), {});
  }
  if (!result.ok()) return result.status();
  mappings.push_back(std::make_shared<const Mapping>(outline, last, written, DataOf(*result)));
  stages.push_back({step, ReasonFor(old, *last), *std::move(result), true});
  return absl::OkStatus();
}

void RewriteData::WarnOfLostDeclarations(RewriteStep step, const IdVector<RuleId, bool>& kept) {
  const GrammarData& old = DataOf(grammar());
  const auto is_changed = [&](RuleId rule) {
    return old.rules[rule].lhs != old.accept() && !kept[old.HostOf(rule)];
  };
  const auto warn = [&](RuleId rule, std::string_view consequence) {
    warnings.push_back(MakeDiagnostic(
        Severity::kWarning, old.rules[rule].span,
        Cat(RewriteStepName(step), " changes ", WrittenRuleText(old, rule), ", so ", consequence)));
  };
  bool has_priority = false;
  for (RuleId id : old.rules.ids()) {
    has_priority = has_priority || old.rules[id].priority != 0;
    if (old.rules[id].dprec && is_changed(id)) warn(id, "its %dprec may stop applying");
  }
  if (step == RewriteStep::kPrecedence || (old.draft->levels.empty() && !has_priority)) return;

  const absl::StatusOr<Table> table = DeclaredTable();
  RuleId first = kNone<RuleId>;
  std::set<SymbolId> tokens;
  for (const Conflict& conflict : table.ok() ? table->conflicts() : std::span<const Conflict>()) {
    if (conflict.undeclared()) continue;
    std::vector<RuleId> rules = conflict.rules;
    for (ItemId item : DataOf(*table).automaton.kernels[conflict.state]) {
      if (old.after_dot[item] == conflict.terminal) rules.push_back(old.rule_of[item]);
    }
    std::erase_if(rules, std::not_fn(is_changed));
    if (rules.empty()) continue;
    first = std::min(first, std::ranges::min(rules));
    tokens.insert(conflict.terminal);
  }
  if (tokens.empty()) return;
  warn(first, Cat("the declarations that settle conflicts on ",
                  Abridged(SymbolsText(old, Symbols(tokens.begin(), tokens.end()))),
                  " stop applying; take the step precedence first to keep what they do"));
}

}  // namespace coppice::internal
