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

// Where it is indented, it could be a terminal that carries on a rule, unless a fence came first.
bool Scanner::SkipFence() {
  const size_t start = at_;
  const std::string_view before = text_.substr(0, at_);
  const bool is_first = before.find_last_not_of(" \t\r\n\xEF\xBB\xBF") == std::string_view::npos;
  if (!is_first && !IsLineEnd(before[is_fenced_ ? before.find_last_not_of(" \t") : at_ - 1])) {
    return false;
  }
  SkipWhile([&](char32_t code) { return code == static_cast<char32_t>(text_[start]); });
  // A word may name the language, and after the first fence there may be attributes for the page.
  if (is_first || is_fenced_) SkipWhile(IsBlank);
  SkipWhile([](char32_t code) { return IsWordCharacter(code) || IsAmong(code, U"+-"); });
  SkipWhile(IsBlank);
  if (is_first && (Sees("{") || Sees("title="))) SkipLine();
  if (AtEnd() || IsLineEnd(Peek())) {
    is_fenced_ = true;
    return true;
  }
  at_ = start;
  return false;
}

bool Scanner::SkipComment() {
  if (Sees("```") || Sees("~~~")) return SkipFence();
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
