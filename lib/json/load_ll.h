// The predictions of a saved LL table. Throws BadField unless each is for a rule of its own symbol,
// and leads to rows that are there.

#ifndef COPPICE_JSON_LOAD_LL_H_
#define COPPICE_JSON_LOAD_LL_H_

#include "json/field.h"
#include "table/ll_table.h"

namespace coppice::internal {

LlTable LoadLl(const Field& document, const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_JSON_LOAD_LL_H_
