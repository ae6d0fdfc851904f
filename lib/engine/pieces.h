// Takes `>>` for two `>` where only that can stand. Only punctuation is split, only into literals,
// and only if the parser can take every piece.

#ifndef COPPICE_ENGINE_PIECES_H_
#define COPPICE_ENGINE_PIECES_H_

#include <string_view>
#include <vector>

#include "engine/driver.h"

namespace coppice::internal {

// For a token that the driver has rejected. Empty if it cannot be split.
std::vector<ScannedToken> PiecesThatFit(Driver& driver, const Lookahead& next,
                                        std::string_view text);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PIECES_H_
