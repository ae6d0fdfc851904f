// From a grammar's bytes to a Grammar: decodes them, chooses the notation, reads and compiles.
// Grammar::FromText is the way in.
//
// Each notation has a subfolder, with a scanner that cuts its text into lexemes and a reader that
// fills in a draft; `bnf/` holds EBNF too. What they share lies here at the top. To add one, say
// ABNF:
//
//   1. Write `abnf/scanner` on Scanner, and `abnf/reader` on LexemeReader. The reader also sets the
//      draft's properties, since no later stage asks which notation it read.
//   2. Add a value to Notation, in coppice/options.h, and its name to kNotationKeys. In
//      read_grammar.cc, add its extension to NotationByName, its reader to ReadGrammar, and any
//      telling sign to NotationByLook. The help in cli/arguments.cc lists the extensions twice.
//   3. Go through edit_grammar.cc, write_grammar.cc and symbol_writer.cc, which `check --fix` and
//      `rewrite` reach for any grammar. They treat every notation but yacc as BNF or EBNF, and no
//      compiler warns of that. Say in write_grammar.h whether the new one has operators.
//   4. For `rewrite --format`, add it to Format, FormatsOf and NotationToPrint in cli/.

#ifndef COPPICE_NOTATION_READ_GRAMMAR_H_
#define COPPICE_NOTATION_READ_GRAMMAR_H_

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "coppice/options.h"

namespace coppice::internal {

// In the order of Notation.
inline constexpr std::array<std::string_view, 3> kNotationKeys = {"bnf", "ebnf", "yacc"};

// What the extension says, if anything.
std::optional<Notation> NotationByName(const std::string& file_name);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_READ_GRAMMAR_H_
