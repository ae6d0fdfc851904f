// How nodes and forests read in every format.

#ifndef COPPICE_REPORT_NODE_WORDING_H_
#define COPPICE_REPORT_NODE_WORDING_H_

#include <iosfwd>
#include <string>

#include "coppice/forest.h"

namespace coppice::internal {

// `E`, `NUM "12"`, or just `"+"` for a token that is named by its text.
std::string Label(const Node& node);

// "1 tree", "infinitely many trees".
std::string TreesText(const Forest& forest);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_NODE_WORDING_H_
