#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/load.h"
#include "coppice/output.h"
#include "engine/session.h"
#include "support/file.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

class ParseCommand {
 public:
  ParseCommand(const Arguments& arguments, const Parser& parser, std::optional<Rewrite> via,
               std::ostream& out)
      : arguments_(arguments), parser_(parser), via_(std::move(via)), out_(out) {}

  ExitStatus Run() {
    for (const std::string& path : arguments_.inputs) ParseFile(path);
    if (arguments_.inputs.empty()) ParseFile("-");
    if (arguments_.format == Format::kHtml) WriteHtml(out_, page_, arguments_.trees);
    return status_;
  }

 private:
  void ParseFile(const std::string& path) {
    const absl::StatusOr<internal::Bytes> text = ReadInput(path, parser_.grammar());
    if (!text.ok()) {
      status_ = Fail(text.status());
      // So that the lines still pair with the inputs.
      if (arguments_.format == Format::kJson) {
        WriteJson(out_, internal::Access::Results::Make(text.status()));
      }
      return;
    }
    std::string_view rest = text->view();
    if (!arguments_.lines) return ParseText(rest, NameOf(path), 0);
    if (!parser_.grammar().takes_bytes() && rest.starts_with(internal::kByteOrderMark)) {
      rest.remove_prefix(internal::kByteOrderMark.size());
    }
    for (size_t line = 1; !rest.empty() && out_; ++line) {
      const size_t size = std::min(rest.find_first_of("\r\n"), rest.size());
      ParseText(rest.substr(0, size), NameOf(path), line);
      rest.remove_prefix(size);
      rest.remove_prefix(rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1);
    }
  }

  // `line` is the text's own number under --lines, and else 0.
  void ParseText(std::string_view text, const std::string& name, size_t line) {
    const ParseOptions options = {.start = arguments_.start,
                                  .file_name = name,
                                  .recover = arguments_.recover,
                                  .reuse = result_ ? &*result_ : nullptr};
    // A page is written at the end, so its results keep their text.
    const bool is_page = arguments_.format == Format::kHtml;
    result_ = is_page ? parser_.Parse(std::string(text), options) : parser_.Parse(text, options);
    if (via_) result_ = via_->Restore(*result_);
    if (is_page) page_.push_back(*result_);
    const ParseResult& result = *result_;
    if (!result.ok()) {
      const bool is_rejected = !result.errors().empty();
      status_ = std::max(status_, is_rejected ? ExitStatus::kNo : ExitStatus::kFailed);
      const bool is_json = arguments_.format == Format::kJson;
      if (!is_json || !is_rejected || arguments_.forest || arguments_.trace) {
        PrintErrors(result, name, line);
      }
      if (result.forest().empty() && !(is_rejected && arguments_.trace)) {
        return is_json ? WriteJson(out_, result) : void();
      }
    }
    if (arguments_.format == Format::kText && (line > 0 || arguments_.inputs.size() > 1)) {
      out_ << internal::Printable(name) << (line > 0 ? ":" + std::to_string(line) : "") << ":\n";
    }
    Write(result, text);
  }

  static void PrintErrors(const ParseResult& result, const std::string& name, size_t line) {
    std::vector<Diagnostic> errors = DiagnosticsOf(result.status());
    for (Diagnostic& error : errors) {
      error.file = name;
      if (line > 0 && error.position.line > 0) error.position.line = line;
    }
    Print(errors);
  }

  void Write(const ParseResult& result, std::string_view text) {
    const Format format = arguments_.format;
    if (arguments_.trace) {
      if (const auto trace = TraceParse(parser_, text, {.start = arguments_.start}); trace.ok()) {
        WriteAs(format, out_, *trace);
      }
    } else if (arguments_.derivation) {
      WriteAs(format, out_, Derive(result.tree(), *arguments_.derivation));
    } else if (format == Format::kDot) {
      WriteDot(out_, result.forest());
    } else if (arguments_.forest) {
      WriteAs(format, out_, result.forest());
    } else {
      WriteAs(format, out_, result, arguments_.trees);
    }
  }

  const Arguments& arguments_;
  const Parser& parser_;
  std::optional<Rewrite> via_;
  std::ostream& out_;
  std::optional<ParseResult> result_;  // The latest, kept for its memory.
  std::vector<ParseResult> page_;
  ExitStatus status_ = ExitStatus::kYes;
};

ExitStatus ParseVia(Arguments arguments, std::ostream& out) {
  const absl::StatusOr<Rewrite> via = LoadRewrite(arguments);
  if (!via.ok()) return Fail(via.status());
  const absl::StatusOr<Parser> parser = Parser::FromGrammar(via->grammar(), arguments.options);
  if (!parser.ok()) return Fail(parser.status());
  // A step may give an entry point another name, but not another place.
  const auto entry = internal::StartState(internal::DataOf(via->original()), arguments.start);
  if (!entry.ok()) return Fail(entry.status());
  arguments.start = via->grammar().name(via->grammar().entry_points()[internal::Raw(*entry)]);
  return ParseCommand(arguments, *parser, *via, out).Run();
}

}  // namespace

ExitStatus RunParse(const Arguments& arguments, std::ostream& out) {
  if (!arguments.steps.empty()) return ParseVia(arguments, out);
  const absl::StatusOr<Parser> parser = LoadParser(arguments);
  if (!parser.ok()) return Fail(parser.status());
  Print(parser->grammar().warnings());
  // A wrong --start is one fault of usage, to report before any input is waited for.
  if (!arguments.start.empty()) {
    const ParseResult trial = parser->Parse("", {.start = arguments.start});
    if (absl::IsNotFound(trial.status())) return Fail(trial.status());
  }
  return ParseCommand(arguments, *parser, std::nullopt, out).Run();
}

}  // namespace coppice::cli
