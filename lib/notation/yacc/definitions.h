// Bison's `%define`: keeps the few variables that bear on a parse, and warns of what Bison refuses.

#ifndef COPPICE_NOTATION_YACC_DEFINITIONS_H_
#define COPPICE_NOTATION_YACC_DEFINITIONS_H_

#include <string>

#include "absl/container/flat_hash_map.h"
#include "grammar/draft.h"
#include "notation/lexeme.h"

namespace coppice::internal {

class Definitions {
 public:
  Definitions(Preferences& preferences, Diagnostics& diagnostics)
      : preferences_(preferences), diagnostics_(diagnostics) {}

  // `next` is the value, unless it starts something else.
  void Define(const Lexeme& variable, const Lexeme& next);

 private:
  void SetMethod(const std::string& value, const Span& span);

  Preferences& preferences_;
  Diagnostics& diagnostics_;
  absl::flat_hash_map<std::string, std::string> values_;
};

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_YACC_DEFINITIONS_H_
