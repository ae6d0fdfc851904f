// From a pattern to a right-linear grammar. The lexer's automata work on bytes, so each class of
// characters that the pattern never tells apart is given a byte of its own.

#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_format.h"
#include "coppice/rewrite.h"
#include "grammar/compile.h"
#include "grammar/grammar_data.h"
#include "lexer/dfa.h"
#include "pattern/pattern.h"
#include "support/names.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

void CollectSets(Regex& regex, std::vector<CodeSet*>& sets) {
  if (regex.kind == Regex::Kind::kSet) sets.push_back(&regex.set);
  for (Regex& part : regex.parts) CollectSets(part, sets);
}

// Returns the classes, and leaves their numbers in the regex in the place of characters.
std::vector<CodeSet> NumberClasses(Regex& regex) {
  std::vector<CodeSet*> sets;
  CollectSets(regex, sets);
  std::set<char32_t> bounds;
  for (const CodeSet* set : sets) {
    for (const CodeRange& range : *set) bounds.insert({range.first, range.last + 1});
  }
  std::vector<CodeSet> classes;
  std::vector<CodeSet> numbered(sets.size());
  std::map<std::vector<size_t>, size_t> numbers;
  char32_t first = 0;
  for (const char32_t bound : bounds) {
    std::vector<size_t> holders;
    for (size_t i = 0; i < sets.size() && first < bound; ++i) {
      if (Contains(*sets[i], first)) holders.push_back(i);
    }
    const CodeRange range = {std::exchange(first, bound), bound - 1};
    if (holders.empty()) continue;
    const auto [found, is_new] = numbers.try_emplace(holders, classes.size());
    const auto number = static_cast<char32_t>(found->second);
    (is_new ? classes.emplace_back() : classes[number]).push_back(range);
    for (size_t i : holders) numbered[i].push_back({number, number});
  }
  for (size_t i = 0; i < sets.size(); ++i) *sets[i] = Normalized(std::move(numbered[i]));
  return classes;
}

std::string ClassText(const CodeSet& set) {
  const auto member = [](char32_t code) {
    if (code <= ' ' || code >= 0x7F) return absl::StrFormat("\\u{%X}", static_cast<uint32_t>(code));
    return Cat(IsWordCharacter(code) ? "" : "\\", ToUtf8(code));
  };
  const bool negated = set.back().last == kLastCodePoint && set.front().first == 0;
  const CodeSet listed = negated ? Complement(set) : set;
  if (listed.empty()) return R"([\s\S])";
  std::string text = negated ? "[^" : "[";
  for (const auto& [first, last] : listed) {
    text += first == last ? member(first) : Cat(member(first), "-", member(last));
  }
  return text + "]";
}

// A literal for each character of a small class, and one token for a large one.
std::vector<Atom> TerminalsFor(const CodeSet& set, Names& names, Draft& draft) {
  constexpr size_t kMostLiterals = 10;
  std::vector<Atom> literals;
  for (const auto& [first, last] : set) {
    for (char32_t code = first; code <= last && literals.size() <= kMostLiterals; ++code) {
      literals.push_back({Atom::Kind::kLiteral, ToUtf8(code)});
    }
  }
  if (literals.size() <= kMostLiterals) return literals;
  const Atom name = {.text = names.Fresh("CLASS_")};
  draft.tokens.push_back({.name = name, .pattern = PatternDraft{ClassText(Normalized(set))}});
  draft.notation = Notation::kEbnf;
  return {name};
}

Draft DraftOfAutomaton(const Dfa& dfa, const std::vector<CodeSet>& classes) {
  Draft draft;
  draft.notation = Notation::kBnf;
  Names names;
  std::map<uint32_t, std::vector<Atom>> terminals;
  for (size_t i = 0; i < classes.size(); ++i) {
    for (const Atom& terminal : TerminalsFor(classes[i], names, draft)) {
      names.Reserve(terminal.text);
      terminals[dfa.class_of[i]].push_back(terminal);
    }
  }
  constexpr std::string_view kLetters = "SABCDEFGHIJKLMNOPQR";
  IdVector<DfaStateId, Atom> states;
  for (DfaStateId id : dfa.labels.ids()) {
    const bool has_letter = dfa.labels.size() <= kLetters.size() || Raw(id) == 0;
    states.Add({.text = names.Fresh(has_letter ? std::string(1, kLetters[Raw(id)]) : "S_")});
  }
  for (DfaStateId id : dfa.labels.ids()) {
    if (draft.rules.size() > kMaxSymbolsOrRules) break;  // Compile refuses it.
    for (const DfaEdge& edge : dfa.edges[id]) {
      for (const Atom& terminal : terminals[edge.byte_class]) {
        draft.rules.push_back({.lhs = states[id], .rhs = {.parts = {Expression::Of(terminal)}}});
        if (!dfa.edges[edge.target].empty()) {
          draft.rules.back().rhs.parts.push_back(Expression::Of(states[edge.target]));
        }
      }
    }
    if (dfa.labels[id] != 0 && (Raw(id) == 0 || !dfa.edges[id].empty())) {
      draft.rules.push_back({.lhs = states[id]});
    }
  }
  return draft;
}

absl::StatusOr<Grammar> RightLinearGrammar(std::string_view text, const Options& options) {
  constexpr size_t kMostClasses = 256;
  Diagnostics diagnostics;
  const Source source("", Source::Borrowed{text});
  std::optional<Pattern> pattern =
      PatternReader(/*takes_bytes=*/false, options.limits, diagnostics)
          .ReadRegex({std::string(text), {&source, 0, text.size()}}, "the grammar");
  if (!pattern) return diagnostics.TakeStatus();
  const std::vector<CodeSet> classes = NumberClasses(pattern->regex);
  if (classes.size() > kMostClasses) {
    return absl::ResourceExhaustedError(
        Cat("the pattern tells apart more than ", kMostClasses, " classes of characters"));
  }
  StateBudget budget = LexerBudget(options);
  Nfa nfa(budget.max_states(), /*takes_bytes=*/true);
  nfa.AddRegex(pattern->regex, MatchId{0});
  const std::optional<Dfa> dfa = Determinize(
      nfa, budget, [](std::span<const MatchId> matches) { return matches.empty() ? 0U : 1U; });
  if (!dfa) return budget.Refusal("the pattern's automaton", "lexer_states");
  return Compile(DraftOfAutomaton(Minimize(*dfa), classes), {});
}

}  // namespace

absl::StatusOr<Grammar> GrammarOfPattern(std::string_view pattern, const Options& options) {
  return Guarded(options.cancel, [&] { return RightLinearGrammar(pattern, options); });
}

}  // namespace coppice
