#include "grammar/lowering.h"

#include <algorithm>
#include <map>
#include <utility>

#include "grammar/expression_text.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

using Kind = Expression::Kind;

enum class TailId : uint32_t {};

struct Mention {
  SymbolId symbol;
  uint32_t written_at;
};

// Some symbols, and then the end of the rule or a choice of further paths.
struct Path {
  std::vector<Mention> reversed{};
  TailId tail = kNone<TailId>;
};

struct Tail {
  std::vector<Path> options{};
  size_t uses = 0;
};

class Lowering {
 public:
  Lowering(const RuleDraft& draft, bool inherits_precedence, SymbolTable& symbols)
      : draft_(draft), symbols_(symbols), inherits_(inherits_precedence && !draft.prec) {}

  void AddTo(IdVector<RuleId, Rule>& rules) {
    mentions_.reserve(draft_.rhs.parts.size());
    // Writing the rule's text resolves its atoms, in the order of that text.
    std::string written = SequenceText(draft_.rhs, [&](const Atom& atom, size_t at) {
      mentions_.push_back({symbols_.Use(atom), static_cast<uint32_t>(at)});
      return symbols_[mentions_.back().symbol].written;
    });
    const Path whole = Prepend(draft_.rhs, {});
    AnalyseTails(whole);

    owner_ = symbols_.Find(draft_.lhs);
    const Precedence given = draft_.prec ? symbols_.PrecedenceOf(*draft_.prec) : Precedence();
    Rule& host = rules[rules.Add(MakeRule(owner_, whole, given))];
    host.dprec = draft_.dprec;
    host.expected = draft_.expected;
    host.label = draft_.label;
    if (tails_.size() > 0) host.written = std::move(written);
    const auto is_plain = [](const Expression& part) {
      return part.kind == Kind::kAtom && part.name.empty();
    };
    if (!std::ranges::all_of(draft_.rhs.parts, is_plain)) {
      host.ebnf = std::make_shared<const EbnfExpr>(ExprOf(draft_.rhs));
    }
    // Compile refuses a grammar that has passed the bound.
    for (size_t i = 0; i < helpers_in_order_.size() && rules.size() <= kMaxSymbolsOrRules; ++i) {
      AddOptions(helpers_in_order_[i], rules);
    }
  }

 private:
  // A tail becomes one helper for each precedence that can reach its end from before it.
  struct Helper {
    SymbolId symbol;
    TailId tail;
    Precedence inherited;
  };

  EbnfExpr ExprOf(const Expression& expression) const {
    EbnfExpr expr = {.kind = expression.kind, .name = expression.name};
    if (expression.kind == Kind::kAtom) expr.symbol = symbols_.Find(expression.atom);
    for (const Expression& part : expression.parts) expr.parts.push_back(ExprOf(part));
    // Parentheses around one thing mean nothing.
    const bool is_group = expr.kind == Kind::kSequence || expr.kind == Kind::kChoice;
    if (!is_group || expr.parts.size() != 1 || &expression == &draft_.rhs) return expr;
    if (!expr.name.empty()) expr.parts[0].name = expr.name;
    return std::move(expr.parts[0]);
  }

  // The path that matches `expression` and then `rest`. It meets the atoms last first.
  Path Prepend(const Expression& expression, Path rest) {
    const std::vector<Expression>& parts = expression.parts;
    switch (expression.kind) {
      case Kind::kAtom:
        rest.reversed.push_back(mentions_.back());
        mentions_.pop_back();
        return rest;
      case Kind::kCall:  // Left only by an error.
      case Kind::kSequence:
        if (rest.reversed.empty()) rest.reversed.reserve(parts.size());
        for (size_t i = parts.size(); i-- > 0;) rest = Prepend(parts[i], std::move(rest));
        return rest;
      case Kind::kChoice: {
        if (parts.size() == 1) return Prepend(parts[0], std::move(rest));
        rest = Shortened(std::move(rest));
        std::vector<Path> options(parts.size());
        for (size_t i = parts.size(); i-- > 0;) options[i] = Prepend(parts[i], rest);
        return {.tail = tails_.Add({std::move(options)})};
      }
      case Kind::kOptional:
        rest = Shortened(std::move(rest));
        return {.tail = tails_.Add({{Prepend(parts[0], rest), rest}})};
      case Kind::kZeroOrMore:
      case Kind::kOneOrMore:
        break;
    }
    if (parts.size() == 2) return PrependSeparated(expression, std::move(rest));
    const Path loop = {.tail = tails_.Add({})};
    Path round = Prepend(parts[0], loop);
    tails_[loop.tail].options = {round, std::move(rest)};
    return expression.kind == Kind::kOneOrMore ? round : loop;
  }

