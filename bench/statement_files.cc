#include "statement_files.h"

namespace coppice::bench {

std::vector<std::string> StatementFiles(std::string_view text, size_t size) {
  std::vector<std::string> files;
  while (!text.empty()) {
    // Only an outermost statement starts a line with neither a space nor a closing brace.
    size_t end = size;
    while (end < text.size() && (text[end - 1] != '\n' || text[end] == ' ' || text[end] == '}')) {
      ++end;
    }
    text.remove_prefix(files.emplace_back(text.substr(0, end)).size());
  }
  return files;
}

}  // namespace coppice::bench
