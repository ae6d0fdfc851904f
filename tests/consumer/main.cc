#include <coppice/coppice.h>

int main() {
  const auto parser = coppice::Parser::FromText("E -> E + n | n");
  return parser.ok() && parser->Parse("n + n").ok() && !parser->Parse("n +").ok() ? 0 : 1;
}
