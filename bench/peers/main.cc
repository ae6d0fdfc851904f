// A peer as a program of its own: `bison_peer NAME FILE` builds the file's tree and prints nothing.

#include <sys/stat.h>

#include <cstdio>
#include <string_view>
#include <utility>

#include "peer.h"

namespace coppice::bench {
namespace {

constexpr std::pair<std::string_view, PeerParser*> kPeers[] = {{"JsonFlex", JsonFlex},
                                                               {"JsonRe2c", JsonRe2c},
                                                               {"StatementsFlex", StatementsFlex},
                                                               {"StatementsRe2c", StatementsRe2c}};

int ParseFile(PeerParser* parse, const char* path) {
  std::FILE* file = std::fopen(path, "rb");
  struct stat status {};
  if (file == nullptr || fstat(fileno(file), &status) != 0) {
    std::perror(path);
    return 2;
  }
  const Pages text(status.st_size + kPadding);
  const size_t size = std::fread(text.As<char>(), 1, status.st_size, file);
  std::fclose(file);
  PeerTree tree(size);
  return parse({text.As<char>(), size}, tree) ? 0 : 1;
}

}  // namespace
}  // namespace coppice::bench

int main(int argc, char** argv) {
  for (const auto& [name, parse] : coppice::bench::kPeers) {
    if (argc == 3 && name == argv[1]) return coppice::bench::ParseFile(parse, argv[2]);
  }
  std::fputs("usage: bison_peer NAME FILE\n", stderr);
  return 2;
}
