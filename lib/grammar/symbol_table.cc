#include "grammar/symbol_table.h"

#include <algorithm>

#include "grammar/expression_text.h"
#include "grammar/near_names.h"
#include "pattern/pattern.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

SymbolTable::SymbolTable(const Draft& draft, Diagnostics& diagnostics)
    : draft_(draft), diagnostics_(diagnostics) {
  entries_[Add({.text = "$end"}, true)].in_rule = true;
  ids_.clear();  // No text of a grammar stands for `$end` by that name.
  for (const TokenDraft& token : draft.tokens) DeclareToken(token);
  for (const RuleDraft& rule : draft.rules) DeclareNonterminal(rule.lhs);
  for (const Atom& name : draft.nonterminals) DeclareNonterminal(name);
  uint32_t number = 0;
  for (const PrecedenceLevel& level : draft.levels) {
    ++number;
    for (const Atom& atom : level.tokens) DeclarePrecedence(atom, {number, level.associativity});
  }
}

SymbolTable::Key SymbolTable::KeyOf(const Atom& atom) {
  return {atom.is_name() ? Atom::Kind::kName : atom.kind, atom.text};
}

SymbolId SymbolTable::Find(const Atom& atom) const {
  const auto found = ids_.find(KeyOf(atom));
  return found == ids_.end() ? kNone<SymbolId> : found->second;
}

SymbolId SymbolTable::FindInAnyQuotes(const Atom& atom) const {
  SymbolId id = Find(atom);
  if (id == kNone<SymbolId>) id = Find({Atom::Kind::kLiteral, atom.text});
  return id == kNone<SymbolId> ? Find({Atom::Kind::kCharacter, atom.text}) : id;
}

SymbolId SymbolTable::Add(const Atom& atom, bool is_terminal) {
  if (atom.text.empty()) {
    diagnostics_.Error(atom.span, atom.is_name() ? "a name cannot be empty"
                                                 : "an empty literal matches no text; write ε or "
                                                   "%empty for an empty alternative");
  } else if (!IsUtf8(atom.text)) {
    diagnostics_.Error(atom.span, Cat(AtomText(atom), " is not UTF-8"));
  }
  const SymbolId id = entries_.Add(
      {.symbol = {.name = atom.text, .written = AtomText(atom), .span = atom.span, .mention = atom},
       .kind = atom.kind,
       .is_terminal = is_terminal});
  ids_.emplace(KeyOf(atom), id);
  return id;
}

void SymbolTable::DeclareToken(const TokenDraft& token) {
  if (Find(token.name) != kNone<SymbolId>) {
    diagnostics_.Error(token.name.span, Cat("the token ", AtomText(token.name),
                                            " is declared twice; join its patterns with |"));
    return;
  }
  const SymbolId id = token.role == TokenDraft::Role::kEndOfInput ? kEnd : Add(token.name, true);
  ids_.emplace(KeyOf(token.name), id);
  if (token.alias) ids_.emplace(Key(Atom::Kind::kLiteral, *token.alias), id);
  if (token.name.is_name()) known_names_.push_back(token.name.text);
  Entry& entry = entries_[id];
  if (token.alias && (id == kEnd || token.spellings.empty())) entry.symbol.alias = *token.alias;
  if (id == kEnd) return;

  entry.listed = true;
  entry.declared = !token.implied;
  entry.symbol.spellings = token.spellings;
  entry.symbol.scanning = token.scanning;
  entry.symbol.is_error_token = token.role == TokenDraft::Role::kError;
  if (token.pattern) {
    entry.symbol.pattern = patterns_.ReadToken(*token.pattern, entry.symbol.written);
  }
  if (!token.name.text.empty() && std::ranges::count(token.spellings, "") > 0) {
    diagnostics_.Error(token.name.span, "an empty literal matches no text");
  }
}

void SymbolTable::DeclareNonterminal(const Atom& lhs) {
  const SymbolId id = Find(lhs);
  if (id == kNone<SymbolId>) {
    Add(lhs, false);
    known_names_.push_back(lhs.text);
  } else if (IsTerminal(id)) {
    diagnostics_.Error(lhs.span,
                       Cat(AtomText(lhs), " is declared as a token, so it cannot have rules"));
  }
}

void SymbolTable::DeclarePrecedence(const Atom& atom, Precedence precedence) {
  Entry& entry = entries_[FindOrSpell(atom)];
  if (!entry.is_terminal) {
    diagnostics_.Error(atom.span, Cat(AtomText(atom),
                                      " has rules, and only a token has precedence; "
                                      "use %prec to give a rule that of a token"));
  } else if (entry.symbol.precedence.level != 0) {
    diagnostics_.Error(atom.span, Cat("the precedence of ", AtomText(atom), " is declared twice"));
  } else {
    entry.symbol.precedence = precedence;
  }
}

