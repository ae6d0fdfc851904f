#include "codegen/code.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr size_t kLineWidth = 100;

}  // namespace

void Code::Line(std::string_view text) {
  if (!text.empty()) text_.append(indent_, ' ').append(text);
  text_ += '\n';
}

void Code::Wrapped(std::string_view text) {
  const size_t indent = indent_;
  while (indent_ + text.size() > kLineWidth) {
    const size_t room = kLineWidth - std::min(kLineWidth, indent_ + 1);
    const size_t fitting = text.rfind(", ", room);
    const size_t comma = fitting != std::string_view::npos ? fitting : text.find(", ");
    if (comma == std::string_view::npos) break;
    Line(text.substr(0, comma + 1));
    text.remove_prefix(comma + 2);
    indent_ = indent + 4;
  }
  Line(text);
  indent_ = indent;
}

void Code::Comment(std::string_view text) {
  const std::string line = Printable(text);
  const std::string_view trimmed = std::string_view(line).substr(0, line.find_last_not_of(' ') + 1);
  // A backslash at the end, or its trigraph, would take the next line into the comment.
  const bool would_join = trimmed.ends_with('\\') || trimmed.ends_with("?\?/");
  Line(Cat(trimmed.empty() ? "//" : "// ", trimmed, would_join ? " //" : ""));
}

void Code::Open(std::string_view head) {
  Wrapped(Cat(head, " {"));
  indent_ += 2;
}

void Code::Reopen(std::string_view head) {
  indent_ -= 2;
  Open(Cat("} ", head));
}

void Code::Close(std::string_view tail) {
  indent_ -= 2;
  Line(tail);
}

void Code::Label(std::string_view label) {
  --indent_;
  Line(label);
  ++indent_;
}

void Code::Fill(std::span<const std::string> items) {
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty() && indent_ + line.size() + item.size() >= kLineWidth) {
      Line(line);
      line.clear();
    }
    line.append(item) += ',';
  }
  if (!line.empty()) Line(line);
}

std::string StringLiteral(std::string_view bytes) {
  std::string literal = "\"";
  for (const char byte : bytes) {
    // A second question mark could start a trigraph.
    if (byte == '"' || byte == '\\' || (byte == '?' && literal.back() == '?')) literal += '\\';
    if (byte >= ' ' && byte <= '~') {
      literal += byte;
    } else {
      // Unlike a hexadecimal escape, an octal one cannot swallow the digit after it.
      absl::StrAppendFormat(&literal, "\\%03o", static_cast<unsigned char>(byte));
    }
  }
  literal += '"';
  if (bytes.find('\0') == std::string_view::npos) return literal;
  return Cat("std::string_view(", literal, ", ", bytes.size(), ")");
}

}  // namespace coppice::internal
