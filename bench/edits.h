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

enum class EditKind { kDelete, kInsert, kReplace, kMisspell };
inline constexpr size_t kEditKinds = 4;

struct EditedFile {
  EditKind kind;
  std::string text;
  std::string description;
  std::span<const SymbolId> original;  // The file's terminals before the edit.
};

// Those that the parser took: with the missing ones, and without skipped text.
std::vector<SymbolId> TerminalsOf(const Tree& tree);

class Editor {
 public:
  // Throws unless each file has exactly one tree, and some file has a keyword.
  Editor(const Parser& parser, std::span<const std::filesystem::path> paths);

  // Deletes a token, inserts one before it, replaces it or misspells a keyword, each as often.
  // Every token of every file is as likely a place. Half of the new tokens are drawn from the
  // files' tokens, and half from the terminals that occur, so that both common and rare ones are
  // tried.
  EditedFile Next();

 private:
  struct File {
    std::string name;
    std::string text;
    std::vector<SymbolId> terminals{};
  };
  struct Place {
    size_t file;
    Position position;
    size_t size;
  };

  std::string TextAt(const Place& place) const;
  std::string NewToken();
  std::string Misspelt(std::string word);

  std::vector<File> files_;
  std::vector<Place> places_;
  std::vector<Place> keywords_;
  std::map<SymbolId, std::vector<Place>> places_of_;
  Random random_;
};

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_EDITS_H_