// An undefined name is the same terminal as the literal that spells it.
SymbolId SymbolTable::FindOrSpell(const Atom& atom) {
  if (const SymbolId id = Find(atom); id != kNone<SymbolId>) return id;
  Atom literal = atom;
  if (atom.is_name()) literal.kind = Atom::Kind::kLiteral;
  SymbolId id = Find(literal);
  if (id == kNone<SymbolId>) {
    id = Add(literal, true);
    entries_[id].symbol.spellings = {atom.text};
    if (atom.is_name()) entries_[id].symbol.written = AtomText(atom);
  }
  ids_.emplace(KeyOf(atom), id);
  return id;
}

SymbolId SymbolTable::Use(const Atom& atom) {
  SymbolId id = Find(atom);
  if (id == kNone<SymbolId>) {
    if (atom.is_name()) ReportUndefined(atom);
    id = FindOrSpell(atom);
  }
  entries_[id].in_rule = true;
  return id;
}

void SymbolTable::ReportUndefined(const Atom& atom) {
  const std::string name = AtomText(atom);
  const std::span<const std::string_view> known = NamesToSuggest();
  const bool may_be_terminal =
      atom.kind == Atom::Kind::kName && draft_.undefined_names != UndefinedNames::kErrors;
  const bool is_terminal_by_design =
      may_be_terminal &&
      (draft_.undefined_names == UndefinedNames::kTerminals || IsInCapitals(atom.text));
  const std::string_view meant =
      is_terminal_by_design ? NameMeant(atom.text, known, draft_) : NearestWord(atom.text, known);
  const std::string guess = meant.empty() ? "" : Cat("; did you mean ", meant, "?");
  if (is_terminal_by_design) {
    if (meant.empty()) return;
  } else if (!may_be_terminal || std::ranges::any_of(draft_.tokens, [](const TokenDraft& token) {
               return token.name.is_name();
             })) {
    diagnostics_.Error(atom.span,
                       Cat(name, " is not defined: it has no rule and no %token", guess));
    return;
  }
  diagnostics_.Warn(atom.span, Cat(name, " has no rule, so it is read as a terminal that matches ",
                                   Quoted(atom.text), "; quote it if that is meant", guess));
}

Precedence SymbolTable::PrecedenceOf(const Atom& atom) {
  Entry& entry = entries_[FindOrSpell(atom)];
  entry.in_prec = true;
  if (!entry.is_terminal) {
    diagnostics_.Error(atom.span, Cat("%prec takes a token, and ", AtomText(atom), " has rules"));
  } else if (entry.symbol.precedence.level == 0) {
    const std::string message = Cat(AtomText(atom),
                                    " has no precedence to give; declare it with "
                                    "%left, %right, %nonassoc or %precedence");
    if (draft_.prec_may_shed_precedence) {
      diagnostics_.Warn(atom.span, message);
    } else {
      diagnostics_.Error(atom.span, message);
    }
  }
  return entry.symbol.precedence;
}

void SymbolTable::Give(const TraitDraft& trait) {
  const std::string directive = Cat("%", kTraitKeys[Raw(trait.trait)]);
  for (SymbolId id : IdRange<SymbolId>(0, trait.tokens.empty() ? entries_.size() : 0)) {
    Entry& entry = entries_[id];
    if (entry.is_terminal && !entry.symbol.spellings.empty() &&
        (trait.trait != Trait::kDrop || entry.symbol.IsLiteral())) {
      entry.symbol.Give(trait.trait);
    }
  }
  for (const Atom& atom : trait.tokens) {
    SymbolId id = FindInAnyQuotes(atom);
    if (id == kNone<SymbolId> && trait.trait == Trait::kReserve) {
      if (atom.is_name()) ReportUndefined(atom);
      id = FindOrSpell(atom);
    }
    if (id == kNone<SymbolId>) {
      diagnostics_.Warn(atom.span, Cat(directive, " names ", AtomText(atom), ", which no rule uses",
                                       Suggestion(atom.text)));
    } else if (!IsTerminal(id)) {
      diagnostics_.Error(atom.span,
                         Cat(directive, " takes tokens, and ", AtomText(atom), " has rules"));
    } else if (trait.trait != Trait::kDrop && trait.trait != Trait::kReserve &&
               entries_[id].symbol.spellings.empty()) {
      diagnostics_.Error(
          atom.span, Cat(directive, " takes literals, and ", AtomText(atom), " is not one",
                         trait.trait == Trait::kIgnoreCase ? "; start a pattern with (?i)" : ""));
    } else {
      entries_[id].symbol.Give(trait.trait);
    }
  }
}

SymbolId SymbolTable::AddHelper(SymbolId owner) {
  const std::string name = Cat(entries_[owner].symbol.name, "$", ++helper_counts_[owner]);
  return entries_.Add({.symbol = {.name = name, .written = Printable(name), .is_helper = true}});
}

std::span<const std::string_view> SymbolTable::NamesToSuggest() {
  return std::span(known_names_)
      .first(comparisons_.Spend(known_names_.size()) ? known_names_.size() : 0);
}

std::string SymbolTable::Suggestion(std::string_view name) {
  return DidYouMean(name, NamesToSuggest());
}

}  // namespace coppice::internal
