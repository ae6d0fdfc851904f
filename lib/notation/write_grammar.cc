#include "notation/write_grammar.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "grammar/expression_text.h"
#include "notation/symbol_writer.h"
#include "notation/yacc/pragma.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kLineWidth = 100;

class GrammarWriter {
 public:
  GrammarWriter(const Draft& draft, Notation notation)
      : draft_(draft),
        notation_(notation),
        is_yacc_(notation == Notation::kYacc),
        symbols_(draft, notation) {}

  GrammarText Run() && {
    WriteTokens();
    WriteLexicon();
    WriteLevels();
    WritePreferences();
    out_.text += is_yacc_ ? "\n%%\n" : out_.text.empty() ? "" : "\n";
    for (auto first = draft_.rules.begin(); first != draft_.rules.end();) {
      const auto last = std::find_if(first, draft_.rules.end(), [&](const RuleDraft& rule) {
        return rule.lhs.text != first->lhs.text;
      });
      WriteRules({first, last});
      first = last;
    }
    // A symbol that yacc's %nterm declares may have no rule, and must not become a terminal.
    for (const Atom& symbol : Ruleless()) {
      WriteRules(
          std::vector<RuleDraft>{{.lhs = symbol, .rhs = {.parts = {Expression::Of(symbol)}}}});
    }
    return std::move(out_);
  }

 private:
  void Warn(const std::string& message) {
    if (std::ranges::count(out_.warnings, message, &Diagnostic::message) == 0) {
      out_.warnings.push_back(MakeDiagnostic(Severity::kWarning, {}, message));
    }
  }

  void Line(std::string_view text) { out_.text += Cat(text, "\n"); }

  std::string Pragma(std::string_view text) {
    if (!is_yacc_) return std::string(text);
    Warn(Cat("Bison has no token patterns, %priority or the like, so those stand in ", kPragmaMark,
             " comments, which only Coppice reads"));
    return Cat(kPragmaMark, " ", text);
  }

  // A directive and its operands, over as many lines as they need.
  void Wrapped(std::string_view directive, const std::vector<std::string>& operands, bool repeats) {
    if (operands.empty()) return;
    std::string line(directive);
    for (const std::string& operand : operands) {
      if (line.size() > directive.size() && line.size() + operand.size() >= kLineWidth) {
        Line(std::exchange(line,
                           repeats ? std::string(directive) : std::string(directive.size(), ' ')));
      }
      line += " " + operand;
    }
    Line(line);
  }

  std::vector<Atom> Ruleless() const {
    absl::flat_hash_set<std::string> seen;
    for (const RuleDraft& rule : draft_.rules) seen.insert(rule.lhs.text);
    std::vector<Atom> symbols = draft_.nonterminals;
    std::erase_if(symbols, [&](const Atom& symbol) {
      return !symbols_.EntryOf(symbols_.Find(symbol)).in_rule || !seen.insert(symbol.text).second;
    });
    return symbols;
  }

  std::string ScanningText(const Scanning& scanning) const {
    return Cat(scanning.modes.empty() ? "" : " %in ", absl::StrJoin(scanning.modes, " "),
               scanning.pop ? " %pop" : "", scanning.push.empty() ? "" : " %push ", scanning.push,
               scanning.until ? " %until " + symbols_.Quote(*scanning.until) : "");
  }

  static std::string PatternText(std::string_view pattern) {
    // A pattern from the builder has had no need to protect its slashes and line ends.
    std::string text = "/";
    bool in_class = false;
    for (size_t at = 0; at < pattern.size(); at += CharacterAt(pattern, at).size) {
      const char next = pattern[at];
      in_class = next == '[' || (in_class && next != ']');
      if (next == '\\') ++at;
      const std::string_view character = pattern.substr(at, CharacterAt(pattern, at).size);
      const std::string shown = Printable(character);
      if (shown == character && (next == '\\' || (next == '/' && !in_class))) text += '\\';
      text += shown;
    }
    return text + '/';
  }

