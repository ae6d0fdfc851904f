// Pastes the headers of runtime/ and codegen/skeleton/ into a generated parser. The build embeds
// their text, so the library and its parsers run the same code. Of each header this takes the
// opening comment, the standard includes, any `#if` before the namespace, and all that is inside
// `namespace coppice::internal`.

#ifndef COPPICE_CODEGEN_PASTING_H_
#define COPPICE_CODEGEN_PASTING_H_

#include <set>
#include <string>
#include <string_view>

#include "codegen/code.h"

namespace coppice::internal {

class Pasting {
 public:
  // Adds the header, after those of the project's that it includes.
  void Add(std::string_view path);

  void WriteIncludes(Code& code) const;
  void WriteBodies(Code& code) const { code.Paste(bodies_); }

 private:
  // Returns the opening comment.
  std::string ReadPreamble(std::string_view preamble);

  std::set<std::string_view> added_;
  std::set<std::string_view> includes_;
  std::string conditionals_;
  std::string bodies_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_PASTING_H_
