#include "report/node_wording.h"

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

std::string Label(const Node& node) {
  if (!node.is_token()) return Printable(node.name());
  if (node.is_missing()) return Cat("<missing ", Printable(node.name()), ">");
  std::string text = Quoted(node.text());
  if (node.is_skipped()) return Cat("<skipped ", text, ">");
  return node.name() == node.text() || node.name() == text ? text
                                                           : Cat(Printable(node.name()), " ", text);
}

std::string TreesText(const Forest& forest) {
  const TreeCount count = forest.Count();
  return count.infinite() ? "infinitely many trees"
                          : Cat(count.ToString(), count.ToUint64() == 1 ? " tree" : " trees");
}

}  // namespace coppice::internal