  // The token's whole declaration, as EBNF and a lexicon have it.
  std::string TokenLine(SymbolId id) const {
    const Symbol& symbol = symbols_.EntryOf(id).symbol;
    const auto& [name, literal] = symbols_[id];
    if (!symbol.pattern && symbol.spellings.empty()) return "%external " + name;
    std::vector<std::string> spellings = symbol.spellings;
    std::stable_partition(spellings.begin(), spellings.end(),
                          [&](const auto& one) { return one == symbols_[id].literal; });
    spellings.erase(std::unique(spellings.begin(), spellings.end()), spellings.end());
    if (spellings == std::vector{name} && !literal) spellings.clear();
    for (std::string& spelling : spellings) spelling = symbols_.Quote(spelling);
    if (symbol.pattern) spellings = {PatternText(symbol.pattern->text)};
    const std::string head =
        name.empty() && spellings.empty() ? symbols_.Mention(symbol.mention) : name;
    return Cat("%token ", head, head.empty() || spellings.empty() ? "" : " ",
               absl::StrJoin(spellings, " | "), ScanningText(symbol.scanning));
  }

  // Whether a token takes more than its name and an alias to declare.
  bool IsElaborate(SymbolId id) const {
    const Symbol& symbol = symbols_.EntryOf(id).symbol;
    const auto& [name, literal] = symbols_[id];
    return symbol.spellings.empty() || !symbol.scanning.is_plain() ||
           !symbol.scanning.modes.empty() ||
           std::ranges::any_of(symbol.spellings,
                               [&](const std::string& spelling) {
                                 return spelling != symbols_[id].name &&
                                        spelling != symbols_[id].literal;
                               }) ||
           (!is_yacc_ && literal && !name.empty());
  }

  void WriteTokens() {
    std::vector<std::string> plain;
    for (SymbolId id : symbols_.symbols()) {
      const SymbolTable::Entry& entry = symbols_.EntryOf(id);
      const auto& [name, literal] = symbols_[id];
      const bool is_predefined = id == kEnd || entry.symbol.is_error_token;
      const bool is_used = symbols_.IsInRule(id);
      if (!entry.is_terminal ||
          (is_predefined ? is_yacc_ || !is_used : !is_used && !entry.declared)) {
        continue;
      }
      if (is_predefined) {
        Warn(Cat("only yacc has the token ", name, ", so here nothing matches it"));
      }
      const bool is_elaborate = IsElaborate(id) || (name.empty() && !is_used && !is_yacc_);
      if (!name.empty() && (is_yacc_ || !is_elaborate)) {
        plain.push_back(literal ? Cat(name, " ", symbols_.Quote(*literal)) : name);
      }
      if (!is_elaborate) continue;
      Wrapped("%token", std::exchange(plain, {}), /*repeats=*/true);
      Line(Pragma(TokenLine(id)));
    }
    Wrapped("%token", plain, /*repeats=*/true);
  }

  void WriteLexicon() {
    if (draft_.takes_bytes) Line(Pragma("%bytes"));
    for (const SkipDraft& skip : draft_.skips) {
      Line(Pragma(Cat("%skip ", PatternText(skip.pattern.text), ScanningText(skip.scanning))));
    }
    for (const TraitDraft& trait : draft_.traits) {
      std::string tokens;
      for (const Atom& token : trait.tokens) {
        if (symbols_.Find(token) != kNone<SymbolId>) tokens += " " + symbols_.Mention(token);
      }
      if (tokens.empty() == trait.tokens.empty()) {
        Line(Pragma(Cat("%", kTraitKeys[Raw(trait.trait)], tokens)));
      }
    }
  }

  std::vector<std::string> Mentions(const std::vector<Atom>& atoms) const {
    std::vector<std::string> mentions;
    mentions.reserve(atoms.size());
    for (const Atom& atom : atoms) mentions.push_back(symbols_.Mention(atom));
    return mentions;
  }

  void WriteLevels() {
    for (const PrecedenceLevel& level : draft_.levels) {
      Wrapped(DirectiveOf(level.associativity), Mentions(level.tokens),
              /*repeats=*/false);
    }
    if (is_yacc_ && !draft_.rules_inherit_precedence) Line("%no-default-prec");
    const std::vector<Atom>& entries = draft_.entry_points;
    if (entries.size() == 1 && entries[0].text == draft_.rules[0].lhs.text) return;
    Wrapped("%start", Mentions(entries), /*repeats=*/true);
  }

  static std::vector<std::string> Expectations(const ExpectedConflicts& expected) {
    std::vector<std::string> directives;
    if (expected.shift_reduce) directives.push_back(Cat("%expect ", *expected.shift_reduce));
    if (expected.reduce_reduce) directives.push_back(Cat("%expect-rr ", *expected.reduce_reduce));
    return directives;
  }

