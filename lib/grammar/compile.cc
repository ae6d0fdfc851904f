#include "grammar/compile.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "grammar/grammar_data.h"
#include "grammar/lowering.h"
#include "grammar/parameters.h"
#include "grammar/scanning.h"
#include "grammar/symbol_table.h"
#include "support/access.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

using Kind = Expression::Kind;

EbnfExpr Renumbered(EbnfExpr expr, const IdVector<SymbolId, SymbolId>& final_id) {
  if (expr.kind == Kind::kAtom) expr.symbol = final_id[expr.symbol];
  for (EbnfExpr& part : expr.parts) part = Renumbered(std::move(part), final_id);
  return expr;
}

class Compiler {
 public:
  Compiler(const Draft& draft, Diagnostics& diagnostics)
      : draft_(draft), diagnostics_(diagnostics), symbols_(draft, diagnostics) {}

  // Null after an error.
  std::shared_ptr<GrammarData> Run() {
    grammar_->takes_bytes = draft_.takes_bytes;
    for (const SkipDraft& skip : draft_.skips) {
      if (std::optional<Pattern> pattern = symbols_.patterns().ReadToken(skip.pattern, "%skip")) {
        grammar_->skips.push_back({*std::move(pattern), skip.scanning});
      }
    }
    for (const RuleDraft& rule : draft_.rules) {
      const size_t first = rules_.size();
      Lower(rule, draft_.rules_inherit_precedence, symbols_, rules_);
      for (RuleId id : IdRange<RuleId>(first, rules_.size())) {
        rules_[id].origin = &rule - draft_.rules.data();
      }
    }
    for (const TraitDraft& trait : draft_.traits) symbols_.Give(trait);
    FindEntryPoints();
    if (std::max(entries().size() + 1, rules_.size() + starts_.size()) > kMaxSymbolsOrRules) {
      diagnostics_.Refuse(
          {}, absl::ResourceExhaustedError(Cat("a grammar may have at most ", kMaxSymbolsOrRules,
                                               " symbols, and as many rules")));
    }
    // After an error, what looks unused or useless may only be cut off by it.
    if (diagnostics_.has_errors()) return nullptr;
    SymbolFlags terminals;
    for (SymbolId id : entries().ids()) terminals.Add(symbols_.IsTerminal(id));
    const Usefulness useful(rules_, std::move(terminals), starts_);
    WarnOfUnused(useful);
    WarnOfEndlessRepetition();
    if (diagnostics_.has_errors()) return nullptr;
    MoveRules(useful, MoveSymbols(FinalOrder(useful)));
    grammar_->Index();
    CheckScanning(*grammar_, diagnostics_);
    return diagnostics_.has_errors() ? nullptr : grammar_;
  }

 private:
  IdVector<SymbolId, SymbolTable::Entry>& entries() { return symbols_.entries(); }

  void FindEntryPoints() {
    if (draft_.rules.empty()) {
      const Source* source = draft_.sources.empty() ? nullptr : draft_.sources.front().get();
      if (!diagnostics_.has_errors()) diagnostics_.Error({source}, "the grammar has no rules");
      return;
    }
    if (draft_.entry_points.empty()) starts_.push_back(symbols_.Find(draft_.rules.front().lhs));
    for (const Atom& atom : draft_.entry_points) {
      const SymbolId id = symbols_.Find(atom);
      if (id == kNone<SymbolId> || symbols_.IsTerminal(id)) {
        diagnostics_.Error(atom.span,
                           Cat("the entry point ", Printable(atom.text), " has no rule",
                               id == kNone<SymbolId> ? symbols_.Suggestion(atom.text) : ""));
      } else if (std::ranges::count(starts_, id) == 0) {
        starts_.push_back(id);
      }
    }
  }

  void WarnOfUnused(const Usefulness& useful) {
    for (SymbolId id : entries().ids()) {
      const SymbolTable::Entry& entry = entries()[id];
      const Symbol& symbol = entry.symbol;
      if (symbol.is_helper || symbol.name.starts_with("$@")) continue;
      if (entry.is_terminal) {
        if (entry.in_rule || entry.in_prec || symbol.Has(Trait::kReserve)) continue;
        if (entry.declared) {
          diagnostics_.Warn(symbol.span, Cat("no rule uses the token ", symbol.written));
        } else if (symbol.precedence.level != 0) {
          diagnostics_.Warn(symbol.span,
                            Cat(symbol.written, " has a precedence, but no rule uses it"));
        }
      } else if (!useful.productive[id]) {
        const std::string cause =
            Cat(symbol.written,
                " derives no sentence: each of its rules needs a symbol that never "
                "comes to an end");
        if (std::ranges::count(starts_, id) > 0) {
          diagnostics_.Error(symbol.span, cause);
        } else {
          diagnostics_.Warn(symbol.span, Cat(cause, "; the rules that use it are left out"));
        }
      } else if (!useful.reached[id] && useful.productive[starts_.front()]) {
        diagnostics_.Warn(symbol.span, Cat(symbol.written, " cannot be reached from ",
                                           starts_.size() > 1 ? "any entry point"
                                                              : symbols_[starts_.front()].written,
                                           ", so its rules are left out"));
      }
    }
  }

  void WarnOfEndlessRepetition() {
    if (!draft_.lints_repetitions) return;
    const SymbolFlags nullable = Deriving(rules_, SymbolFlags(entries().size()));
    for (const RuleDraft& rule : draft_.rules) CheckRepetitions(rule.rhs, rule.lhs, nullable);
  }

