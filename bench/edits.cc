#include "edits.h"

#include <iterator>
#include <stdexcept>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "files.h"

namespace coppice::bench {

std::vector<SymbolId> TerminalsOf(const Tree& tree) {
  std::vector<SymbolId> terminals;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (!cursor.leaving() && node.is_token() && !node.is_skipped())
      terminals.push_back(node.symbol());
  }
  return terminals;
}

Editor::Editor(const Parser& parser, std::span<const std::filesystem::path> paths) {
  for (const std::filesystem::path& path : paths) {
    File& file = files_.emplace_back(File{path.filename(), ReadFile(path)});
    const ParseResult result = parser.Parse(file.text, {.file_name = file.name});
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    if (result.forest().ambiguous()) throw std::runtime_error(file.name + " is ambiguous");
    file.terminals = TerminalsOf(result.tree());
    for (Cursor cursor(result.tree().root()); cursor.Next();) {
      const Node& node = cursor.node();
      if (cursor.leaving() || !node.is_token()) continue;
      places_.push_back({files_.size() - 1, node.position(), node.text().size()});
      places_of_[node.symbol()].push_back(places_.back());
      if (node.text() == node.name() && node.text().size() > 1 &&
          absl::ascii_isalpha(node.text()[0])) {
        keywords_.push_back(places_.back());
      }
    }
  }
  if (keywords_.empty()) throw std::runtime_error("the files have no keyword to edit");
}

std::string Editor::TextAt(const Place& place) const {
  return files_[place.file].text.substr(place.position.offset, place.size);
}

std::string Editor::NewToken() {
  const std::vector<Place>& pool =
      random_.OneIn(2) ? places_
                       : std::next(places_of_.begin(), random_.Below(places_of_.size()))->second;
  return TextAt(pool[random_.Below(pool.size())]);
}

// Swaps two letters, or drops, adds or changes one.
std::string Editor::Misspelt(std::string word) {
  const size_t at = random_.Below(word.size());
  const auto letter = static_cast<char>(random_.Between('a', 'z'));
  const std::string_view slip = random_.Pick({"swap", "drop", "add", "change"});
  if (slip == "swap") std::swap(word[at], word[at > 0 ? at - 1 : 1]);
  if (slip == "drop") word.erase(at, 1);
  if (slip == "add") word.insert(at, 1, letter);
  if (slip == "change") word[at] = letter;
  return word;
}

EditedFile Editor::Next() {
  const auto kind = static_cast<EditKind>(random_.Below(kEditKinds));
  const std::vector<Place>& places = kind == EditKind::kMisspell ? keywords_ : places_;
  const Place& place = places[random_.Below(places.size())];
  const File& file = files_[place.file];
  const std::string removed = kind == EditKind::kInsert ? "" : TextAt(place);
  const std::string added = kind == EditKind::kDelete     ? ""
                            : kind == EditKind::kMisspell ? Misspelt(removed)
                                                          : NewToken();
  EditedFile edited = {kind, file.text,
                       absl::StrFormat("%s:%d:%d: `%s` for `%s`", file.name, place.position.line,
                                       place.position.column, added, removed),
                       file.terminals};
  // The spaces keep neighbours from running together into other tokens.
  edited.text.replace(place.position.offset, removed.size(), " " + added + " ");
  return edited;
}

}  // namespace coppice::bench
