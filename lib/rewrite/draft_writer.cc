#include "rewrite/draft_writer.h"

#include <algorithm>
#include <utility>

#include "rewrite/resugar.h"
#include "support/graph.h"
#include "support/names.h"

namespace coppice::internal {
namespace {

class DraftWriter {
 public:
  DraftWriter(const Outline& outline, const Revision& revision, bool keeps_precedence)
      : outline_(outline),
        old_(outline.grammar()),
        revision_(revision),
        grammar_(revision.grammar),
        keeps_precedence_(keeps_precedence),
        intact_(grammar_.symbols.size()),
        result_{.draft = *old_.draft,
                .rules = {},
                .atoms = IdVector<SymbolId, Atom>(grammar_.symbols.size()),
                .inlined = SymbolFlags(grammar_.symbols.size()),
                .kept = IdVector<RuleId, bool>(old_.rules.size())} {}

  WrittenDraft Run() && {
    Draft& draft = result_.draft;
    draft.is_rewritten = true;
    draft.rules.clear();
    draft.nonterminals.clear();
    if (!keeps_precedence_) draft.levels.clear();
    const Symbols groups = ChooseInlined();
    OrderRules();
    NameSymbols();
    Resugarer resugarer(grammar_, result_.atoms);
    for (SymbolId group : groups) resugarer.Inline(group, intact_[group] ? ExprOf(group) : nullptr);
    draft.rules.reserve(result_.rules.size());
    for (RuleId rule : result_.rules) draft.rules.push_back(Drafted(rule, resugarer));
    draft.entry_points.clear();
    for (SymbolId entry : grammar_.entry_points) draft.entry_points.push_back(result_.atoms[entry]);
    return std::move(result_);
  }

 private:
  const EbnfExpr* ExprOf(SymbolId group) const {
    const auto found = outline_.exprs.find(group);
    return found == outline_.exprs.end() ? nullptr : found->second;
  }

  bool HasOnlyIntactGroups(RuleId id, SymbolId but = kNone<SymbolId>) const {
    const Rule& rule = grammar_.rules[id];
    const GrammarData& first = outline_.revision->grammar;
    return std::ranges::all_of(rule.rhs, [&](SymbolId used) {
      const bool is_group = first.symbols[used].is_helper || result_.inlined[used];
      return used == but || intact_[used] || !is_group;
    });
  }

  // Whether it is a group of the outline with the rules that it had there, however deep.
  bool IsIntact(SymbolId group) const {
    const GrammarData& first = outline_.revision->grammar;
    if (Raw(group) < old_.symbols.size() || Raw(group) >= first.symbols.size()) return false;
    return std::ranges::equal(grammar_.rules_of[group], first.rules_of[group],
                              [&](RuleId now, RuleId then) {
                                return grammar_.rules[now].rhs == first.rules[then].rhs &&
                                       HasOnlyIntactGroups(now, group);
                              });
  }

  // Returns them inner ones first. A group needs a name if it recurs other than as a loop, or if
  // the groups inside it would make it hard to read.
  Symbols ChooseInlined() {
    constexpr size_t kMostNested = 60;
    const auto inner = Jagged<SymbolId, SymbolId>::Collect(intact_.size(), [&](auto add) {
      for (const Rule& rule : grammar_.rules) {
        if (!grammar_.symbols[rule.lhs].is_helper) continue;
        for (const SymbolId& used : rule.rhs) {
          const bool loops = used == rule.lhs && &used == &rule.rhs.back();
          if (grammar_.symbols[used].is_helper && !loops) add(rule.lhs, used);
        }
      }
    });
    Symbols groups;
    IdVector<SymbolId, size_t> size(intact_.size());
    ForEachComponent(inner, [&](std::span<const SymbolId> members, bool cyclic) {
      const SymbolId group = members[0];
      if (cyclic || !grammar_.symbols[group].is_helper || grammar_.rules_of[group].empty()) return;
      intact_[group] = IsIntact(group);
      size_t nested = 0;
      for (SymbolId used : inner[group]) nested += size[used];
      const bool is_as_written = intact_[group] && ExprOf(group) != nullptr;
      if (nested > kMostNested && !is_as_written) return;
      for (RuleId rule : grammar_.rules_of[group]) nested += grammar_.rules[rule].rhs.size();
      size[group] = std::min(nested + 1, kMostNested + 1);
      result_.inlined[group] = true;
      groups.push_back(group);
    });
    return groups;
  }

  // The old grammar's rule that has the same right side, or kNone.
  RuleId OriginalOf(RuleId id) const {
    const RuleId model = revision_.model[id];
    const RuleId written = model == kNone<RuleId> ? model : outline_.written[model];
    if (written == kNone<RuleId>) return written;
    const EbnfExpr* expr = old_.rules[written].ebnf.get();
    const bool same =
        grammar_.rules[id].rhs == outline_.revision->grammar.rules[outline_.grouped[written]].rhs &&
        HasOnlyIntactGroups(id) && (expr == nullptr || IsWhole(*expr));
    return same ? written : kNone<RuleId>;
  }

