// Writes the typed syntax tree: the namespace `ast`, the tables that build it, and SyntaxTree.

#ifndef COPPICE_CODEGEN_SYNTAX_WRITER_H_
#define COPPICE_CODEGEN_SYNTAX_WRITER_H_

#include <string_view>

#include "codegen/code.h"
#include "codegen/enums.h"
#include "forest/tree_tables.h"
#include "grammar/grammar_data.h"

namespace coppice::internal {

// `name_space` is the one that the code stands in.
void WriteSyntaxTypes(const GrammarData& grammar, const Enums& enums, const Chains& chains,
                      std::string_view name_space, Code& code);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SYNTAX_WRITER_H_
