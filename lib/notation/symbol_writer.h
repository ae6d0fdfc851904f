// How a draft's symbols are written in a notation. A symbol keeps its name wherever the notation
// allows that, and no two are written alike.

#ifndef COPPICE_NOTATION_SYMBOL_WRITER_H_
#define COPPICE_NOTATION_SYMBOL_WRITER_H_

#include <optional>
#include <string>
#include <string_view>

#include "grammar/draft.h"
#include "grammar/symbol_table.h"
#include "support/names.h"

namespace coppice::internal {

class SymbolWriter {
 public:
  struct Spelling {
    std::string name;                    // Empty for a terminal that is only ever a literal.
    std::optional<std::string> literal;  // The text that stands for it in quotes, if any does.
  };

  SymbolWriter(const Draft& draft, Notation notation);

  // kNone if it is nowhere but in the declaration of a trait.
  SymbolId Find(const Atom& atom) const { return table_.FindInAnyQuotes(atom); }

  // For a place in a rule or a declaration.
  std::string Mention(const Atom& atom) const;

  std::string Quote(std::string_view text) const;

  IdRange<SymbolId> symbols() const { return spellings_.ids(); }
  const Spelling& operator[](SymbolId id) const { return spellings_[id]; }
  const SymbolTable::Entry& EntryOf(SymbolId id) const { return table_.entries()[id]; }
  bool IsInRule(SymbolId id) const { return id == kEnd ? uses_end_ : EntryOf(id).in_rule; }

 private:
  void ChooseLiterals();
  void ChooseNames();
  void KeepBareWordsApartFromLiterals();
  bool IsLegal(std::string_view name, bool is_terminal) const;
  bool NeedsQuotes(const std::string& literal) const;

  const Draft& draft_;
  Notation notation_;
  Diagnostics ignored_;  // The draft has compiled before.
  SymbolTable table_;
  IdVector<SymbolId, Spelling> spellings_;
  Names names_;
  bool quotes_literals_ = true;
  bool uses_end_ = false;
};

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_SYMBOL_WRITER_H_
