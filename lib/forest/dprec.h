// `%dprec`: among those of a node's alternatives that have one, the higher wins, unless the node
// would be left with no finite tree.

#ifndef COPPICE_FOREST_DPREC_H_
#define COPPICE_FOREST_DPREC_H_

#include "forest/forest_data.h"

namespace coppice::internal {

void ApplyDprec(ForestData& forest);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_DPREC_H_
