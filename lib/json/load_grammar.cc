#include "json/load_grammar.h"

#include <climits>
#include <utility>

#include "grammar/scanning.h"
#include "json/table_format.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

SymbolId LoadSymbolName(const GrammarData& grammar, std::string_view name, const Field& field) {
  const auto found = grammar.by_name.find(ForAbseil(name));
  if (found == grammar.by_name.end()) {
    field.Fail(Cat("names ", Quoted(name), ", which is not a symbol"));
  }
  return found->second;
}

class PatternLoader {
 public:
  PatternLoader(bool takes_bytes, const Limits& limits)
      : reader_(takes_bytes, limits, diagnostics_) {}

  Pattern Load(const Field& field) {
    std::optional<Pattern> pattern = reader_.ReadToken({field.String()}, "this token");
    if (!pattern) field.Fail(Cat("is faulty: ", diagnostics_.Take().front().message));
    return *std::move(pattern);
  }

 private:
  Diagnostics diagnostics_;
  PatternReader reader_;
};

ExpectedConflicts LoadExpected(const Field& owner) {
  const auto load = [&](std::string_view key) {
    const std::optional<Field> count = owner.Find(key);
    return count ? std::optional<size_t>(count->Integer(0, INT_MAX)) : std::nullopt;
  };
  return {.shift_reduce = load("expect"), .reduce_reduce = load("expect_rr")};
}

uint32_t LoadLevel(const Field& owner) {
  const auto level = owner.Find("precedence");
  return level ? static_cast<uint32_t>(level->Integer(1, UINT32_MAX)) : 0;
}

Scanning LoadScanning(const Field& owner) {
  Scanning scanning;
  if (const auto modes = owner.Find("in")) {
    modes->ForEach([&](const Field& mode) { scanning.modes.push_back(mode.String()); });
  }
  if (const auto pop = owner.Find("pop")) scanning.pop = pop->Bool();
  if (const auto push = owner.Find("push")) scanning.push = push->String();
  if (const auto until = owner.Find("until")) scanning.until = until->String();
  return scanning;
}

// JsonDocument has bounded the depth.
EbnfExpr LoadExpr(const Field& field, const GrammarData& grammar) {
  using Kind = Expression::Kind;
  EbnfExpr expr = {.kind = static_cast<Kind>(field["kind"].OneOf(kEbnfKindKeys))};
  if (const auto name = field.Find("name")) expr.name = name->String();
  if (expr.kind == Kind::kAtom) {
    const Field symbol = field["symbol"];
    if (!symbol.is_null()) expr.symbol = LoadSymbolName(grammar, symbol.String(), symbol);
    return expr;
  }
  field["parts"].ForEach([&](const Field& part) { expr.parts.push_back(LoadExpr(part, grammar)); });
  const size_t most = expr.kind == Kind::kOptional ? 1 : 2;
  if (expr.kind >= Kind::kOptional && (expr.parts.empty() || expr.parts.size() > most)) {
    field.Fail("has the wrong number of parts");
  }
  return expr;
}

void LoadMatches(const Field& field, PatternLoader& patterns, Symbol& terminal) {
  terminal.scanning = LoadScanning(field);
  if (const auto traits = field.Find("traits")) {
    traits->ForEach(
        [&](const Field& trait) { terminal.Give(static_cast<Trait>(trait.OneOf(kTraitKeys))); });
  }
  if (const auto spellings = field.Find("spellings")) {
    spellings->ForEach([&](const Field& spelling) {
      if (spelling.String().empty()) spelling.Fail("must not be empty");
      terminal.spellings.push_back(spelling.String());
    });
  }
  if (const auto pattern = field.Find("pattern")) {
    terminal.pattern = patterns.Load(*pattern);
  }
  if (const auto error = field.Find("error")) terminal.is_error_token = error->Bool();
}

void LoadSymbols(const Field& list, std::string_view first_name, bool are_terminals,
                 PatternLoader& patterns, GrammarData& grammar) {
  if (list[0]["name"].String() != first_name) list.Fail(Cat("must start with ", first_name));
  list.ForEach([&](const Field& field) {
    Symbol symbol = {.name = field["name"].String()};
    symbol.written = Printable(field.Find("written").value_or(field["name"]).String());
    if (are_terminals) {
      if (symbol.name != first_name) LoadMatches(field, patterns, symbol);
      if (const auto alias = field.Find("alias")) symbol.alias = alias->String();
      symbol.precedence.level = LoadLevel(field);
      if (symbol.precedence.level != 0) {
        symbol.precedence.associativity =
            ToId<Associativity>(field["associativity"].OneOf(kAssociativityKeys));
      }
    } else if (const auto helper = field.Find("helper")) {
      symbol.is_helper = helper->Bool() && symbol.name != first_name;
    }
    if (grammar.symbols.size() == kMaxSymbolsOrRules) list.Fail("has too many symbols");
    if (!grammar.by_name.emplace(symbol.name, ToId<SymbolId>(grammar.symbols.size())).second) {
      field.Fail("has the name of an earlier symbol");
    }
    grammar.symbols.Add(std::move(symbol));
  });
}

