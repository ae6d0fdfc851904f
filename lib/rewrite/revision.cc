#include "rewrite/revision.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/types/span.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// A pass may make more than a grammar can hold, since some of it may prove useless.
constexpr size_t kMostRulesOfPass = 2 * kMaxSymbolsOrRules;
constexpr size_t kMostSymbolsAndMarks = 20'000'000;

}  // namespace

Body Body::After(size_t count) const {
  Body rest = {Symbols(symbols.begin() + count, symbols.end()), marks, model};
  for (Mark& mark : rest.marks) {
    const auto passed = static_cast<uint32_t>(count - std::min<size_t>(mark.at, count));
    mark.depth += passed;
    mark.at = static_cast<uint32_t>(mark.at + passed - count);
  }
  return rest;
}

Body Body::Without(size_t index) const {
  Body shorter = *this;
  shorter.symbols.erase(shorter.symbols.begin() + index);
  const auto later = std::ranges::upper_bound(shorter.marks, index, {}, &Mark::at);
  std::for_each(later, shorter.marks.end(), [](Mark& mark) { --mark.at; });
  shorter.marks.insert(later, {.at = static_cast<uint32_t>(index), .empty = symbols[index]});
  return shorter;
}

Body Body::Then(const Body& rest) const {
  Body whole = {symbols, marks, rest.model};
  whole.symbols.insert(whole.symbols.end(), rest.symbols.begin(), rest.symbols.end());
  for (Mark mark : rest.marks) {
    mark.at += static_cast<uint32_t>(symbols.size());
    whole.marks.push_back(mark);
  }
  return whole;
}

std::string Revision::NamesOf(std::span<const SymbolId> symbols) const {
  constexpr size_t kMostNames = 6;
  Symbols written;
  for (SymbolId symbol : symbols) written.push_back(ancestor[symbol]);
  SortUnique(written);
  std::erase(written, kNone<SymbolId>);
  std::vector<std::string> names;
  for (SymbolId symbol : std::span(written).first(std::min(written.size(), kMostNames))) {
    names.push_back(Printable(grammar.symbols[symbol].name));
  }
  if (written.size() > kMostNames) names.push_back(Cat(written.size() - kMostNames, " more"));
  return Listed(names, "and");
}

Pass::Pass(RevisionPtr from) : from_(std::move(from)), next_(std::make_shared<Revision>()) {
  next_->grammar.symbols = old().symbols;
  next_->grammar.terminal_count = old().terminal_count;
  next_->grammar.entry_points = old().entry_points;
  next_->ancestor = from_->ancestor;
  next_->before = from_;
}

Body Pass::BodyOf(RuleId rule) const {
  const Symbols& rhs = old().rules[rule].rhs;
  return {rhs, {{.at = static_cast<uint32_t>(rhs.size()), .rule = rule}}, rule};
}

std::vector<Body> Pass::BodiesOf(SymbolId nonterminal) const {
  std::vector<Body> bodies;
  for (RuleId rule : old().rules_of[nonterminal]) bodies.push_back(BodyOf(rule));
  return bodies;
}

SymbolId Pass::Derive(SymbolId parent, std::string_view suffix) {
  const SymbolId ancestor = next_->ancestor[parent];
  next_->ancestor.Add(ancestor);
  return next_->grammar.symbols.Add(
      {.name = Cat(ancestor == kNone<SymbolId> ? "" : symbol(ancestor).name, suffix)});
}

void Pass::Add(SymbolId lhs, Body body) {
  symbol_count_ += body.symbols.size();
  Rule& rule = rules_[rules_.Add({.lhs = lhs, .rhs = std::move(body.symbols)})];
  marks_.AddRow(body.marks);
  models_.Add(body.model == kNone<RuleId> ? body.model : from_->model[body.model]);
  if (body.model == kNone<RuleId>) return;
  const Rule& model = old().rules[body.model];
  rule.precedence = model.precedence;
  rule.priority = model.priority;
  rule.dprec = model.dprec;
}

void Pass::Keep(SymbolId nonterminal) {
  for (RuleId rule : old().rules_of[nonterminal]) Add(nonterminal, BodyOf(rule));
}

bool Pass::overflowed() const {
  return rules_.size() > kMostRulesOfPass ||
         symbol_count_ + marks_.values().size() > kMostSymbolsAndMarks;
}

RevisionPtr Pass::Finish(std::string reason) {
  if (overflowed()) return nullptr;
  GrammarData& grammar = next_->grammar;
  const Usefulness useful(rules_, TerminalFlags(grammar.terminal_count, grammar.symbols.size()),
                          grammar.entry_points);

  // The views stay good, since moving a rule leaves its symbols where they are.
  absl::flat_hash_set<std::pair<SymbolId, absl::Span<const SymbolId>>> seen;
  for (RuleId id : rules_.ids()) {
    Rule& rule = rules_[id];
    if (!useful.IsUseful(rule) || !seen.emplace(rule.lhs, absl::MakeConstSpan(rule.rhs)).second) {
      continue;
    }
    grammar.rules.Add(std::move(rule));
    next_->model.Add(models_[id]);
    next_->marks.AddRow(marks_[id]);
  }
  grammar.Index();
  next_->reason = std::move(reason);
  return std::move(next_);
}

RevisionPtr Pass::Finish(std::string_view finding, const Symbols& changed) {
  return changed.empty() ? from_ : Finish(Cat(finding, from_->NamesOf(changed)));
}

Jagged<SymbolId, SymbolId> LastSymbols(const GrammarData& grammar, bool backwards) {
  return Jagged<SymbolId, SymbolId>::Collect(grammar.symbols.size(), [&](auto add) {
    for (const Rule& rule : grammar.rules) {
      if (rule.rhs.empty()) continue;
      add(backwards ? rule.rhs.back() : rule.lhs, backwards ? rule.lhs : rule.rhs.back());
    }
  });
}

IdVector<SymbolId, SymbolId> CyclesOf(const Jagged<SymbolId, SymbolId>& relation) {
  IdVector<SymbolId, SymbolId> cycle(relation.size(), kNone<SymbolId>);
  ForEachComponent(relation, [&](std::span<const SymbolId> members, bool cyclic) {
    for (SymbolId member : members) cycle[member] = cyclic ? members[0] : kNone<SymbolId>;
  });
  return cycle;
}

}  // namespace coppice::internal
