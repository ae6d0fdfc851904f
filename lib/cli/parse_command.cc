#include <algorithm>
#include <atomic>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/input_file.h"
#include "cli/jobs.h"
#include "cli/load.h"
#include "cli/progress.h"
#include "coppice/output.h"
#include "coppice/parser.h"
#include "engine/session.h"
#include "support/budget.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

// What is the same for every file.
struct ParseTask {
  const Arguments& arguments;
  const Parser& parser;
  std::optional<Rewrite> via;
};

// What parsing leaves besides what it prints.
struct Tally {
  ExitStatus status = ExitStatus::kYes;
  std::vector<ParseResult> page;  // An HTML page is written at the end, for all the inputs.

  void Add(const Tally& later) {
    status = std::max(status, later.status);
    page.insert(page.end(), later.page.begin(), later.page.end());
  }
};

class FileParser {
 public:
  // `latest` is the result before, kept for its memory.
  FileParser(const ParseTask& task, const std::string& path, std::optional<ParseResult>& latest,
             std::ostream& out, std::ostream& err)
      : arguments_(task.arguments),
        parser_(task.parser),
        via_(task.via),
        path_(path),
        latest_(latest),
        out_(out),
        err_(err) {}

  Tally Run(const std::atomic<bool>* cancel) && {
    cancel_ = cancel;
    const absl::StatusOr<InputFile> file = ReadInput(path_, parser_.grammar(), arguments_);
    if (!file.ok()) {
      // So that the lines still pair with the inputs.
      if (arguments_.format == Format::kJson) {
        WriteJson(out_, internal::Access::Results::Make(file.status()));
      }
      return {Fail(file.status(), err_), {}};
    }
    Print(file->warnings, err_);
    arguments_.lines ? ParseLines(file->text.view()) : ParseText(file->text.view(), 0);
    return std::move(tally_);
  }

 private:
  void ParseLines(std::string_view rest) {
    if (!parser_.grammar().takes_bytes() && rest.starts_with(internal::kByteOrderMark)) {
      rest.remove_prefix(internal::kByteOrderMark.size());
    }
    for (size_t line = 1; !rest.empty() && out_ && !internal::IsCancelled(cancel_); ++line) {
      const size_t size = std::min(rest.find_first_of("\r\n"), rest.size());
      ParseText(rest.substr(0, size), line);
      rest.remove_prefix(size);
      rest.remove_prefix(rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1);
    }
  }

  // `line` is the text's own number under --lines, and else 0.
  void ParseText(std::string_view text, size_t line) {
    // The results on a page outlast the file, so they keep their text and their memory.
    const bool is_page = arguments_.format == Format::kHtml;
    const ParseOptions options = {.start = arguments_.start,
                                  .file_name = name_,
                                  .recover = arguments_.recover,
                                  .reuse = latest_ && !is_page ? &*latest_ : nullptr,
                                  .cancel = cancel_};
    latest_ = is_page ? parser_.Parse(std::string(text), options) : parser_.Parse(text, options);
    if (via_) latest_ = via_->Restore(*latest_);
    const ParseResult& result = *latest_;
    if (is_page) tally_.page.push_back(result);
    if (!result.ok()) {
      const bool is_rejected = !result.errors().empty();
      tally_.status = std::max(tally_.status, is_rejected ? ExitStatus::kNo : ExitStatus::kFailed);
      const bool is_json = arguments_.format == Format::kJson;
      if (!is_json || !is_rejected || arguments_.forest || arguments_.trace) {
        PrintErrors(result, text, line);
      }
      if (result.forest().empty() && !(is_rejected && arguments_.trace)) {
        return is_json ? WriteJson(out_, result) : void();
      }
    }
    if (arguments_.format == Format::kText && (line > 0 || arguments_.inputs.size() > 1)) {
      out_ << internal::Printable(name_) << (line > 0 ? ":" + std::to_string(line) : "") << ":\n";
    }
    Write(result, text);
  }

