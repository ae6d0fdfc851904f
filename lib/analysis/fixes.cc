// Proposes a fix for each group of conflicts, and keeps it only if the table, built again with it,
// has none of them.

#include <algorithm>
#include <array>
#include <climits>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "analysis/check_steps.h"
#include "analysis/variant.h"
#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

struct Level {
  Associativity associativity;
  std::vector<SymbolId> tokens;
};

// Declarations to add.
struct Fix {
  std::vector<Level> levels{};
  std::map<RuleId, int> priorities{};  // Of written rules.
};

// How programming languages mostly rank their operators, loosest first.
constexpr auto kUsualLevels = std::to_array<std::string_view>(
    {"; ,", "= := += -= *= /= ->", "? :", "|| or", "&& and", "not", "== != < > <= >= <> ~=", "|",
     "&", "<< >>", "..", "+ -", "* / % div mod", "! ~", "^ **", "++ -- . [ ("});
constexpr auto kUsuallyRight = std::to_array<std::string_view>({"=", "?", "..", "^"});

std::optional<size_t> UsualLevelOf(const Symbol& token) {
  for (size_t i = 0; i < kUsualLevels.size() && !token.spellings.empty(); ++i) {
    for (const absl::string_view usual : absl::StrSplit(ForAbseil(kUsualLevels[i]), ' ')) {
      if (usual == token.spellings.back()) return i;
    }
  }
  return std::nullopt;
}

class Fixer {
 public:
  Fixer(ExampleFinder& finder, const Options& options, CheckReport& report)
      : finder_(finder),
        options_(options),
        report_(report),
        table_(DataOf(report.table)),
        grammar_(table_.grammar()),
        budget_(options.limits.search_steps / 2, options.cancel) {}

  void Run() {
    for (ConflictGroup& group : report_.groups) {
      if (group.cause == Cause::kMerging) {
        group.fix = "use --method ielr";
      } else if (group.cause == Cause::kLookahead) {
        // Any declaration would take one reading's sentences away.
        if (table_.policy == ConflictPolicy::kYacc) {
          group.fix = "use --conflicts glr, or %glr-parser, which follows both readings";
        }
      } else {
        for (const Fix& fix : Candidates(group)) {
          if (group.fix.empty() && Removes(fix, group)) Describe(fix, group);
        }
      }
    }
  }

 private:
  std::vector<Fix> Candidates(const ConflictGroup& group) {
    if (group.cause <= Cause::kAssociativity) {
      return {OperatorLevels(group), Priorities(group, /*prefers_shift=*/false)};
    }
    Fix by_precedence;
    for (const size_t i : group.conflicts) AddLevels(report_.conflicts[i].conflict, by_precedence);
    std::vector<Fix> fixes = {Priorities(group, /*prefers_shift=*/true), by_precedence};
    if (grammar_.draft && !grammar_.draft->favors_priority) std::swap(fixes[0], fixes[1]);
    return fixes;
  }

  // The terminals that could give the written rule its precedence: the last of each way through it.
  std::vector<SymbolId> LastTerminals(RuleId reduced) const {
    std::vector<SymbolId> terminals;
    std::set<RuleId> seen = {reduced};
    const RuleId host = grammar_.HostOf(reduced);
    for (std::vector<RuleId> rules = {reduced}; !rules.empty();) {
      const Rule& rule = grammar_.rules[rules.back()];
      rules.pop_back();
      const auto last = std::find_if(rule.rhs.rbegin(), rule.rhs.rend(),
                                     [&](SymbolId symbol) { return grammar_.IsTerminal(symbol); });
      if (last != rule.rhs.rend()) terminals.push_back(*last);
      if (last != rule.rhs.rend() || !grammar_.symbols[rule.lhs].is_helper) continue;
      for (RuleId user = host; Raw(user) < grammar_.rules.size() && grammar_.HostOf(user) == host;
           user = RuleId{Raw(user) + 1}) {
        const std::vector<SymbolId>& rhs = grammar_.rules[user].rhs;
        if (!rhs.empty() && rhs.back() == rule.lhs && seen.insert(user).second) {
          rules.push_back(user);
        }
      }
    }
    return terminals;
  }

  bool IsNew(SymbolId token, const Fix& fix) const {
    return token != kEnd && grammar_.symbols[token].precedence.level == 0 &&
           std::ranges::none_of(fix.levels, [&](const Level& level) {
             return std::ranges::count(level.tokens, token) > 0;
           });
  }

  // Makes the shift win: the rule's token on one level, and the conflict's on a later one.
  void AddLevels(const Conflict& conflict, Fix& fix) const {
    if (!conflict.shift) return;
    fix.levels.resize(2, {Associativity::kUnstated, {}});
    for (RuleId rule : conflict.rules) {
      for (SymbolId last : LastTerminals(rule)) {
        if (IsNew(last, fix) && last != conflict.terminal) fix.levels[0].tokens.push_back(last);
      }
    }
    if (IsNew(conflict.terminal, fix)) fix.levels[1].tokens.push_back(conflict.terminal);
  }

