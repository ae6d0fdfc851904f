// The parsers that Bison generates, and the tree that they build: an array of tokens, and an array
// of nodes in post-order, each with the tokens that it covers. Both have 12-byte entries.

#ifndef COPPICE_BENCH_PEERS_PEER_H_
#define COPPICE_BENCH_PEERS_PEER_H_

#include <cstddef>
#include <cstdint>
#include <span>

namespace coppice::bench {

// Zeroed memory in huge pages, which costs nothing until it is touched.
class Pages {
 public:
  explicit Pages(size_t size);
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages();

  template <typename T>
  T* As() const {
    return static_cast<T*>(aligned_);
  }

 private:
  size_t size_;
  void* mapped_;
  void* aligned_;
};

struct PeerToken {
  uint32_t kind;
  uint32_t start;
  uint32_t end;
};

// The indices of a first and a last token. It is the semantic value of every symbol.
struct Tokens {
  uint32_t first;
  uint32_t last;
};

struct PeerNode {
  uint32_t kind;
  Tokens tokens;
};

// Has room for the worst case, so that a parser never checks.
struct PeerTree {
  // A token may end a node in each of two readings, and one more that merges them.
  static constexpr size_t kMostNodesPerToken = 3;

  explicit PeerTree(size_t text_size)
      : token_pages(text_size * sizeof(PeerToken)),
        node_pages(text_size * kMostNodesPerToken * sizeof(PeerNode)) {}

  Pages token_pages;
  Pages node_pages;
  std::span<const PeerToken> tokens;
  std::span<const PeerNode> nodes;
};

// flex scans in place only if this many zero bytes follow the text. re2c stops at the first.
inline constexpr size_t kPadding = 2;

// Replaces the tree. False on a syntax error. The text is written to, and restored.
using PeerParser = bool(std::span<char> text, PeerTree& tree);

// CMakeLists.txt makes each from peer.cc.in.
PeerParser JsonFlex, JsonRe2c, StatementsFlex, StatementsRe2c, AmbiguousRe2c;

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_PEERS_PEER_H_
