#include "table/ll_table.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/relations.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr size_t kStepsPerLlConflict = 10;

class RowBuilder {
 public:
  RowBuilder(const GrammarData& grammar, const LookaheadCodec& codec, Budget& budget)
      : grammar_(grammar),
        codec_(codec),
        budget_(budget),
        first_(FirstKSets(grammar, codec, budget)) {
    if (codec.k() == 1) follow_ = FollowSets(grammar, FirstSets(grammar));
  }

  IdVector<LlRowId, LlRow> Run() {
    for (size_t i = 0; i < grammar_.entry_points.size(); ++i) {
      rows_.Add({grammar_.accept()});
      follows_.Add({0});
    }
    for (size_t i = 0; i < rows_.size() && !budget_.spent(); ++i) {
      const auto id = ToId<LlRowId>(i);
      std::span<const RuleId> rules = grammar_.rules_of[rows_[id].symbol];
      if (rows_[id].symbol == grammar_.accept()) rules = rules.subspan(i, 1);
      for (RuleId rule : rules) {
        if (!budget_.Spend(follows_[id].size() / 8)) break;
        LlPrediction prediction = Predict(rule, follows_[id]);
        rows_[id].predictions.push_back(std::move(prediction));
      }
    }
    return std::move(rows_);
  }

 private:
  LlPrediction Predict(RuleId rule, LookaheadStrings rest) {
    LlPrediction prediction = {rule};
    const std::vector<SymbolId>& rhs = grammar_.rules[rule].rhs;
    for (auto symbol = rhs.rbegin(); symbol != rhs.rend(); ++symbol) {
      if (!grammar_.IsTerminal(*symbol)) prediction.rows.push_back(RowFor(*symbol, rest));
      rest = codec_.Join(first_[*symbol], rest, budget_);
    }
    std::ranges::reverse(prediction.rows);
    prediction.on = std::move(rest);
    return prediction;
  }

  // One terminal of lookahead conflicts in some context just when it does in all of them together.
  LlRowId RowFor(SymbolId symbol, const LookaheadStrings& follow) {
    const bool merges = codec_.k() == 1;
    if (!merges) budget_.Spend(follow.size());
    const auto [found, is_new] = ids_.try_emplace({symbol, merges ? LookaheadStrings() : follow});
    if (!is_new) return found->second;
    LookaheadStrings all = found->first.second;
    if (merges) {
      for (SymbolId terminal : follow_[symbol]) all.push_back(codec_.Of(terminal));
    }
    budget_.Spend(merges ? all.size() : 0);
    follows_.Add(std::move(all));
    return found->second = rows_.Add({symbol});
  }

  const GrammarData& grammar_;
  const LookaheadCodec& codec_;
  Budget& budget_;
  IdVector<SymbolId, LookaheadStrings> first_;
  TerminalsBySymbol follow_;
  IdVector<LlRowId, LlRow> rows_;
  IdVector<LlRowId, LookaheadStrings> follows_;
  absl::flat_hash_map<std::pair<SymbolId, LookaheadStrings>, LlRowId> ids_;
};

// Moore's refinement: rows stay together while they predict alike and lead to rows that do.
IdVector<LlRowId, LlRow> MergeAlike(IdVector<LlRowId, LlRow> rows, size_t entry_points,
                                    Budget& budget) {
  IdVector<LlRowId, LlRowId> group(rows.size());
  for (size_t groups = 0, round = 0; !budget.spent(); ++round) {
    absl::flat_hash_map<std::vector<uint64_t>, LlRowId> ids;
    IdVector<LlRowId, LlRowId> refined;
    for (LlRowId id : rows.ids()) {
      std::vector<uint64_t> key = {Raw(group[id]), Raw(id) < entry_points ? Raw(id) : entry_points};
      for (const LlPrediction& prediction : rows[id].predictions) {
        key.insert(key.end(), {Raw(prediction.rule), prediction.on.size()});
        if (round == 0) key.insert(key.end(), prediction.on.begin(), prediction.on.end());
        for (LlRowId next : prediction.rows) key.push_back(Raw(group[next]));
      }
      budget.Spend(key.size());
      refined.Add(ids.try_emplace(std::move(key), ToId<LlRowId>(ids.size())).first->second);
    }
    group = std::move(refined);
    if (std::exchange(groups, ids.size()) == ids.size()) break;
  }
  IdVector<LlRowId, LlRow> merged;
  absl::flat_hash_map<SymbolId, size_t> contexts;
  for (LlRowId id : rows.ids()) {
    if (Raw(group[id]) < merged.size()) continue;
    LlRow& row = merged[merged.Add(std::move(rows[id]))];
    row.context = contexts[row.symbol]++;
    for (LlPrediction& prediction : row.predictions) {
      for (LlRowId& next : prediction.rows) next = group[next];
    }
  }
  return merged;
}

