#include "edits.h"

#include <iterator>
#include <stdexcept>

#include "absl/strings/str_format.h"
#include "files.h"

namespace coppice::bench {

Editor::Editor(const Parser& parser, std::span<const std::filesystem::path> paths) {
  for (const std::filesystem::path& path : paths) {
    const File& file = files_.emplace_back(File{path.filename(), ReadFile(path)});
    const ParseResult result = parser.Parse(file.text, {.file_name = file.name});
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    if (result.forest().ambiguous()) throw std::runtime_error(file.name + " is ambiguous");
    for (Cursor cursor(result.tree().root()); cursor.Next();) {
      const Node& node = cursor.node();
      if (cursor.leaving() || !node.is_token()) continue;
      places_.push_back({files_.size() - 1, node.position(), node.text().size()});
      places_of_[node.symbol()].push_back(places_.back());
    }
  }
  if (places_.empty()) throw std::runtime_error("the files have no token to edit");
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

EditedFile Editor::Next() {
  const Place& place = places_[random_.Below(places_.size())];
  const std::string_view kind = random_.Pick({"delete", "insert", "replace"});
  const std::string removed = kind == "insert" ? "" : TextAt(place);
  const std::string added = kind == "delete" ? "" : NewToken();
  EditedFile edited = {files_[place.file].text,
                       absl::StrFormat("%s:%d:%d: `%s` for `%s`", files_[place.file].name,
                                       place.position.line, place.position.column, added, removed)};
  // The spaces keep neighbours from running together into other tokens.
  edited.text.replace(place.position.offset, removed.size(), " " + added + " ");
  return edited;
}

}  // namespace coppice::bench