Rule LoadRule(const Field& field, const GrammarData& grammar) {
  Rule rule = {.lhs = LoadNonterminal(grammar, field["lhs"].String(), field["lhs"])};
  field["rhs"].ForEach([&](const Field& name) {
    if (!rule.rhs.empty() && grammar.symbols[rule.rhs.back()].is_helper) {
      name.Fail("follows a helper, which must be last");
    }
    rule.rhs.push_back(LoadSymbolName(grammar, name.String(), name));
    if (rule.rhs.back() == grammar.accept()) name.Fail("must not be $accept");
  });
  if ((rule.lhs == grammar.accept() || grammar.rules.size() == 0) &&
      (rule.lhs != grammar.accept() || rule.rhs.size() != 2 || grammar.IsTerminal(rule.rhs[0]) ||
       rule.rhs[1] != kEnd)) {
    field.Fail("must have the form $accept -> start $end");
  }
  if (const auto written = field.Find("written")) rule.written = Printable(written->String());
  if (const auto priority = field.Find("priority")) {
    rule.priority = static_cast<int>(priority->Integer(INT_MIN, INT_MAX));
  }
  if (const auto dprec = field.Find("dprec")) {
    rule.dprec = static_cast<int>(dprec->Integer(INT_MIN, INT_MAX));
  }
  if (const auto label = field.Find("label")) rule.label = label->String();
  if (const auto expr = field.Find("form")) {
    rule.ebnf = std::make_shared<const EbnfExpr>(LoadExpr(*expr, grammar));
    if (rule.ebnf->kind != Expression::Kind::kSequence) expr->Fail("must be a sequence");
  }
  rule.precedence.level = LoadLevel(field);
  rule.expected = LoadExpected(field);
  return rule;
}

}  // namespace

SymbolId LoadTerminal(const GrammarData& grammar, std::string_view name, const Field& field) {
  const SymbolId id = LoadSymbolName(grammar, name, field);
  if (!grammar.IsTerminal(id)) field.Fail(Cat("names ", Quoted(name), ", which is not a terminal"));
  return id;
}

SymbolId LoadNonterminal(const GrammarData& grammar, std::string_view name, const Field& field) {
  const SymbolId id = LoadSymbolName(grammar, name, field);
  if (!grammar.IsTerminal(id)) return id;
  field.Fail(Cat("names ", Quoted(name), ", which is not a nonterminal"));
}

Resolution LoadResolution(const Field& conflict) {
  const Field field = conflict["resolved_by"];
  return field.is_null() ? Resolution::kOpen : ToId<Resolution>(field.OneOf(kResolutionKeys));
}

std::shared_ptr<GrammarData> LoadGrammar(const Field& document, const Limits& limits) {
  auto grammar = std::make_shared<GrammarData>();
  if (const auto bytes = document.Find("bytes")) grammar->takes_bytes = bytes->Bool();
  PatternLoader patterns(grammar->takes_bytes, limits);
  LoadSymbols(document["terminals"], "$end", /*are_terminals=*/true, patterns, *grammar);
  grammar->terminal_count = grammar->symbols.size();
  LoadSymbols(document["nonterminals"], "$accept", /*are_terminals=*/false, patterns, *grammar);
  document["skips"].ForEach([&](const Field& skip) {
    grammar->skips.push_back({patterns.Load(skip["pattern"]), LoadScanning(skip)});
  });
  const Field rules = document["rules"];
  if (rules.size() == 0 || rules.size() > kMaxSymbolsOrRules) {
    rules.Fail(Cat("must have from 1 to ", kMaxSymbolsOrRules, " rules"));
  }
  rules.ForEach([&](const Field& rule) { grammar->rules.Add(LoadRule(rule, *grammar)); });
  grammar->preferences.expected = LoadExpected(document);
  if (const auto key = document.Find("default_reductions")) {
    grammar->preferences.default_reductions =
        ToId<DefaultReductions>(key->OneOf(kDefaultReductionKeys));
  }
  if (const auto lac = document.Find("lac")) grammar->preferences.corrects_lookahead = lac->Bool();

  const SymbolFlags productive =
      Deriving(grammar->rules, TerminalFlags(grammar->terminal_count, grammar->symbols.size()));
  for (SymbolId id : grammar->nonterminals()) {
    if (!productive[id]) {
      rules.Fail(Cat("give ", grammar->symbols[id].written, " no sentence to derive"));
    }
  }
  grammar->Index();
  Diagnostics diagnostics;
  CheckScanning(*grammar, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics.Take()) {
    if (diagnostic.severity == Severity::kError) {
      document.Fail(Cat("has a faulty token: ", diagnostic.message));
    }
  }
  return grammar;
}

}  // namespace coppice::internal