  void WritePreferences() {
    const Preferences& preferences = draft_.preferences;
    for (const std::string& directive : Expectations(preferences.expected)) Line(directive);
    const bool has_defaults = preferences.conflicts == ConflictPolicy::kYacc;
    if (is_yacc_) {
      if (!has_defaults) Line("%glr-parser");
      if (preferences.method == Method::kLr0) Line("%define lr.type {lr(0)}");
      if (preferences.method == Method::kIelr) Line("%define lr.type ielr");
      if (preferences.method == Method::kLr1) Line("%define lr.type canonical-lr");
      if (preferences.corrects_lookahead) Line("%define parse.lac full");
      if (const auto& stated = preferences.default_reductions) {
        Line(Cat("%define lr.default-reduction ", kDefaultReductionKeys[Raw(*stated)]));
      }
      return;
    }
    if (has_defaults) {
      Line("// Open conflicts were settled as yacc does; --conflicts yacc does so still.");
    }
    if (preferences.method != Method::kLalr) {
      Warn("only yacc can declare lr.type; give it as --method");
    }
  }

  bool HasPrecedence(const Atom& atom) const {
    return symbols_.EntryOf(symbols_.Find(atom)).symbol.precedence.level != 0;
  }

  // yacc can keep a rule from having the precedence of its last terminal.
  bool ShedsPrecedence(const RuleDraft& rule, const std::vector<Atom>& atoms) const {
    const auto last = std::find_if(atoms.rbegin(), atoms.rend(), [&](const Atom& atom) {
      return symbols_.EntryOf(symbols_.Find(atom)).is_terminal;
    });
    return last != atoms.rend() && HasPrecedence(*last) &&
           (rule.prec ? !HasPrecedence(*rule.prec) : !draft_.rules_inherit_precedence);
  }

  std::string AlternativeText(const RuleDraft& rule) {
    std::vector<Atom> atoms;
    ForEachAtom(rule.rhs, [&](const Atom& atom) { atoms.push_back(atom); });
    std::string text;
    if (HasOperators(notation_)) {
      text = SequenceText(rule.rhs,
                          [&](const Atom& atom, size_t /*at*/) { return symbols_.Mention(atom); });
    } else {
      text = !atoms.empty() ? absl::StrJoin(Mentions(atoms), " ") : is_yacc_ ? "%empty" : "ε";
    }
    if (!is_yacc_ && ShedsPrecedence(rule, atoms)) {
      Warn(Cat("only yacc can keep a rule of ", symbols_.Mention(rule.lhs),
               " from having precedence; take the step precedence first"));
    }
    if (rule.prec && (is_yacc_ || HasPrecedence(*rule.prec))) {
      text += " %prec " + symbols_.Mention(*rule.prec);
    }
    if (rule.dprec) text += Cat(" %dprec ", *rule.dprec);
    for (const std::string& directive : Expectations(rule.expected)) {
      text += is_yacc_ ? " " + directive : "";
    }
    const std::string more = Cat(rule.priority == 0 ? "" : Cat(" %priority ", rule.priority),
                                 rule.label.empty() ? "" : " %as " + rule.label);
    return more.empty() ? text : Cat(text, " ", Pragma(more.substr(1)));
  }

  void WriteRules(std::span<const RuleDraft> rules) {
    const std::string lhs = symbols_.Mention(rules[0].lhs);
    std::vector<std::string> alternatives;
    for (const RuleDraft& rule : rules) alternatives.push_back(AlternativeText(rule));
    if (is_yacc_) {
      return Line(Cat("\n", lhs, "\n  : ", absl::StrJoin(alternatives, "\n  | "), "\n  ;"));
    }
    const std::string line = Cat(lhs, " -> ", absl::StrJoin(alternatives, " | "));
    if (DisplayWidth(line) <= kLineWidth) return Line(line);
    const std::string bar = Cat("\n", std::string(DisplayWidth(lhs), ' '), "  | ");
    Line(Cat(lhs, " -> ", absl::StrJoin(alternatives, bar)));
  }

  const Draft& draft_;
  Notation notation_;
  bool is_yacc_;
  SymbolWriter symbols_;
  GrammarText out_;
};

}  // namespace

GrammarText WriteGrammar(const Draft& draft, Notation notation) {
  return GrammarWriter(draft, notation).Run();
}

}  // namespace coppice::internal
