#include "support/source.h"

#include <algorithm>
#include <cstdint>
#include <tuple>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// Tabs become spaces, so that the caret lines up on any terminal.
std::string Shown(std::string_view text) {
  return Printable(absl::StrReplaceAll(ForAbseil(text), {{"\t", "    "}}));
}

std::string PrintableLines(std::string_view text) {
  std::vector<std::string> lines = absl::StrSplit(ForAbseil(text), '\n');
  for (std::string& line : lines) line = Printable(line);
  return absl::StrJoin(lines, "\n");
}

void AddExcerpt(Span span, Diagnostic& diagnostic) {
  constexpr size_t kContext = 80;
  constexpr size_t kMostLineEnds = 6;
  const std::string_view text = span.source->text();
  // The end of a text may be on an empty line, so the last line that has anything is shown, and
  // then the line ends that lead from it to the place.
  std::string line_ends;
  if (span.start == text.size()) {
    span.start = span.end = text.find_last_not_of("\r\n") + 1;
    line_ends = Cat(Printable(text.substr(span.start, kMostLineEnds)),
                    text.size() - span.start > kMostLineEnds ? "..." : "");
  }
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
  before += Shown(text.substr(first, span.start - first)) + line_ends;
  const size_t end = std::clamp(span.end, span.start, last);
  const std::string marked = Shown(text.substr(span.start, end - span.start));
  diagnostic.source_line =
      Cat(before, marked, Shown(text.substr(end, last - end)), ends_line(last) ? "" : "...");
  diagnostic.caret = std::string(DisplayWidth(before), ' ') + '^' +
                     std::string(std::max<size_t>(DisplayWidth(marked), 1) - 1, '~');
}

// As MovedTo. In ASCII with no CR, it is enough to count the line feeds.
Position MovedQuicklyTo(std::string_view text, Position from, size_t offset) {
  const std::string_view passed = text.substr(from.offset, offset - from.offset);
  if (!IsAscii(passed) || passed.find('\r') != std::string_view::npos) {
    return MovedTo(text, from, offset);
  }
  const size_t last = passed.rfind('\n');
  from.offset = offset;
  from.line += std::ranges::count(passed, '\n');
  from.column = last == std::string_view::npos ? from.column + passed.size() : passed.size() - last;
  return from;
}

}  // namespace

Position Source::PositionOf(size_t offset) const {
  std::call_once(indexed_, [this] {
    steps_.push_back({0, 1, 1});
    for (size_t at = kStep; at <= text_.size(); at += kStep) {
      steps_.push_back(MovedQuicklyTo(text_, steps_.back(), at));
    }
  });
  Position position = MovedTo(text_, steps_[offset / kStep], offset);
  position.offset = offset;
  return position;
}

Diagnostic MakeDiagnostic(Severity severity, const Span& span, std::string message) {
  Diagnostic diagnostic;
  diagnostic.severity = severity;
  // Whatever a message quotes, no control character but a line end reaches the terminal.
  diagnostic.message = std::move(message);
  if (!std::ranges::all_of(diagnostic.message, absl::ascii_isprint)) {
    diagnostic.message = PrintableLines(diagnostic.message);
  }
  if (span.source != nullptr) {
    diagnostic.file_name = span.source->name();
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

SizeLimit SizeLimit::OfInput(const Limits& limits) {
  // Offsets have 32 bits, and the end of the input has one too.
  return {std::min<size_t>(limits.input_size, UINT32_MAX - 1), "input_size"};
}

absl::Status SizeLimit::Check(std::string_view name, size_t size) const {
  if (size <= bytes) return absl::OkStatus();
  return LimitError(name.empty() ? "the text" : Printable(name), bytes, "bytes", field);
}

void Diagnostics::Error(const Span& span, std::string message) {
  if (++errors_ > kMostErrors) return;
  list_.push_back(MakeDiagnostic(Severity::kError, span, std::move(message)));
}

void Diagnostics::Warn(const Span& span, std::string message) {
  if (++warnings_ > kMostWarnings) return;
  list_.push_back(MakeDiagnostic(Severity::kWarning, span, std::move(message)));
}

void Diagnostics::Refuse(const Span& span, const absl::Status& limit) {
  code_ = limit.code();
  Error(span, std::string(limit.message()));
}

std::vector<Diagnostic> Diagnostics::Take() {
  std::ranges::stable_sort(list_, [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.file_name, a.position.offset) < std::tie(b.file_name, b.position.offset);
  });
  if (warnings_ > kMostWarnings) {
    list_.push_back(MakeDiagnostic(Severity::kWarning, {},
                                   Cat("only the first ", kMostWarnings, " warnings are shown")));
  }
  if (has_too_many_errors()) {
    list_.push_back(MakeDiagnostic(Severity::kError, {},
                                   Cat("only the first ", kMostErrors, " errors are shown")));
  }
  return std::move(list_);
}

}  // namespace coppice::internal
