// Writes a function for each nonterminal, from its rules as they were written:
//
//   // array -> "[" value ** "," "]"
//   void ParseArray() {
//     if (!Enter()) return;
//     Expect(Symbol::kLeftBracket);
//     if (At(kFirstOfValue)) {
//       do {
//         ParseValue();
//       } while (Accept(Symbol::kComma));
//     }
//     Expect(Symbol::kRightBracket);
//     Leave(Rule::kArray);
//   }

#ifndef COPPICE_CODEGEN_DESCENT_FUNCTIONS_H_
#define COPPICE_CODEGEN_DESCENT_FUNCTIONS_H_

#include "codegen/code.h"
#include "codegen/enums.h"
#include "grammar/first_follow.h"
#include "table/table_data.h"

namespace coppice::internal {

// Goes on with the public part of a class that derives from Descent. The table must be LL(1).
void WriteDescentFunctions(const TableData& table, const TerminalsBySymbol& first,
                           const Enums& enums, Code& code);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_DESCENT_FUNCTIONS_H_
