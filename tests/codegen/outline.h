// Puts a parse into words in the same way for the library and for a generated parser. The programs
// that the tests compile include this too, so it is C++17.

#ifndef COPPICE_TESTS_CODEGEN_OUTLINE_H_
#define COPPICE_TESTS_CODEGEN_OUTLINE_H_

#include <algorithm>
#include <cstddef>
#include <sstream>
#include <string>
#include <vector>

namespace coppice::test {

// Every node in pre-order, with all that it can say of itself.
template <typename Node>
std::string TreeOutline(const Node& root) {
  std::ostringstream out;
  out << "at " << root.position().line << ':' << root.position().column;
  for (std::vector<Node> pending = {root}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    const std::vector<Node> children = node.children();
    out << ' ' << node.name() << '#' << static_cast<size_t>(node.symbol()) << '[' << node.start()
        << ',' << node.end() << ']';
    if (node.is_token()) out << '+' << node.leading_text().size();
    if (node.rule()) out << 'r' << static_cast<size_t>(*node.rule()) << '/' << children.size();
    pending.insert(pending.end(), children.rbegin(), children.rend());
  }
  return out.str();
}

// Where the tokens that a syntax tree keeps start.
inline std::string KeptOutline(std::vector<size_t> starts) {
  std::sort(starts.begin(), starts.end());
  std::string text = " keeps";
  for (const size_t start : starts) text.append(" ").append(std::to_string(start));
  return text;
}

template <typename Error, typename NameOf>
std::string ErrorOutline(const Error& error, NameOf name_of) {
  std::ostringstream out;
  out << "error at " << error.position.offset << ' ' << error.position.line << ':'
      << error.position.column << " <" << error.found << "> " << error.message << " |";
  for (const auto& terminal : error.expected) out << ' ' << name_of(terminal);
  return out.str();
}

}  // namespace coppice::test

#endif  // COPPICE_TESTS_CODEGEN_OUTLINE_H_
