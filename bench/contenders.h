// Races between parsers inside this process.

#ifndef COPPICE_BENCH_CONTENDERS_H_
#define COPPICE_BENCH_CONTENDERS_H_

#include <memory>
#include <string>

#include <coppice/parser.h>

#include "digest.h"
#include "generated.h"
#include "peers/peer.h"
#include "race.h"

namespace coppice::bench {

Parser ParserOf(const std::string& grammar);

// Parses in fresh memory, and counts all that the parse uses, stacks included.
Contender PeakParse(const std::string& name, const Parser& parser, std::string text);

// Parses the text again and again, and keeps every tree.
Contender KeptParses(const std::string& name, const Parser& parser, std::string text, size_t count);

// Each parser that is added parses the text once, which warms its memory, and must build the tree
// that the first one built.
class ParseRace {
 public:
  explicit ParseRace(std::string text);

  void Add(const std::string& name, const Parser& parser);
  void Add(const std::string& name, PeerParser* parse);
  void Add(const std::string& name, MakeGenerated* make);

  const Race& race() const { return race_; }

 private:
  void Check(const std::string& name, const Digest& digest);

  std::shared_ptr<std::string> padded_text_;
  Race race_;
  Digest digest_;
};

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_CONTENDERS_H_
