#include "digest.h"

#include <vector>

namespace coppice::bench {
namespace {

uint64_t Hash(uint64_t start, uint64_t end) {
  uint64_t bits = start << 32 | end;
  for (int i = 0; i < 3; ++i) bits = (bits ^ bits >> 31) * 0x9E3779B97F4A7C15;
  return bits;
}

}  // namespace

void AddToken(Digest& digest, size_t start, size_t end) {
  ++digest.tokens;
  digest.hash += Hash(start, end);
}

void AddNode(Digest& digest, size_t start, size_t end) {
  ++digest.nodes;
  digest.hash += Hash(end, start);
}

Digest DigestOf(const Forest& forest) {
  Digest digest;
  const bool ambiguous = forest.ambiguous();
  size_t scanned = 0;  // A second reading meets the same tokens again.
  std::vector<Node> pending = {forest.root()};
  const auto add_reading = [&](const Node& node, const std::vector<Node>& children) {
    if (children.size() != 1) AddNode(digest, node.start(), node.end());
    pending.insert(pending.end(), children.rbegin(), children.rend());
  };
  while (!pending.empty()) {
    const Node node = pending.back();
    pending.pop_back();
    if (node.is_token()) {
      if (node.start() < scanned) continue;
      AddToken(digest, node.start(), node.end());
      scanned = node.end();
    } else if (!ambiguous) {
      add_reading(node, node.children());
    } else {
      const std::vector<Alternative> readings = node.Alternatives(SIZE_MAX);
      for (const Alternative& reading : readings) add_reading(node, reading.children);
      for (size_t i = 1; i < readings.size(); ++i) AddNode(digest, node.start(), node.end());
    }
  }
  return digest;
}

Digest DigestOf(const PeerTree& tree) {
  Digest digest;
  for (const PeerToken& token : tree.tokens) AddToken(digest, token.start, token.end);
  for (const PeerNode& node : tree.nodes) {
    AddNode(digest, tree.tokens[node.tokens.first].start, tree.tokens[node.tokens.last].end);
  }
  return digest;
}

}  // namespace coppice::bench
