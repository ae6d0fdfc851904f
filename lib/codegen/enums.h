// The enums Symbol and Rule, which give a grammar's parts their names in generated code.

#ifndef COPPICE_CODEGEN_ENUMS_H_
#define COPPICE_CODEGEN_ENUMS_H_

#include <string>

#include "codegen/code.h"
#include "grammar/grammar_data.h"

namespace coppice::internal {

class Enums {
 public:
  explicit Enums(const GrammarData& grammar);

  void Write(Code& code) const;

  // An expression for the symbol, even if it has no name, as a helper or a skip has not.
  std::string operator[](SymbolId symbol) const;
  std::string operator[](RuleId rule) const;

  // The enumerator, less its `k`.
  const std::string& StemOf(SymbolId symbol) const { return symbols_[symbol]; }

 private:
  const GrammarData& grammar_;
  IdVector<SymbolId, std::string> symbols_;
  IdVector<RuleId, std::string> rules_;
};

// Whether the grammar's author wrote it, and it is not a helper or `$accept`.
bool IsWritten(const GrammarData& grammar, SymbolId symbol);

// The rule as it was written, with its label.
std::string RuleComment(const GrammarData& grammar, RuleId id);

// Nothing for a nonterminal's only rule, and else its place among them, from 1.
std::string PlaceSuffix(const GrammarData& grammar, RuleId rule);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_ENUMS_H_
