// The runtime reads and quotes text without utf8proc, and must agree with it.

#include "harness/harness.h"
#include "support/unicode.h"

namespace coppice::test {
namespace {

TEST_CASE("every character is decoded, and is escaped just if it cannot be seen") {
  std::vector<uint32_t> wrong;
  for (char32_t code = 0; code <= internal::kLastCodePoint; ++code) {
    const std::string_view category = internal::CategoryName(code);
    if (category == "Cs" || (category == "Cn" && code % 255 != 0)) continue;
    const std::string text = internal::ToUtf8(code);
    const internal::Character character = internal::CharacterAt(text, 0);
    const bool is_decoded =
        character.valid && character.code == code && character.size == text.size();
    const bool is_invisible =
        code != ' ' && (category[0] == 'Z' || category == "Cc" || category == "Cf");
    const bool is_escaped = internal::Contains(internal::kInvisible, code);
    if (!is_decoded || (category != "Cn" && is_escaped != is_invisible)) wrong.push_back(code);
  }
  CHECK_MESSAGE(wrong.empty(), wrong.size(), " are wrong, from ", wrong.empty() ? 0 : wrong[0]);
}

TEST_CASE("bytes that are not UTF-8 stand alone") {
  for (const std::string_view text :
       {"\x80", "\xC1\xBF", "\xC3", "\xC3z", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xE2\x82",
        "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80"}) {
    const internal::Character character = internal::CharacterAt(text, 0);
    CHECK_MESSAGE((!character.valid && character.size == 1), internal::Printable(text));
  }
  CHECK(internal::Quoted("a\"\\\n\x01\xFF\u00AD\u00E9") == R"("a\"\\\n\x01\xFF\u{AD}é")");
}

}  // namespace
}  // namespace coppice::test
