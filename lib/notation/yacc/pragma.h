// Bison refuses what only Coppice can declare. A pragma comment is a comment to Bison, and to
// Coppice part of the grammar:
//
//   //coppice: %token NUM /[0-9]+/
//   exp: exp exp  //coppice: %priority 1

#ifndef COPPICE_NOTATION_YACC_PRAGMA_H_
#define COPPICE_NOTATION_YACC_PRAGMA_H_

#include <string_view>

namespace coppice::internal {

inline constexpr std::string_view kPragmaMark = "//coppice:";

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_YACC_PRAGMA_H_
