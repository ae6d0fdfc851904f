// The tokenizer's fast ways against the matcher, which is the definition.

#include "runtime/tokenizer.h"

#include "harness/harness.h"
#include "harness/random.h"
#include "lexer/lanes.h"
#include "lexer/lexer.h"
#include "support/access.h"

namespace coppice::test {
namespace {

using internal::ScannedToken;

// Each token, followed by a copy for each terminal that ties with it.
template <typename Next>
std::vector<ScannedToken> TokensAndTies(const internal::Matcher& matcher, Next next) {
  std::vector<ScannedToken> tokens;
  for (bool is_last = false; !is_last;) {
    const ScannedToken token = next();
    if (token.symbol == internal::kSkipped) continue;
    is_last = token.symbol == internal::kEnd;
    tokens.push_back(token);
    for (SymbolId tied : matcher.TiedWith(token)) tokens.push_back({tied, token.start, token.end});
  }
  return tokens;
}

void CheckTokenizer(const internal::Lexers& lexers, const internal::LaneTable& lanes,
                    const std::string& text) {
  internal::Matcher slow(lexers.tables, text);
  uint32_t at = 0;
  const std::vector<ScannedToken> expected = TokensAndTies(slow, [&] {
    const ScannedToken token = slow.Match(at);
    at = token.end;
    return token;
  });
  internal::Matcher matcher(lexers.tables, text);
  internal::Tokenizer tokenizer(matcher, lanes);
  internal::Tokenizer::Cursor cursor(tokenizer);
  REQUIRE((TokensAndTies(matcher, [&] { return cursor.Next(); }) == expected));
  REQUIRE(cursor.Next().symbol == internal::kEnd);
}

TEST_CASE("the tokenizer gives the matcher's tokens and ties at every size of text") {
  size_t keyword_count = 0;
  SUBCASE("with narrow marks") { keyword_count = 10; }
  SUBCASE("with wide marks") { keyword_count = 300; }
  std::string keywords;
  for (size_t i = 0; i < keyword_count; ++i) keywords += " | \"k" + std::to_string(i) + "\"";
  const Parser parser = MakeParser(R"(
    %token NAME /[a-z][a-z0-9]*/
    %token HEX /[0-9a-f]+/
    %token NUMBER /[0-9]+(\.[0-9]+)?/
    %token STRING /"[^"\n]*"/
    %token LONG /\[(=*)\[/ %until "]$1]"
    %token "<" %push tag
    %token TEXT /[^>]+/ %in tag
    %token ">" %in tag %pop
    %soft "if"
    %skip /[ \n]+/
    %skip /#[^\n]*/
    S -> (NAME | HEX | NUMBER | STRING | LONG | "." | "if" | "<" TEXT ">")" +
                                   keywords + ")*");
  const absl::StatusOr<internal::Lexers> lexers =
      internal::Lexers::Build(internal::DataOf(parser.grammar()), {});
  REQUIRE(lexers.ok());
  const internal::Lanes lanes = internal::BuildLanes(lexers->modes[0]);
  REQUIRE(!lanes.table.next.empty());
  REQUIRE(lanes.table.by_kind.empty() == (keyword_count == 300));
  const Strings pieces = {" ",     " ",       "\n",  "abc",  "xyz",  "if", "k7",
                          "k299",  "12",      ".",   "12.5", "1..2", "\"", "\"a 1\"",
                          "# a\n", "[[ a ]]", "<a>", "?",    "é"};
  for (size_t seed = 0; seed < Seeds(200); ++seed) {
    Random random(seed);
    const size_t size = random.Below(size_t{2} << seed % 14);
    std::string text = seed % 5 == 0 ? "\xEF\xBB\xBF" : "";
    while (text.size() < size) text += random.Pick(pieces);
    CheckTokenizer(*lexers, lanes.table, text);
    CheckTokenizer(*lexers, {}, text);
  }
  // A token for each byte fills the batches.
  for (const size_t size : {0, 1, 766, 767, 768, 769, 1023, 1024, 33'000}) {
    CheckTokenizer(*lexers, lanes.table, std::string(size, '.'));
  }
}

}  // namespace
}  // namespace coppice::test
