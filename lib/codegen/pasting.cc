#include "codegen/pasting.h"

#include <algorithm>

#include "support/text.h"

namespace coppice::internal {
namespace {

struct EmbeddedHeader {
  std::string_view path;
  std::string_view text;
};

constexpr EmbeddedHeader kEmbeddedHeaders[] = {
#include "embedded_headers.inc"
};

}  // namespace

void Pasting::Add(std::string_view path) {
  constexpr std::string_view kOpening = "namespace coppice::internal {\n\n";
  constexpr std::string_view kClosing = "}  // namespace coppice::internal\n";
  const EmbeddedHeader* header = std::ranges::find(kEmbeddedHeaders, path, &EmbeddedHeader::path);
  if (header == std::end(kEmbeddedHeaders) || !added_.insert(header->path).second) return;
  const std::string_view text = header->text;
  const size_t opening = text.find(kOpening);
  const std::string comment = ReadPreamble(text.substr(0, opening));
  bodies_.append(Cat("// ", std::string(97, '-'), "\n", comment, "\n"))
      .append(text.substr(0, text.rfind(kClosing)).substr(opening + kOpening.size()));
}

std::string Pasting::ReadPreamble(std::string_view preamble) {
  constexpr std::string_view kOwnInclude = "#include \"";
  const size_t guard = preamble.find("#ifndef COPPICE_");
  size_t depth = 0;
  for (size_t at = preamble.find('\n', guard) + 1; at < preamble.size();) {
    const std::string_view line = preamble.substr(at, preamble.find('\n', at) - at);
    at += line.size() + 1;
    if (line.starts_with("#if")) ++depth;
    if (depth > 0) {
      conditionals_.append(line) += '\n';
    } else if (line.starts_with("#include <")) {
      includes_.insert(line);
    } else if (line.starts_with(kOwnInclude)) {
      Add(line.substr(0, line.rfind('"')).substr(kOwnInclude.size()));
    }
    if (line.starts_with("#endif")) --depth;
  }
  return std::string(preamble.substr(0, guard - 1));
}

void Pasting::WriteIncludes(Code& code) const {
  for (const std::string_view line : includes_) code.Line(line);
  code.Line();
  code.Comment("These only make it faster.");
  code.Paste(conditionals_);
}

}  // namespace coppice::internal