  // One set of lines for all the operators of the group's nonterminal, whichever their group.
  Fix OperatorLevels(const ConflictGroup& group) const {
    const auto owner = [&](const ConflictGroup& of) {
      return grammar_.rules[grammar_.HostOf(report_.conflicts[of.conflicts[0]].conflict.rules[0])]
          .lhs;
    };
    std::set<SymbolId> tokens;
    for (const ConflictGroup& other : report_.groups) {
      if (other.cause > Cause::kAssociativity || owner(other) != owner(group)) continue;
      for (const size_t i : other.conflicts) {
        const Conflict& conflict = report_.conflicts[i].conflict;
        tokens.insert(conflict.terminal);
        for (SymbolId last : LastTerminals(conflict.rules[0])) tokens.insert(last);
      }
    }
    std::map<size_t, Level> levels;
    for (SymbolId token : tokens) {
      if (!IsNew(token, {})) continue;
      const std::optional<size_t> usual = UsualLevelOf(grammar_.symbols[token]);
      const bool is_right =
          usual && std::ranges::any_of(kUsuallyRight, [&](std::string_view op) {
            return kUsualLevels[*usual].starts_with(op) && kUsualLevels[*usual][1] != '=';
          });
      const Level level = {is_right ? Associativity::kRight : Associativity::kLeft, {}};
      levels.try_emplace(usual.value_or(kUsualLevels.size() + Raw(token)), level)
          .first->second.tokens.push_back(token);
    }
    Fix fix;
    for (auto& [rank, level] : levels) fix.levels.push_back(std::move(level));
    return fix;
  }

  Fix Priorities(const ConflictGroup& group, bool prefers_shift) {
    Fix fix;
    for (const size_t i : group.conflicts) {
      const Conflict& conflict = report_.conflicts[i].conflict;
      const bool shifts = conflict.shift && prefers_shift;
      const RuleId winner =
          shifts ? grammar_.rule_of[finder_.ShiftItems(conflict)[0]] : conflict.rules[0];
      const int priority = grammar_.rules[winner].priority;
      if (grammar_.rules[winner].lhs != grammar_.accept() && priority < INT_MAX) {
        fix.priorities[grammar_.HostOf(winner)] = priority + 1;
      }
    }
    // Lowering the one rule that loses says the same as raising many that win.
    const RuleId loser = report_.conflicts[group.conflicts[0]].conflict.rules.back();
    if (fix.priorities.size() > 1 && prefers_shift && grammar_.rules[loser].priority > INT_MIN) {
      fix.priorities = {{grammar_.HostOf(loser), grammar_.rules[loser].priority - 1}};
    }
    return fix;
  }

  // Rules and states may be numbered otherwise in the variant, but tokens and origins are not.
  static std::pair<SymbolId, size_t> Signature(const GrammarData& grammar,
                                               const Conflict& conflict) {
    return {conflict.terminal, grammar.rules[conflict.rules.back()].origin};
  }

  bool Removes(const Fix& fix, const ConflictGroup& group) {
    const bool is_empty =
        fix.priorities.empty() &&
        std::ranges::all_of(fix.levels, [](const Level& level) { return level.tokens.empty(); });
    if (is_empty || !budget_.Spend(table_.automaton.shifts.values().size() +
                                   50 * (grammar_.rules.size() + table_.automaton.size()))) {
      return false;
    }
    const std::optional<Grammar> variant = Variant(table_.handle, [&](Draft& draft) {
      for (const Level& level : fix.levels) {
        draft.levels.push_back({level.associativity});
        for (SymbolId token : level.tokens) {
          draft.levels.back().tokens.push_back(grammar_.symbols[token].mention);
        }
      }
      for (const auto& [rule, priority] : fix.priorities) {
        draft.rules[grammar_.rules[rule].origin].priority = priority;
      }
    });
    if (!variant) return false;
    const absl::StatusOr<Table> table = Table::Build(*variant, OptionsFor(options_, table_.method));
    if (!table.ok()) return false;
    // A conflict of another group may have the same signature, so what counts is how many went.
    std::map<std::pair<SymbolId, size_t>, ptrdiff_t> allowed;
    for (const OpenConflict& open : report_.conflicts) {
      ++allowed[Signature(grammar_, open.conflict)];
    }
    for (const size_t i : group.conflicts) {
      --allowed[Signature(grammar_, report_.conflicts[i].conflict)];
    }
    return std::ranges::all_of(table->conflicts(), [&](const Conflict& conflict) {
      return !conflict.undeclared() || allowed[Signature(DataOf(*variant), conflict)]-- > 0;
    });
  }

  void Describe(const Fix& fix, ConflictGroup& group) const {
    for (const Level& level : fix.levels) {
      if (!level.tokens.empty()) {
        group.fix_lines.push_back(
            Cat(DirectiveOf(level.associativity), " ", SymbolsText(grammar_, level.tokens)));
      }
    }
    for (const auto& [rule, priority] : fix.priorities) {
      group.fix_lines.push_back(Cat(WrittenRuleText(grammar_, rule), " %priority ", priority));
    }
    group.fix = !fix.priorities.empty() ? "give a priority"
                : grammar_.draft->levels.empty()
                    ? "declare, with later lines binding tighter"
                    : "declare after the other precedence lines, or among them where it belongs";
  }

  ExampleFinder& finder_;
  const Options& options_;
  CheckReport& report_;
  const TableData& table_;
  const GrammarData& grammar_;
  Budget budget_;
};

}  // namespace

void ProposeFixes(ExampleFinder& finder, const Options& options, CheckReport& report) {
  Fixer(finder, options, report).Run();
}

}  // namespace coppice::internal
