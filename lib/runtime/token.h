// A token as the lexer gives it.

#ifndef COPPICE_RUNTIME_TOKEN_H_
#define COPPICE_RUNTIME_TOKEN_H_

#include <cstdint>
#include <string_view>

#include "coppice/internal/runtime/ids.h"

namespace coppice::internal {

// A terminal, `$end` or kNoMatch, and its bytes.
struct ScannedToken {
  SymbolId symbol;
  uint32_t start;
  uint32_t end;

  std::string_view In(std::string_view text) const { return text.substr(start, end - start); }

  bool operator==(const ScannedToken& other) const {
    return symbol == other.symbol && start == other.start && end == other.end;
  }
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_TOKEN_H_