  // Returns whether the expression can be empty.
  bool CheckRepetitions(const Expression& expression, const Atom& lhs,
                        const SymbolFlags& nullable) {
    if (expression.kind == Kind::kAtom) return nullable[symbols_.Find(expression.atom)];
    size_t empty = 0;
    bool first_can_be_empty = false;
    for (const Expression& part : expression.parts) {
      const bool can_be_empty = CheckRepetitions(part, lhs, nullable);
      empty += can_be_empty ? 1 : 0;
      if (&part == expression.parts.data()) first_can_be_empty = can_be_empty;
    }
    if (expression.kind == Kind::kSequence) return empty == expression.parts.size();
    const bool repeats =
        expression.kind == Kind::kZeroOrMore || expression.kind == Kind::kOneOrMore;
    if (repeats && empty == expression.parts.size()) {
      diagnostics_.Warn(
          expression.span,
          Cat("what this part of ", Printable(lhs.text),
              " repeats can be empty, so every match of it has infinitely many trees; "
              "make the repeated part take at least one token"));
    }
    if (expression.kind == Kind::kOneOrMore) return first_can_be_empty;
    return empty > 0 || expression.kind == Kind::kOptional || expression.kind == Kind::kZeroOrMore;
  }

  // The symbols that stay, in their final order, with kNone for `$accept`.
  std::vector<SymbolId> FinalOrder(const Usefulness& useful) {
    std::vector<SymbolId> order;
    for (SymbolId id : entries().ids()) {
      const SymbolTable::Entry& entry = entries()[id];
      if (entry.is_terminal &&
          (entry.in_rule || entry.declared || entry.symbol.Has(Trait::kReserve))) {
        order.push_back(id);
      }
    }
    // Terminals go by their first mention. Ties go by this order too, so the draft's tokens keep
    // their own among themselves.
    const std::vector<SymbolId> as_drafted = order;
    std::ranges::stable_sort(order, {}, [&](SymbolId id) { return symbols_[id].span.start; });
    const auto is_listed = [&](SymbolId id) { return entries()[id].listed; };
    auto next_listed = std::ranges::find_if(as_drafted, is_listed);
    for (SymbolId& id : order) {
      if (is_listed(id)) id = *next_listed++;
    }
    grammar_->terminal_count = order.size();
    order.push_back(kNone<SymbolId>);
    for (SymbolId id : entries().ids()) {
      if (!symbols_.IsTerminal(id) && useful.reached[id]) order.push_back(id);
    }
    return order;
  }

  // Declared names come first. Spellings that collide, with them or each other, keep their quotes.
  void MakeNamesUnique(const std::vector<SymbolId>& order) {
    const auto is_named = [&](SymbolId id) { return Atom{entries()[id].kind}.is_name(); };
    absl::flat_hash_map<std::string, size_t> wanted = {{"$accept", 1}};
    for (SymbolId id : order) {
      if (id != kNone<SymbolId>) ++wanted[symbols_[id].name];
    }
    absl::flat_hash_set<std::string> taken = {"$accept"};
    for (const bool named : {true, false}) {
      for (SymbolId id : order) {
        if (id == kNone<SymbolId> || is_named(id) != named) continue;
        std::string& name = entries()[id].symbol.name;
        const char quote = entries()[id].kind == Atom::Kind::kCharacter ? '\'' : '"';
        if (!named && wanted[name] > 1) name = Quoted(name, quote);
        while (!taken.insert(name).second) name = Quoted(name, quote);
      }
    }
  }

  // Returns each symbol's final id.
  IdVector<SymbolId, SymbolId> MoveSymbols(const std::vector<SymbolId>& order) {
    MakeNamesUnique(order);
    IdVector<SymbolId, SymbolId> final_id(entries().size(), kNone<SymbolId>);
    for (SymbolId id : order) {
      if (id == kNone<SymbolId>) {
        grammar_->symbols.Add({.name = "$accept", .written = "$accept"});
      } else {
        final_id[id] = grammar_->symbols.Add(std::move(entries()[id].symbol));
      }
    }
    return final_id;
  }

  void MoveRules(const Usefulness& useful, const IdVector<SymbolId, SymbolId>& final_id) {
    const auto add_accept = [&](SymbolId start) {
      grammar_->rules.Add({.lhs = grammar_->accept(), .rhs = {final_id[start], kEnd}});
    };
    add_accept(starts_.front());
    for (Rule& rule : rules_) {
      if (!useful.IsUseful(rule)) continue;
      rule.lhs = final_id[rule.lhs];
      for (SymbolId& symbol : rule.rhs) symbol = final_id[symbol];
      if (rule.ebnf != nullptr) {
        rule.ebnf = std::make_shared<const EbnfExpr>(Renumbered(*rule.ebnf, final_id));
      }
      grammar_->rules.Add(std::move(rule));
    }
    std::for_each(starts_.begin() + 1, starts_.end(), add_accept);
  }

  const Draft& draft_;
  Diagnostics& diagnostics_;
  SymbolTable symbols_;
  IdVector<RuleId, Rule> rules_;
  std::vector<SymbolId> starts_;
  std::shared_ptr<GrammarData> grammar_ = std::make_shared<GrammarData>();
};

}  // namespace

absl::StatusOr<Grammar> Compile(Draft draft, Diagnostics diagnostics) {
  ExpandParameters(draft, diagnostics);
  const std::shared_ptr<GrammarData> grammar = Compiler(draft, diagnostics).Run();
  if (grammar == nullptr) return diagnostics.TakeStatus();
  grammar->preferences = draft.preferences;
  grammar->draft = std::make_shared<const Draft>(std::move(draft));
  grammar->warnings = diagnostics.Take();
  return Access::Wrap<Grammar>(grammar);
}

}  // namespace coppice::internal
