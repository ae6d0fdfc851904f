// Tells whether two parsers built the same tree, whatever their layouts.
//
// Spans nest, so the spans of a tree's tokens and nodes fix its shape, and a digest is the sum of
// their hashes. A node with one child is left out, since the peers build none. An ambiguous node
// counts once for each reading, and once more for each merging of two.

#ifndef COPPICE_BENCH_DIGEST_H_
#define COPPICE_BENCH_DIGEST_H_

#include <cstddef>
#include <cstdint>

#include <coppice/forest.h>

#include "peers/peer.h"

namespace coppice::bench {

struct Digest {
  size_t tokens = 0;
  size_t nodes = 0;
  uint64_t hash = 0;

  bool operator==(const Digest&) const = default;
};

void AddToken(Digest& digest, size_t start, size_t end);
void AddNode(Digest& digest, size_t start, size_t end);

Digest DigestOf(const Forest& forest);
Digest DigestOf(const PeerTree& tree);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_DIGEST_H_
