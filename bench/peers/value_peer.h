// Parsers that Bison and flex generate, whose actions compute a value and build no tree.

#ifndef COPPICE_BENCH_PEERS_VALUE_PEER_H_
#define COPPICE_BENCH_PEERS_VALUE_PEER_H_

#include <bit>
#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace coppice::bench {

// Every contender reads numbers with these. Values wrap around, so the order of a sum does not
// matter, and every number shows in it.
inline uint64_t ReadInteger(std::string_view text) {
  uint64_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}
inline uint64_t ReadDoubleBits(std::string_view text) {
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return std::bit_cast<uint64_t>(value);
}

// Gives nothing on a syntax error. The text needs the padding of peer.h, and is written to and
// restored. Every call uses the same scanner.
using ValuePeer = std::optional<uint64_t>(std::span<char> text);

// CMakeLists.txt makes each from value_peer.cc.in.
ValuePeer JsonSumFlex, ArithmeticFlex;

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_PEERS_VALUE_PEER_H_