  // `X ++ S` is X and then a loop of S X, in which X's path is shared and not made twice.
  Path PrependSeparated(const Expression& list, Path rest) {
    const bool may_be_empty = list.kind == Kind::kZeroOrMore;
    if (may_be_empty) rest = Shortened(std::move(rest));
    const TailId loop = tails_.Add({});
    const TailId again = tails_.Add({});
    Path separator = Prepend(list.parts[1], {.tail = again});
    Path item = Prepend(list.parts[0], {.tail = loop});
    if (separator.tail == again) {
      separator.reversed.insert(separator.reversed.begin(), item.reversed.begin(),
                                item.reversed.end());
      separator.tail = item.tail;
    } else {
      tails_[again].options = {item};
    }
    tails_[loop].options = {std::move(separator), rest};
    return may_be_empty ? Path{.tail = tails_.Add({{item, rest}})} : item;
  }

  // The same path, short enough that copying it keeps the grammar's size linear.
  Path Shortened(Path path) {
    if (path.reversed.size() <= 1) return path;
    return {.tail = tails_.Add({{std::move(path)}})};
  }

  void AnalyseTails(const Path& whole) {
    if (whole.tail == kNone<TailId>) return;
    ++tails_[whole.tail].uses;
    std::vector<std::pair<TailId, TailId>> reached_without_terminal;
    std::vector<TailId> lacking;
    for (TailId id : tails_.ids()) {
      for (const Path& option : tails_[id].options) {
        if (option.tail != kNone<TailId>) ++tails_[option.tail].uses;
        if (LastTerminal(option) != kNone<SymbolId>) continue;
        if (option.tail == kNone<TailId>) {
          lacking.push_back(id);
        } else {
          reached_without_terminal.emplace_back(option.tail, id);
        }
      }
    }
    const auto users = Jagged<TailId, TailId>::FromPairs(tails_.size(), reached_without_terminal);
    may_lack_terminal_ = Reached(users, std::move(lacking));
  }

  SymbolId LastTerminal(const Path& path) const {
    for (const Mention& mention : path.reversed) {
      if (symbols_.IsTerminal(mention.symbol)) return mention.symbol;
    }
    return kNone<SymbolId>;
  }

  void AddOptions(Helper helper, IdVector<RuleId, Rule>& rules) {
    const std::vector<Path>& own = tails_[helper.tail].options;
    std::vector<Path> options(own.rbegin(), own.rend());
    while (!options.empty()) {
      const Path option = std::move(options.back());
      options.pop_back();
      if (option.reversed.empty() && option.tail != kNone<TailId> &&
          tails_[option.tail].uses == 1) {
        const std::vector<Path>& inlined = tails_[option.tail].options;
        options.insert(options.end(), inlined.rbegin(), inlined.rend());
      } else {
        rules.Add(MakeRule(helper.symbol, option, helper.inherited));
      }
    }
  }

  Rule MakeRule(SymbolId lhs, const Path& path, Precedence inherited) {
    const SymbolId last = inherits_ ? LastTerminal(path) : kNone<SymbolId>;
    Rule rule = {.lhs = lhs,
                 .precedence = last == kNone<SymbolId> ? inherited : symbols_[last].precedence,
                 .priority = draft_.priority,
                 .span = draft_.rhs.span};
    rule.rhs.reserve(path.reversed.size() + 1);
    for (size_t i = path.reversed.size(); i-- > 0;) {
      rule.rhs.push_back(path.reversed[i].symbol);
      if (tails_.size() > 0) rule.written_at.push_back(path.reversed[i].written_at);
    }
    if (path.tail != kNone<TailId>) rule.rhs.push_back(HelperFor(path.tail, rule.precedence));
    return rule;
  }

  SymbolId HelperFor(TailId tail, Precedence inherited) {
    if (inherits_ && !may_lack_terminal_[tail]) inherited = {};
    const auto [found, is_new] = helpers_.try_emplace({tail, inherited.level});
    if (is_new) {
      found->second = symbols_.AddHelper(owner_);
      helpers_in_order_.push_back({found->second, tail, inherited});
    }
    return found->second;
  }

  const RuleDraft& draft_;
  SymbolTable& symbols_;
  bool inherits_;
  SymbolId owner_{};

  std::vector<Mention> mentions_;
  IdVector<TailId, Tail> tails_;
  IdVector<TailId, bool> may_lack_terminal_;  // So it may take an earlier terminal's precedence.
  std::map<std::pair<TailId, uint32_t>, SymbolId> helpers_;
  std::vector<Helper> helpers_in_order_;
};

}  // namespace

void Lower(const RuleDraft& draft, bool inherits_precedence, SymbolTable& symbols,
           IdVector<RuleId, Rule>& rules) {
  Lowering(draft, inherits_precedence, symbols).AddTo(rules);
}

}  // namespace coppice::internal
