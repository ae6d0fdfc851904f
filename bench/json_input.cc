#include <utility>

#include "inputs.h"
#include "random.h"

namespace coppice::bench {
namespace {

class JsonWriter {
 public:
  std::string Document(size_t size) && {
    for (text_ = "["; text_.size() < size; text_ += ",\n") Container(0);
    return std::move(text_) + "null]\n";
  }

 private:
  static constexpr size_t kDeepest = 6;

  void Value(size_t depth) {
    const size_t choice = random_.Below(depth < kDeepest ? 10 : 8);
    if (choice < 4) {
      String();
    } else if (choice < 7) {
      if (random_.OneIn(5)) text_ += '-';
      text_ += random_.Number();
      if (random_.OneIn(20)) text_ += random_.Pick({"e3", "E-7", "e+12"});
    } else if (choice < 8) {
      text_ += random_.Pick({"true", "false", "null"});
    } else {
      Container(depth + 1);
    }
  }

  void Container(size_t depth) {
    const bool is_object = !random_.OneIn(3);
    const std::string gap = random_.OneIn(3) ? "\n" + std::string(2 * depth + 2, ' ') : "";
    text_ += is_object ? '{' : '[';
    for (size_t i = 0, count = random_.Below(9); i < count; ++i) {
      text_ += (i > 0 ? "," : "") + gap;
      if (is_object) text_ += '"' + random_.Name() + (gap.empty() ? "\":" : "\": ");
      Value(depth);
    }
    text_ += is_object ? '}' : ']';
  }

  void String() {
    text_ += '"';
    for (size_t words = random_.Below(random_.OneIn(8) ? 16 : 4); words > 0; --words) {
      text_ += random_.Name();
      if (random_.OneIn(12)) text_ += random_.Pick({"\\n", "\\\"", "\\u00e9", "ø", "森", "🌳"});
      if (words > 1) text_ += ' ';
    }
    text_ += '"';
  }

  Random random_;
  std::string text_;
};

}  // namespace

std::string RandomJson(size_t size) { return JsonWriter().Document(size); }

std::string RepeatedJson(std::string_view document) {
  if (2 * document.size() > kInputSize) return std::string(document);
  std::string text;
  while (text.size() < kInputSize) text.append(text.empty() ? "[" : ",").append(document);
  return text + "]";
}

}  // namespace coppice::bench
