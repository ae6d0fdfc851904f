// Seeded one-token edits of files that a grammar accepts.

#ifndef COPPICE_BENCH_EDITS_H_
#define COPPICE_BENCH_EDITS_H_

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include <coppice/parser.h>

#include "random.h"

namespace coppice::bench {

struct EditedFile {
  std::string text;
  std::string description;
};

class Editor {
 public:
  // Throws unless each file has exactly one tree, and some file has a token.
  Editor(const Parser& parser, std::span<const std::filesystem::path> paths);

  // Deletes a token, inserts one before it or replaces it, each as often. Every token of every file
  // is as likely a place. Half of the new tokens are drawn from the files' tokens, and half from
  // the terminals that occur, so that both common and rare ones are tried.
  EditedFile Next();

 private:
  struct File {
    std::string name;
    std::string text;
  };
  struct Place {
    size_t file;
    Position position;
    size_t size;
  };

  std::string TextAt(const Place& place) const;
  std::string NewToken();

  std::vector<File> files_;
  std::vector<Place> places_;
  std::map<SymbolId, std::vector<Place>> places_of_;
  Random random_;
};

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_EDITS_H_
