#include "notation/scanner.h"

#include <utility>

namespace coppice::internal {

std::u32string_view ClosersOf(char32_t code) {
  if (code == '"') return U"\"";
  if (code == '\'') return U"'";
  if (IsAmong(code, U"“”„")) return U"”“";
  return IsAmong(code, U"‘’") ? U"’‘" : U"";
}

void Scanner::SkipLine() {
  while (!AtEnd() && !IsLineEnd(text_[at_])) ++at_;
}

bool Scanner::SkipComment() {
  if (Sees("//")) {
    SkipLine();
    return true;
  }
  if (!Take("/*")) return false;
  const size_t close = text_.find("*/", at_);
  if (close == std::string_view::npos) Fault(at_ - 2, "this comment is never closed with */");
  at_ = close == std::string_view::npos ? text_.size() : close + 2;
  return true;
}

bool Scanner::SkipRuleNumber() {
  static_cast<void>(Take("(") || Take("["));
  if (!IsDigit(Peek())) return false;
  SkipWhile(IsDigit);
  const bool marked = Take(".") || Take(")") || Take("]") || Take(":");
  if (!marked && !IsBlank(Peek())) return false;
  SkipWhile(IsBlank);
  return true;
}

Lexeme Scanner::ScanPattern() {
  const size_t start = ++at_;
  bool in_class = false;
  while (!AtEnd() && !IsLineEnd(Peek()) && (in_class || Peek() != '/')) {
    if (!in_class && (Take("[^") || Take("["))) {
      in_class = true;
      Take("]");
    } else if (in_class && Take("[:")) {
      SkipWhile(IsLetter);
      Take(":]");
    } else if (Take("]")) {
      in_class = false;
    } else {
      if (Take("\\") && IsLineEnd(Peek())) break;
      Advance();
    }
  }
  const Span span = Since(start);
  if (Take("/")) {
    const size_t flags = at_;
    SkipWhile(IsLetter);
    if (at_ > flags) {
      Fault(flags, "a pattern has no flags after it; to ignore case, start it with (?i)");
    }
    return {Lexeme::Kind::kPattern, std::string(span.text()), span};
  }
  return Fault(start - 1, in_class
                              ? R"(a "[" in this pattern is never closed; write \[ to match one)"
                              : "this pattern is not closed with / on its line");
}

Lexeme Scanner::Fault(size_t start, std::string message) {
  diagnostics_.Error(Since(start), std::move(message));
  return {.kind = Lexeme::Kind::kFaulty, .span = Since(start)};
}

}  // namespace coppice::internal
