#include "contenders.h"

#include <malloc.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_format.h"

namespace coppice::bench {
namespace {

double ResidentBytes() {
  double mapped_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  return resident_pages * getpagesize();
}

// Returns the largest resident size since the last call.
double TakePeakBytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) continue;
  double kilobytes = 0;
  status >> kilobytes;
  std::ofstream("/proc/self/clear_refs") << "5";
  return kilobytes * 1024;
}

// What `build` returns is alive while memory is measured, and is freed after the clock stops.
template <typename Build>
Sample Measure(size_t tokens, Build build) {
  const double before = ResidentBytes();
  const auto start = std::chrono::steady_clock::now();
  [[maybe_unused]] const auto tree = build();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return {elapsed.count(), (ResidentBytes() - before) / static_cast<double>(tokens)};
}

}  // namespace

Parser ParserOf(const std::string& grammar) {
  absl::StatusOr<Parser> parser = Parser::FromText(grammar);
  if (!parser.ok()) throw std::runtime_error(parser.status().ToString());
  return *std::move(parser);
}

Contender PeakParse(const std::string& name, const Parser& parser, std::string text) {
  const auto parse = [parser, text = std::move(text)] {
    TakePeakBytes();
    const double before = ResidentBytes();
    const Sample sample = Measure(1, [&] {
      ParseResult result = parser.Parse(text);
      if (!result.ok()) throw std::runtime_error(result.status().ToString());
      return result;
    });
    return Sample{sample.seconds, (TakePeakBytes() - before) / 1e6};
  };
  return {name, parse};
}

Contender KeptParses(const std::string& name, const Parser& parser, std::string text,
                     size_t count) {
  const size_t tokens = DigestOf(parser.Parse(text).forest()).tokens * count;
  const auto parse = [=, text = std::move(text)] {
    malloc_trim(0);  // Memory that malloc had kept would not show as growth.
    return Measure(tokens, [&] {
      std::vector<Tree> trees(count);
      for (Tree& tree : trees) tree = parser.Parse(text).tree();
      return trees;
    });
  };
  return {name, parse};
}

ParseRace::ParseRace(std::string text)
    : race_{.contenders = {}, .input_size = text.size(), .memory_unit = "bytes a token"} {
  text.append(kPadding, '\0');
  padded_text_ = std::make_shared<std::string>(std::move(text));
}

void ParseRace::Add(const std::string& name, const Parser& parser) {
  const auto parse = [parser, text = padded_text_, size = race_.input_size](ParseResult* reuse) {
    ParseResult result = parser.Parse(std::string_view(text->data(), size), {.reuse = reuse});
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    return result;
  };
  const auto kept = std::make_shared<ParseResult>(parse(nullptr));
  Check(name, DigestOf(kept->forest()));
  const size_t tokens = digest_.tokens;
  race_.contenders.push_back(
      {.name = name,
       .cold = [=] { return Measure(tokens, [&] { return parse(nullptr); }); },
       .warm = [=] { return Measure(tokens, [&] { return (*kept = parse(kept.get())).ok(); }); }});
}

void ParseRace::Add(const std::string& name, PeerParser* parse) {
  const size_t size = race_.input_size;
  const auto fill = [name, parse, text = padded_text_, size](std::shared_ptr<PeerTree> tree) {
    if (!parse({text->data(), size}, *tree)) throw std::runtime_error(name + " rejects the input");
    return tree;
  };
  const auto fill_fresh = [=] { return fill(std::make_shared<PeerTree>(size)); };
  const std::shared_ptr<PeerTree> kept = fill_fresh();
  Check(name, DigestOf(*kept));
  const size_t tokens = digest_.tokens;
  race_.contenders.push_back({.name = name,
                              .cold = [=] { return Measure(tokens, fill_fresh); },
                              .warm = [=] { return Measure(tokens, [&] { return fill(kept); }); }});
}

void ParseRace::Add(const std::string& name, MakeGenerated* make) {
  const size_t size = race_.input_size;
  const auto parse = [name, text = padded_text_, size](std::shared_ptr<GeneratedParser> parser) {
    if (!parser->Parse({text->data(), size})) throw std::runtime_error(name + " rejects the input");
    return parser;
  };
  const auto parse_fresh = [=] { return parse(make()); };
  const std::shared_ptr<GeneratedParser> kept = parse_fresh();
  Check(name, kept->digest());
  const size_t tokens = digest_.tokens;
  race_.contenders.push_back(
      {.name = name,
       .cold = [=] { return Measure(tokens, parse_fresh); },
       .warm = [=] { return Measure(tokens, [&] { return parse(kept); }); }});
}

void ParseRace::Check(const std::string& name, const Digest& digest) {
  if (race_.contenders.empty()) digest_ = digest;
  if (digest == digest_) return;
  throw std::runtime_error(absl::StrFormat(
      "%s built another tree than %s: %d tokens and %d nodes, against %d and %d", name,
      race_.contenders[0].name, digest.tokens, digest.nodes, digest_.tokens, digest_.nodes));
}

}  // namespace coppice::bench
