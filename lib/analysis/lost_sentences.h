// Looks for sentences that resolving conflicts has taken out of the language.

#ifndef COPPICE_ANALYSIS_LOST_SENTENCES_H_
#define COPPICE_ANALYSIS_LOST_SENTENCES_H_

#include <vector>

#include "coppice/check.h"
#include "support/source.h"

namespace coppice::internal {

std::vector<LostSentence> FindLostSentences(const Table& table, const Options& options,
                                            Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_LOST_SENTENCES_H_
