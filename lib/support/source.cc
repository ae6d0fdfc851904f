#include "support/source.h"

#include <algorithm>
#include <tuple>

#include "absl/strings/str_replace.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// Tabs become spaces, so that the caret lines up on any terminal.
std::string Shown(std::string_view text) {
  return Printable(absl::StrReplaceAll(ForAbseil(text), {{"\t", "    "}}));
}

void AddExcerpt(Span span, Diagnostic& diagnostic) {
  // The end of a text is best shown after the last thing in it, not on an empty line.
  if (span.start == span.source->text().size()) {
    span.start = span.end = span.source->text().find_last_not_of("\r\n") + 1;
  }
  constexpr size_t kContext = 80;
  const std::string_view text = span.source->text();
  const auto in_character = [&](size_t at) {
    return at < text.size() && IsContinuationByte(text[at]);
  };
  const auto ends_line = [&](size_t at) { return at == text.size() || IsLineEnd(text[at]); };

  size_t first = span.start;
  while (first > 0 && !ends_line(first - 1) && span.start - first < kContext) --first;
  while (first < span.start && in_character(first)) ++first;
  size_t last = span.start;
  while (!ends_line(last) && last - span.start < kContext) ++last;
  while (last > span.start + 1 && in_character(last)) --last;

  std::string before = first > 0 && !ends_line(first - 1) ? "..." : "";
  if (first == 0 && span.start > 0 && text.starts_with(kByteOrderMark)) {
    first = std::min(span.start, kByteOrderMark.size());
  }
  before += Shown(text.substr(first, span.start - first));
  const size_t end = std::clamp(span.end, span.start, last);
  const std::string marked = Shown(text.substr(span.start, end - span.start));
  diagnostic.source_line =
      Cat(before, marked, Shown(text.substr(end, last - end)), ends_line(last) ? "" : "...");
  diagnostic.caret = std::string(DisplayWidth(before), ' ') + '^' +
                     std::string(std::max<size_t>(DisplayWidth(marked), 1) - 1, '~');
}

}  // namespace

Position Source::PositionOf(size_t offset) const {
  std::call_once(indexed_, [this] {
    steps_.push_back({0, 1, 1});
    for (size_t at = kStep; at <= text_.size(); at += kStep) {
      steps_.push_back(MovedTo(text_, steps_.back(), at));
    }
  });
  Position position = MovedTo(text_, steps_[offset / kStep], offset);
  position.offset = offset;
  return position;
}

Diagnostic MakeDiagnostic(Severity severity, const Span& span, std::string message) {
  Diagnostic diagnostic;
  diagnostic.severity = severity;
  diagnostic.message = std::move(message);
  if (span.source != nullptr) {
    diagnostic.file = span.source->name();
    diagnostic.position = span.source->PositionOf(span.start);
    AddExcerpt(span, diagnostic);
  }
  return diagnostic;
}

absl::Status LimitError(std::string_view subject, size_t limit, std::string_view unit,
                        std::string_view field) {
  return absl::ResourceExhaustedError(
      Cat(subject, " needs more than ", limit, " ", unit, "; raise Limits::", field, " (--max-",
          absl::StrReplaceAll(ForAbseil(field), {{"_", "-"}}), ")"));
}

void Diagnostics::Error(const Span& span, std::string message) {
  has_errors_ = true;
  list_.push_back(MakeDiagnostic(Severity::kError, span, std::move(message)));
}

void Diagnostics::Warn(const Span& span, std::string message) {
  list_.push_back(MakeDiagnostic(Severity::kWarning, span, std::move(message)));
}

std::vector<Diagnostic> Diagnostics::Take() {
  std::ranges::stable_sort(list_, [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.file, a.position.offset) < std::tie(b.file, b.position.offset);
  });
  return std::move(list_);
}

}  // namespace coppice::internal
