// Edits as a person would make them, a line at a time:
//
//   calc.bnf:1: insert above this line
//     %left + -
//   calc.bnf:3: change this line to
//     | - E %prec UNARY

#ifndef COPPICE_REPORT_EDIT_REPORT_H_
#define COPPICE_REPORT_EDIT_REPORT_H_

#include <iosfwd>
#include <span>

#include "coppice/edit.h"
#include "support/source.h"

namespace coppice::internal {

void WriteEdits(std::ostream& out, const Source& source, std::span<const Edit> edits);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_EDIT_REPORT_H_
