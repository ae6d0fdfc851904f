// Plain LR for a grammar with soft keywords, which may be names too.
//
// Where a keyword and a name can both stand, only what follows can tell, and GLR would follow both.
// But one reading nearly always fails within a few tokens. So this tries each in turn on the one
// stack, and keeps a reading that takes a token which the other rejects. GLR would have dropped the
// other at that token, and so would have built the same tree.

#ifndef COPPICE_ENGINE_SOFT_KEYWORDS_H_
#define COPPICE_ENGINE_SOFT_KEYWORDS_H_

#include "engine/input.h"
#include "engine/lr/lr_driver.h"
#include "support/bits.h"

namespace coppice::internal {

// Takes tokens off the front, each as one entry, until one is not simply shifted or is a soft
// keyword that the batch does not decide.
void ShiftAmongSoftKeywords(LrDriver& lr, Batch& batch);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SOFT_KEYWORDS_H_