  void PrintErrors(const ParseResult& result, std::string_view text, size_t line) const {
    std::vector<Diagnostic> errors;
    if (result.errors().empty()) errors = DiagnosticsOf(result.status());
    for (const SyntaxError& error : result.errors()) {
      errors.push_back(error);
      errors.back().message += AdviceOnSaving(error, text, parser_.grammar());
    }
    for (Diagnostic& error : errors) {
      error.file_name = name_;
      if (line > 0 && error.position.line > 0) error.position.line = line;
    }
    Print(errors, err_);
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
  const std::optional<Rewrite>& via_;
  const std::string& path_;
  const std::string name_ = NameOf(path_);
  std::optional<ParseResult>& latest_;
  std::ostream& out_;
  std::ostream& err_;
  const std::atomic<bool>* cancel_ = nullptr;
  Tally tally_;
};

Tally ParseInTurn(const ParseTask& task, const std::vector<std::string>& paths, std::ostream& out) {
  Tally tally;
  std::optional<ParseResult> latest;
  for (size_t i = 0; i < paths.size() && out; ++i) {
    tally.Add(FileParser(task, paths[i], latest, out, std::cerr).Run(nullptr));
  }
  return tally;
}

Tally ParseAtOnce(const ParseTask& task, const std::vector<std::string>& paths, std::ostream& out) {
  Tally tally;
  Progress progress(paths.size());
  const Worker worker = [&, latest = std::optional<ParseResult>()](
                            size_t job, const std::atomic<bool>& cancel) mutable {
    std::ostringstream results;
    std::ostringstream diagnostics;
    results.exceptions(std::ios::badbit);  // Else running out of memory would only cut it short.
    Tally own = FileParser(task, paths[job], latest, results, diagnostics).Run(&cancel);
    return [&, own = std::move(own), results = std::move(results).str(),
            diagnostics = std::move(diagnostics).str()] {
      if (!results.empty() || !diagnostics.empty()) progress.Hide();
      if (!diagnostics.empty()) std::cerr << diagnostics;
      tally.Add(own);
      return static_cast<bool>(out << results);
    };
  };
  RunInOrder(paths.size(), *task.arguments.jobs, worker, [&](size_t done) { progress.Show(done); });
  return tally;
}

ExitStatus ParseAll(const ParseTask& task, std::ostream& out) {
  std::vector<std::string> paths = task.arguments.inputs;
  if (paths.empty()) paths = {"-"};
  // Standard input goes to whichever reads it first, so only one job may.
  const bool is_shared =
      task.arguments.jobs && paths.size() > 1 && std::ranges::count(paths, "-") <= 1;
  const Tally tally = is_shared ? ParseAtOnce(task, paths, out) : ParseInTurn(task, paths, out);
  if (task.arguments.format == Format::kHtml) WriteHtml(out, tally.page, task.arguments.trees);
  return tally.status;
}

ExitStatus ParseVia(Arguments arguments, std::ostream& out) {
  const absl::StatusOr<Rewrite> via = LoadRewrite(arguments);
  if (!via.ok()) return Fail(via.status());
  const absl::StatusOr<Parser> parser = Parser::FromGrammar(via->grammar(), arguments.options);
  if (!parser.ok()) return Fail(parser.status());
  // A step may give an entry point another name, but not another place.
  const auto entry = internal::StartState(internal::DataOf(via->original()), arguments.start);
  if (!entry.ok()) return Fail(entry.status());
  arguments.start = via->grammar().name(via->grammar().entry_points()[internal::Raw(*entry)]);
  return ParseAll({arguments, *parser, *via}, out);
}

}  // namespace

ExitStatus RunParse(const Arguments& arguments, std::ostream& out) {
  if (!arguments.steps.empty()) return ParseVia(arguments, out);
  const absl::StatusOr<Table> table = LoadTable(arguments);
  if (!table.ok()) return Fail(table.status());
  const absl::StatusOr<Parser> parser = Parser::FromTable(*table, arguments.options);
  if (!parser.ok()) return Fail(parser.status());
  Print(parser->grammar().warnings());
  // A wrong --start is one fault of usage, to report before any input is waited for.
  const auto entry = internal::StartState(internal::DataOf(parser->grammar()), arguments.start);
  if (!entry.ok()) return Fail(entry.status());
  return ParseAll({arguments, *parser, std::nullopt}, out);
}

}  // namespace coppice::cli
