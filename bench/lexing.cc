#include "lexing.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <set>
#include <stdexcept>
#include <utility>

#include "absl/strings/ascii.h"
#include "contenders.h"
#include "files.h"
#include "inputs.h"
#include "random.h"
#include "statement_files.h"

namespace coppice::bench {
namespace {

std::string SmallGrammar() { return ReadFile(SOURCE_DIR "/bench/grammars/statements.ebnf"); }

bool IsOldKeyword(std::string_view word) {
  return word == "if" || word == "else" || word == "while" || word == "return";
}

// As long as SQL's, and with fewer prefixes in common, which makes a larger DFA.
std::vector<std::string> NewKeywords(Random& random) {
  constexpr size_t kCount = 400;
  std::set<std::string> words;
  while (words.size() < kCount) {
    std::string word(random.Between(3, 10), ' ');
    for (char& letter : word) letter = static_cast<char>('a' + random.Below(26));
    if (!IsOldKeyword(word)) words.insert(word);
  }
  return {words.begin(), words.end()};
}

// One name in three becomes a keyword.
std::string WithKeywords(const std::string& plain, const std::vector<std::string>& keywords,
                         Random& random) {
  const auto is_in_word = [](char byte) { return absl::ascii_isalnum(byte) || byte == '_'; };
  std::string text;
  for (auto at = plain.begin(); at != plain.end();) {
    const std::string_view word(at,
                                std::max(at + 1, std::find_if_not(at, plain.end(), is_in_word)));
    const bool is_replaced = absl::ascii_isalpha(word[0]) && !IsOldKeyword(word) && random.OneIn(3);
    text += is_replaced ? keywords[random.Below(keywords.size())] : word;
    at += std::ssize(word);
  }
  return text;
}

// Each new keyword is an operand, as it is to the small grammar, which takes it for a name.
Race ManyKeywords(bool in_use) {
  Random random;
  const std::vector<std::string> keywords = NewKeywords(random);
  std::string large_grammar = SmallGrammar();
  for (const std::string& keyword : keywords) large_grammar += "Primary -> \"" + keyword + "\"\n";

  const std::string plain = RandomStatements();
  ParseRace parsers(in_use ? WithKeywords(plain, keywords, random) : plain);
  parsers.Add("Coppice", ParserOf(large_grammar));
  parsers.Add("Coppice, 4 keywords", ParserOf(SmallGrammar()));
  return parsers.race();
}

// Of the files' statements, at their places in the files' concatenation.
Digest DigestOfStatements(const Parser& parser, const std::vector<std::string>& files) {
  Digest digest;
  size_t base = 0;
  for (const std::string& file : files) {
    const ParseResult result = parser.Parse(file);
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    for (std::vector<Node> pending = result.forest().root().children(); !pending.empty();) {
      const Node node = pending.back();
      pending.pop_back();
      (node.is_token() ? AddToken : AddNode)(digest, base + node.start(), base + node.end());
      for (const Node& child : node.children()) pending.push_back(child);
    }
    base += file.size();
  }
  return digest;
}

// A cold run has no options, and frees each tree before the next parse.
Contender EachFile(const std::string& name, const Parser& parser, std::vector<std::string> files) {
  const auto run = [parser, files = std::make_shared<std::vector<std::string>>(std::move(files))](
                       ParseResult* kept) {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string& file : *files) {
      ParseResult result = parser.Parse(file, {.reuse = kept});
      if (kept != nullptr) *kept = std::move(result);
    }
    return Sample{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
  };
  const auto kept = std::make_shared<ParseResult>(parser.Parse(";"));
  run(kept.get());
  return {name, [run] { return run(nullptr); }, [run, kept] { return run(kept.get()); }};
}

Race SmallFiles() {
  const Parser parser = ParserOf(SmallGrammar());
  const std::string text = RandomStatements();
  const std::vector<std::string> files = StatementFiles(text, 16'000);
  if (DigestOfStatements(parser, files) != DigestOfStatements(parser, {text})) {
    throw std::runtime_error("the small files have other statements than the large one");
  }
  return {{EachFile("Coppice", parser, files), EachFile("Coppice, one file", parser, {text})},
          text.size(),
          ""};
}

}  // namespace

void RegisterLexing(Scoreboard& board) {
  Register(
      "lexing/400-keywords", [] { return ManyKeywords(/*in_use=*/false); }, board);
  Register(
      "lexing/400-keywords-in-use", [] { return ManyKeywords(/*in_use=*/true); }, board);
  Register("lexing/16kB-files", SmallFiles, board);
}

}  // namespace coppice::bench