  void OrderRules() {
    SymbolFlags changed(intact_.size());
    for (RuleId id : grammar_.rules.ids()) {
      const SymbolId lhs = grammar_.rules[id].lhs;
      if (result_.inlined[lhs]) continue;
      result_.rules.push_back(id);
      const RuleId original = OriginalOf(id);
      if (original != kNone<RuleId> && old_.rules[original].lhs == lhs) {
        result_.kept[original] = true;
      } else {
        changed[lhs] = true;
      }
    }
    SymbolFlags is_new_entry(intact_.size());
    for (SymbolId entry : grammar_.entry_points) {
      is_new_entry[entry] = Raw(entry) >= old_.symbols.size();
    }
    IdVector<RuleId, std::pair<RuleId, SymbolId>> place;
    for (RuleId id : grammar_.rules.ids()) {
      const SymbolId lhs = grammar_.rules[id].lhs;
      const SymbolId ancestor = revision_.ancestor[lhs];
      if (is_new_entry[lhs] || ancestor == kNone<SymbolId>) {
        place.Add({is_new_entry[lhs] ? RuleId{0} : kNone<RuleId>, lhs});
      } else if (lhs != ancestor) {
        place.Add({old_.rules_of[ancestor].back(), lhs});
      } else {
        place.Add({changed[lhs] ? old_.rules_of[lhs].front() : OriginalOf(id), lhs});
      }
    }
    std::ranges::stable_sort(result_.rules, {}, [&](RuleId id) { return place[id]; });
  }

  void NameSymbols() {
    Names names;
    for (const TokenDraft& token : old_.draft->tokens) names.Reserve(token.name.text);
    for (const PrecedenceLevel& level : old_.draft->levels) {
      for (const Atom& token : level.tokens) names.Reserve(token.text);
    }
    for (SymbolId id : old_.symbols.ids()) {
      if (old_.symbols[id].is_helper) continue;
      result_.atoms[id] = old_.symbols[id].mention;
      names.Reserve(result_.atoms[id].text);
    }
    for (const TokenDraft& token : old_.draft->tokens) {
      if (token.role == TokenDraft::Role::kEndOfInput) result_.atoms[kEnd] = token.name;
    }
    for (RuleId rule : result_.rules) {
      const SymbolId lhs = grammar_.rules[rule].lhs;
      Atom& atom = result_.atoms[lhs];
      if (!atom.text.empty()) continue;
      atom.text = names.Fresh(grammar_.symbols[lhs].name);
      if (const SymbolId ancestor = revision_.ancestor[lhs]; ancestor != kNone<SymbolId>) {
        atom.kind = result_.atoms[ancestor].kind;
      }
    }
  }

  // A token to name after `%prec`, if the rule would not have its precedence without one.
  std::optional<Atom> PrecFor(const Rule& rule) const {
    uint32_t inherited = 0;
    for (SymbolId used : rule.rhs) {
      if (grammar_.IsTerminal(used) && old_.draft->rules_inherit_precedence) {
        inherited = old_.symbols[used].precedence.level;
      }
    }
    if (rule.precedence.level == 0 || rule.precedence.level == inherited) return std::nullopt;
    return old_.draft->levels[rule.precedence.level - 1].tokens.front();
  }

  // A rule whose symbols have only given way to their own layers keeps its label and its names.
  void KeepShape(RuleId id, RuleDraft& draft) const {
    const RuleId model = revision_.model[id];
    if (Raw(model) >= old_.rules.size() || !old_.rules[model].written.empty() ||
        outline_.written[model] == kNone<RuleId>) {
      return;
    }
    const RuleDraft& original = old_.draft->rules[old_.rules[model].origin];
    const auto stands_for = [&](SymbolId now, SymbolId then) {
      return !result_.inlined[now] && (now == then || revision_.ancestor[now] == then);
    };
    if (original.rhs.parts.size() != draft.rhs.parts.size() ||
        !std::ranges::equal(grammar_.rules[id].rhs, old_.rules[model].rhs, stands_for)) {
      return;
    }
    draft.label = original.label;
    for (size_t i = 0; i < draft.rhs.parts.size(); ++i) {
      draft.rhs.parts[i].name = original.rhs.parts[i].name;
    }
  }

  RuleDraft Drafted(RuleId id, const Resugarer& resugarer) const {
    const Rule& rule = grammar_.rules[id];
    const RuleId original = OriginalOf(id);
    RuleDraft draft = original == kNone<RuleId>
                          ? RuleDraft{.rhs = resugarer.Sequence(rule.rhs), .prec = PrecFor(rule)}
                          : old_.draft->rules[old_.rules[original].origin];
    if (original == kNone<RuleId>) KeepShape(id, draft);
    draft.lhs = result_.atoms[rule.lhs];
    draft.priority = rule.priority;
    draft.dprec = rule.dprec;
    if (!keeps_precedence_) draft.prec.reset();
    return draft;
  }

  const Outline& outline_;
  const GrammarData& old_;
  const Revision& revision_;
  const GrammarData& grammar_;
  bool keeps_precedence_;
  SymbolFlags intact_;
  WrittenDraft result_;
};

}  // namespace

WrittenDraft WriteDraft(const Outline& outline, const Revision& revision, bool keeps_precedence) {
  return DraftWriter(outline, revision, keeps_precedence).Run();
}

}  // namespace coppice::internal
