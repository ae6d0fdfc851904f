#include "workloads.h"

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>

#include "contenders.h"
#include "files.h"
#include "inputs.h"
#include "process.h"
#include "repair.h"
#include "tables.h"
#include "typedefs.h"
#include "using_results.h"

namespace coppice::bench {
namespace {

using MakeText = std::function<std::string()>;

struct Peer {
  const char* name;
  PeerParser* parse;
  const char* program_name;  // As peers/main.cc knows it.
};

struct Language {
  const char* grammar;
  std::vector<Peer> peers;
  MakeGenerated* generated = nullptr;
};

const Language kJson = {
    SOURCE_DIR "/grammars/json.ebnf",
    {{"Bison, flex -Cf", JsonFlex, "JsonFlex"}, {"Bison, re2c", JsonRe2c, "JsonRe2c"}},
    GeneratedJson};
const Language kStatements = {SOURCE_DIR "/bench/grammars/statements.ebnf",
                              {{"Bison, flex -Cf", StatementsFlex, "StatementsFlex"},
                               {"Bison, re2c", StatementsRe2c, "StatementsRe2c"}},
                              GeneratedStatements};
const Language kAmbiguous = {SOURCE_DIR "/bench/grammars/ambiguous.ebnf",
                             {{"Bison GLR, re2c", AmbiguousRe2c, nullptr}}};
const Language kLua = {SOURCE_DIR "/grammars/lua.ebnf", {}, GeneratedLua};
const Language kC = {SOURCE_DIR "/grammars/c11.ebnf", {}};

Race InProcess(const Language& language, std::string text) {
  ParseRace parsers(std::move(text));
  parsers.Add("Coppice", ParserOf(ReadFile(language.grammar)));
  if (language.generated != nullptr) parsers.Add("Coppice, generated", language.generated);
  for (const Peer& peer : language.peers) parsers.Add(peer.name, peer.parse);
  return parsers.race();
}

Race WholeProcess(const Language& language, const std::string& text) {
  const std::string input = WriteScratchFile("input", text);
  Race race = {
      {Process("Coppice", {COPPICE_PROGRAM, "parse", language.grammar, input, "--format", "none"})},
      text.size(),
      kPeakMemoryUnit};
  for (const Peer& peer : language.peers) {
    race.contenders.push_back(Process(peer.name, {PEER_PROGRAM, peer.program_name, input}));
  }
  return race;
}

Race RareConflict() {
  const std::string plain = ReadFile(kStatements.grammar);
  ParseRace parsers(RandomStatements());
  parsers.Add("Coppice", ParserOf(plain + ReadFile(SOURCE_DIR "/bench/grammars/casts.ebnf")));
  parsers.Add("Coppice, no conflict", ParserOf(plain));
  return parsers.race();
}

// Each file becomes a function's body, and the rounds are nested so that no function passes luac's
// limits.
std::string JoinedLua(const std::vector<std::filesystem::path>& paths) {
  constexpr size_t kSize = 20'000'000;
  std::string round = "_ = function()\n";
  for (const std::filesystem::path& path : paths) {
    std::string text = ReadFile(path);
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    round += "_ = function(...)\n" + (text.starts_with('#') ? "--" + text : text) + "\nend\n";
  }
  round += "end\n";
  std::string joined;
  while (joined.size() < kSize) joined += round;
  return joined;
}

Race BesideLuac(const std::string& text) {
  Race race = WholeProcess(kLua, text);
  race.contenders.push_back(Process("luac5.4 -p", {LUAC_PROGRAM, "-p", ScratchPath("input")}));
  return race;
}

Race FirstParse(const Language& language, const std::string& text) {
  const auto run = [grammar = ReadFile(language.grammar), text] {
    const auto start = std::chrono::steady_clock::now();
    const ParseResult result = ParserOf(grammar).Parse(text);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    return Sample{elapsed.count()};
  };
  return {{{"Coppice", run}}, 0, ""};
}

void RegisterText(const std::string& name, const Language& language, const MakeText& make,
                  Scoreboard& board) {
  Register(
      "parse/" + name, [&language, make] { return InProcess(language, make()); }, board);
  Register(
      "process/" + name, [&language, make] { return WholeProcess(language, make()); }, board);
}

}  // namespace

void RegisterGenerated(Scoreboard& board) {
  RegisterText(
      "json/random", kJson, [] { return RandomJson(); }, board);
  RegisterText("statements", kStatements, RandomStatements, board);
  Register("glr/rare-conflict", RareConflict, board);
  Register(
      "glr/ambiguous", [] { return InProcess(kAmbiguous, AmbiguousStatements()); }, board);
  Register("filter/c11/generated", FilterGeneratedC, board);
  RegisterTables("generated", LargeGrammar, board);
  Register(
      "first-parse/json", [] { return FirstParse(kJson, R"({"a": [1, null]})"); }, board);
  Register(
      "first-parse/lua", [] { return FirstParse(kLua, "print(1 + 2)"); }, board);
}

bool RegisterFile(const std::filesystem::path& path, Scoreboard& board) {
  const std::string name = path.filename();
  if (path.extension() == ".json") {
    const auto make = [path] { return RepeatedJson(ReadFile(path)); };
    RegisterText("json/" + name, kJson, make, board);
    RegisterJsonUses(name, make, board);
  } else if (path.extension() == ".y" || path.extension() == ".yy") {
    RegisterTables(
        name, [path] { return ReadFile(path); }, board);
  } else if (path.extension() == ".i") {
    Register(
        "glr/c11/" + name, [path] { return InProcess(kC, ReadFile(path)); }, board);
    Register(
        "filter/c11/" + name, [path] { return FilterC(ReadFile(path)); }, board);
  } else {
    return false;
  }
  return true;
}

void RegisterLua(std::vector<std::filesystem::path> paths, Scoreboard& board) {
  std::ranges::sort(paths);  // The edits must not depend on the shell's order.
  Register(
      "parse/lua", [paths] { return InProcess(kLua, JoinedLua(paths)); }, board);
  Register(
      "process/lua", [paths] { return BesideLuac(JoinedLua(paths)); }, board);
  RegisterReport(
      "repair/lua", [paths] { return MeasureRepair(ParserOf(ReadFile(kLua.grammar)), paths); },
      board);
  RegisterReport(
      "agree/lua", [paths] { return CompareWithLuac(ParserOf(ReadFile(kLua.grammar)), paths); },
      board);
}

}  // namespace coppice::bench
