// How symbols, rules and items read in dumps and messages.

#ifndef COPPICE_GRAMMAR_WORDING_H_
#define COPPICE_GRAMMAR_WORDING_H_

#include <span>
#include <string>

#include "grammar/grammar_data.h"

namespace coppice::internal {

// The symbols as written, with spaces between.
std::string SymbolsText(const GrammarData& grammar, std::span<const SymbolId> symbols);

// The plain rule or item, helpers and all: `List$2 -> "," • X List$2`.
std::string PlainRuleText(const GrammarData& grammar, RuleId rule);
std::string PlainItemText(const GrammarData& grammar, ItemId item);

// The same in terms of the written rule: `List -> "[" (X ("," • X)*)? "]"`.
std::string WrittenRuleText(const GrammarData& grammar, RuleId rule);
std::string WrittenItemText(const GrammarData& grammar, ItemId item);

// A terminal for the reader of an input, who may not know the grammar: `"+"`, NUM, end of input.
std::string TerminalText(const GrammarData& grammar, SymbolId terminal);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_WORDING_H_