// Leaves in `rules` those that stand, and says why the others fell.
Resolution ResolveLlConflict(const GrammarData& grammar, ConflictPolicy policy,
                             std::vector<RuleId>& rules) {
  const auto priority = [&](RuleId rule) { return grammar.rules[rule].priority; };
  const int highest = priority(std::ranges::max(rules, {}, priority));
  std::erase_if(rules, [&](RuleId rule) { return priority(rule) < highest; });
  if (rules.size() == 1) return Resolution::kPriority;
  // A helper's rules that go on into an optional or repeated part come before those that pass it
  // by.
  const auto can_be_empty = [&](RuleId rule) {
    return grammar.AreNullable(grammar.rules[rule].rhs);
  };
  const bool is_greedy = grammar.symbols[grammar.rules[rules[0]].lhs].is_helper &&
                         !can_be_empty(rules[0]) &&
                         std::all_of(rules.begin() + 1, rules.end(), can_be_empty);
  if (!is_greedy && policy != ConflictPolicy::kYacc) return Resolution::kOpen;
  rules.resize(1);
  return is_greedy ? Resolution::kGreed : Resolution::kDefault;
}

void ResolveRow(const GrammarData& grammar, ConflictPolicy policy, LlRow& row, LlTable& table) {
  std::vector<std::pair<LookaheadString, RuleId>> entries;
  for (const LlPrediction& prediction : row.predictions) {
    for (const LookaheadString lookahead : prediction.on)
      entries.emplace_back(lookahead, prediction.rule);
  }
  std::ranges::sort(entries);
  std::map<RuleId, LookaheadStrings> lost;
  for (size_t i = 0; i < entries.size();) {
    const LookaheadString lookahead = entries[i].first;
    std::vector<RuleId> rules;
    for (; i < entries.size() && entries[i].first == lookahead; ++i)
      rules.push_back(entries[i].second);
    if (rules.size() == 1) continue;
    std::vector<RuleId> remaining = rules;
    const Resolution resolution = ResolveLlConflict(grammar, policy, remaining);
    for (RuleId rule : rules) {
      if (!std::ranges::binary_search(remaining, rule)) lost[rule].push_back(lookahead);
    }
    table.conflicts.push_back({row.symbol, row.context, table.codec.Terminals(lookahead),
                               resolution == Resolution::kOpen ? remaining : rules, resolution});
  }
  for (LlPrediction& prediction : row.predictions) {
    const LookaheadStrings& gone = lost[prediction.rule];
    std::erase_if(prediction.on, [&](LookaheadString lookahead) {
      return std::ranges::binary_search(gone, lookahead);
    });
  }
}

}  // namespace

size_t LlTable::CountEntries() const {
  size_t count = 0;
  for (const LlRow& row : rows) {
    for (const LlPrediction& prediction : row.predictions) count += prediction.on.size();
  }
  return count;
}

std::vector<RuleId> RulesStartingWithToken(const GrammarData& grammar,
                                           const TerminalsBySymbol& first,
                                           const LlConflict& conflict) {
  std::vector<RuleId> rules = conflict.rules;
  std::erase_if(rules, [&](RuleId rule) {
    return std::ranges::none_of(Corners(grammar, grammar.rules[rule].rhs),
                                [&](SymbolId corner) { return first[corner].Has(conflict.on[0]); });
  });
  return rules;
}

absl::Status CheckLookahead(const GrammarData& grammar, size_t k) {
  const size_t longest = LookaheadCodec::LongestFor(grammar.terminal_count);
  if (k >= 1 && k <= longest) return absl::OkStatus();
  return absl::OutOfRangeError(Cat("the lookahead k must be from 1 to ", longest,
                                   " for a grammar with ",
                                   Counted(grammar.terminal_count, "terminal")));
}

absl::StatusOr<LlTable> BuildLl(const GrammarData& grammar, ConflictPolicy policy,
                                const Options& options) {
  const size_t k = options.k.value_or(1);
  if (absl::Status status = CheckLookahead(grammar, k); !status.ok()) return status;
  LlTable table = {LookaheadCodec(grammar.terminal_count, k)};
  Budget budget(options.limits.search_steps, options.cancel);
  // FIRST and FOLLOW, as sets of bits.
  if (budget.Spend(grammar.symbols.size() * WordsFor(grammar.terminal_count))) {
    table.rows = MergeAlike(RowBuilder(grammar, table.codec, budget).Run(),
                            grammar.entry_points.size(), budget);
  }
  for (LlRow& row : table.rows) {
    if (budget.spent()) break;
    const size_t before = table.conflicts.size();
    ResolveRow(grammar, policy, row, table);
    budget.Spend(kStepsPerLlConflict * (table.conflicts.size() - before));
  }
  if (!budget.spent()) return table;
  return LimitError(Cat("the LL(", k, ") table"), options.limits.search_steps, "steps",
                    "search_steps");
}

}  // namespace coppice::internal
