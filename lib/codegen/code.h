// C++ text in the making. Whatever comes from a grammar goes through Comment or StringLiteral.

#ifndef COPPICE_CODEGEN_CODE_H_
#define COPPICE_CODEGEN_CODE_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace coppice::internal {

class Code {
 public:
  void Line(std::string_view text = "");

  // The same, broken after commas where it is too long. It must hold no string literal.
  void Wrapped(std::string_view text);

  // Any text, made safe to follow `//`.
  void Comment(std::string_view text);

  // Lines that start and end a block, or do both, as `} else {` does.
  void Open(std::string_view head);
  void Reopen(std::string_view head);
  void Close(std::string_view tail = "}");

  // `public:` and its like.
  void Label(std::string_view label);

  // The items with commas after them, as many on a line as fit.
  void Fill(std::span<const std::string> items);

  // Whole lines, as they are.
  void Paste(std::string_view lines) { text_ += lines; }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
  size_t indent_ = 0;
};

// An ASCII expression for a std::string_view of these bytes.
std::string StringLiteral(std::string_view bytes);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_CODE_H_
