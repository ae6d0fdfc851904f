// Texts, places in them, and the diagnostics that point there.

#ifndef COPPICE_SUPPORT_SOURCE_H_
#define COPPICE_SUPPORT_SOURCE_H_

#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "coppice/diagnostic.h"
#include "coppice/options.h"

namespace coppice::internal {

// A named text that can turn offsets into lines and columns. A line ends in LF, CRLF or CR.
class Source {
 public:
  struct Borrowed {
    std::string_view text;
  };

  Source(std::string_view name, Borrowed borrowed) : name_(name), text_(borrowed.text) {}
  Source(std::string_view name, std::string text)
      : name_(name), owned_(std::move(text)), text_(owned_) {}

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  Position PositionOf(size_t offset) const;

 private:
  // Positions are kept at fixed steps, not at line starts, so that one long line costs no more.
  static constexpr size_t kStep = 256;

  std::string name_;
  std::string owned_;
  std::string_view text_;
  mutable std::once_flag indexed_;
  mutable std::vector<Position> steps_;
};

// Bytes of a source. What came from the builder has none.
struct Span {
  const Source* source = nullptr;
  size_t start = 0;
  size_t end = 0;

  std::string_view text() const {
    return source == nullptr ? std::string_view() : source->text().substr(start, end - start);
  }
  Span Through(const Span& last) const { return {source, start, last.end}; }
};

Diagnostic MakeDiagnostic(Severity severity, const Span& span, std::string message);

// A status that prints the diagnostics, and from which DiagnosticsOf gets them back.
absl::Status StatusOf(const std::vector<Diagnostic>& diagnostics,
                      absl::StatusCode code = absl::StatusCode::kInvalidArgument);

// For a passed limit. `field` is its name in Limits.
absl::Status LimitError(std::string_view subject, size_t limit, std::string_view unit,
                        std::string_view field);

// One of the Limits that count a text's bytes.
struct SizeLimit {
  size_t bytes;
  std::string_view field;

  static SizeLimit OfGrammar(const Limits& limits) { return {limits.grammar_size, "grammar_size"}; }
  static SizeLimit OfTable(const Limits& limits) { return {limits.table_size, "table_size"}; }
  static SizeLimit OfInput(const Limits& limits);

  // `name` may be empty.
  absl::Status Check(std::string_view name, size_t size) const;
};

// Collects what is wrong with a text, up to as much as anyone would read.
class Diagnostics {
 public:
  void Error(const Span& span, std::string message);
  void Warn(const Span& span, std::string message);

  // An error that is a LimitError.
  void Refuse(const Span& span, const absl::Status& limit);

  bool has_errors() const { return errors_ > 0; }
  bool has_too_many_errors() const { return errors_ > kMostErrors; }
  bool empty() const { return list_.empty(); }

  // Whether the latest report is an error at this place, which a second would only echo.
  bool HasErrorAt(const Span& span) const {
    return !list_.empty() && list_.back().severity == Severity::kError &&
           list_.back().position.offset == span.start;
  }

  // In the order of the text.
  std::vector<Diagnostic> Take();
  absl::Status TakeStatus() { return StatusOf(Take(), code_); }

 private:
  static constexpr size_t kMostErrors = 100;
  static constexpr size_t kMostWarnings = 1000;

  std::vector<Diagnostic> list_;
  size_t errors_ = 0;
  size_t warnings_ = 0;
  absl::StatusCode code_ = absl::StatusCode::kInvalidArgument;
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_SOURCE_H_
