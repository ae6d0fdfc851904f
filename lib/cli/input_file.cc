#include "cli/input_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "cli/load.h"
#include "grammar/grammar_data.h"
#include "support/access.h"
#include "support/encoding.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

using namespace internal;

bool SpellsZeroByte(const GrammarData& grammar) {
  return std::ranges::any_of(grammar.symbols, [](const Symbol& symbol) {
    return std::ranges::any_of(symbol.spellings, [](const std::string& spelling) {
      return spelling.find('\0') != std::string::npos;
    });
  });
}

// Whether it has `.*`, `[^\n]+` or the like.
bool RunsToLineFeed(const Regex& regex) {
  if (regex.kind == Regex::Kind::kRepeat) {
    const CodeSet stops = Complement(regex.parts[0].set);
    if (stops.size() == 1 && stops[0].first == '\n' && stops[0].last == '\n') return true;
  }
  return std::ranges::any_of(regex.parts, RunsToLineFeed);
}

const Pattern* PatternThatRunsOverCr(const GrammarData& grammar) {
  for (const Skip& skip : grammar.skips) {
    if (!skip.pattern.at_start && RunsToLineFeed(skip.pattern.regex)) return &skip.pattern;
  }
  for (const Symbol& symbol : grammar.symbols) {
    if (symbol.pattern && RunsToLineFeed(symbol.pattern->regex)) return &*symbol.pattern;
  }
  return nullptr;
}

void Warn(InputFile& file, const std::string& name, std::string message) {
  file.warnings.push_back(MakeDiagnostic(Severity::kWarning, {}, std::move(message)));
  file.warnings.back().file_name = name;
}

absl::Status Decode(InputFile& file, const std::string& name, const GrammarData& grammar) {
  const std::optional<WideEncoding> wide = DetectWide(file.text.view());
  if (!wide || (!wide->marked && SpellsZeroByte(grammar))) return absl::OkStatus();
  const absl::StatusOr<std::string> decoded = DecodeWide(file.text.view(), *wide, name);
  if (!decoded.ok()) return decoded.status();
  file.text.arena.Resize(decoded->size(), '\0');
  std::ranges::copy(*decoded, file.text.arena.begin());
  if (!wide->marked) {
    Warn(file, name,
         Cat("this file has no byte-order mark, and is read as ", wide->name(),
             " for its zero bytes; to parse raw bytes, declare %bytes in the grammar"));
  }
  return absl::OkStatus();
}

// A comment that ends only at a line feed would swallow the rest of such a file in silence.
void CheckLineEnds(InputFile& file, const std::string& name, const GrammarData& grammar) {
  const Pattern* pattern = PatternThatRunsOverCr(grammar);
  const std::string_view text = file.text.view();
  if (pattern == nullptr || text.find('\n') < text.size() || text.find('\r') >= text.size()) return;
  Warn(file, name,
       Cat("the lines of this file end in CR alone, where the pattern /",
           Printable(Abridged(pattern->text)),
           R"(/ does not stop; save it with LF or CRLF, or write [^\r\n] in the pattern)"));
}

}  // namespace

absl::StatusOr<InputFile> ReadInput(const std::string& path, const Grammar& grammar,
                                    const Arguments& arguments) {
  absl::StatusOr<Bytes> bytes = ReadPath(path, SizeLimit::OfInput(arguments.options.limits));
  if (!bytes.ok()) return bytes.status();
  InputFile file = {*std::move(bytes)};
  if (grammar.takes_bytes()) return file;
  if (absl::Status decoded = Decode(file, NameOf(path), DataOf(grammar)); !decoded.ok()) {
    return decoded;
  }
  if (!arguments.lines) CheckLineEnds(file, NameOf(path), DataOf(grammar));
  return file;
}

std::string AdviceOnSaving(const SyntaxError& error, std::string_view text,
                           const Grammar& grammar) {
  if (grammar.takes_bytes()) {
    const std::optional<WideEncoding> wide = DetectWide(text);
    if (!wide || error.position.offset >= 2 * wide->width) return "";
    return Cat("; this file looks like ", wide->name(),
               ", and a grammar with %bytes takes it undecoded, so save it as UTF-8");
  }
  if (error.found.starts_with('\r')) {
    return R"(; this file's line ends have a CR, so save it with LF, or let a token or a %skip take \r)";
  }
  return error.found == kByteOrderMark ? "; this is a byte-order mark, as from joining two files"
                                       : "";
}

}  // namespace coppice::cli
