#include "tables.h"

#include <chrono>
#include <cstdint>
#include <sstream>
#include <stdexcept>

#include <coppice/output.h>
#include <coppice/table.h>

#include "files.h"
#include "process.h"

namespace coppice::bench {
namespace {

Table Checked(const absl::StatusOr<Table>& table) {
  if (!table.ok()) throw std::runtime_error(table.status().ToString());
  return *table;
}

Table TableOf(const std::string& text, Method method) {
  Options options;
  options.notation = Notation::kYacc;
  options.method = method;
  const absl::StatusOr<Grammar> grammar = Grammar::FromText(text, options);
  return Checked(grammar.ok() ? Table::Build(*grammar, options) : grammar.status());
}

std::string Saved(const Table& table) {
  std::ostringstream json;
  WriteJson(json, table);
  return json.str();
}

Contender MakingTable(const std::string& name, const std::function<Table()>& make) {
  const auto run = [make] {
    const auto start = std::chrono::steady_clock::now();
    [[maybe_unused]] const Table table = make();
    return Sample{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
  };
  return {name, run};
}

// Both go from a text in memory to a Table.
Race Loading(const std::string& text) {
  const auto build = [text] { return TableOf(text, Method::kLalr); };
  const std::string json = Saved(build());
  const auto load = [json] { return Checked(Table::FromJson(json)); };
  if (Saved(load()) != json) throw std::runtime_error("the loaded table is not the one saved");
  return {{MakingTable("Coppice", load), MakingTable("Coppice, built anew", build)}, 0, ""};
}

// Bison refuses a grammar whose counts of conflicts do not hold under the method.
std::string WithoutExpectations(const std::string& text) {
  std::istringstream lines(text);
  std::string kept;
  for (std::string line; std::getline(lines, line);) {
    kept += line.starts_with("%expect") ? "\n" : line + "\n";
  }
  return kept;
}

struct TableSize {
  size_t states = 0;
  size_t shifts = 0;
  size_t gotos = 0;

  std::string Text() const {
    return std::to_string(states) + " states, " + std::to_string(shifts) + " shifts and " +
           std::to_string(gotos) + " gotos";
  }
};

TableSize SizeOf(const Table& table) {
  TableSize size = {table.state_count()};
  for (uint32_t state = 0; state < size.states; ++state) {
    for (uint32_t symbol = 0; symbol < table.grammar().symbol_count(); ++symbol) {
      if (!table.Next(StateId{state}, SymbolId{symbol})) continue;
      ++(symbol < table.grammar().terminal_count() ? size.shifts : size.gotos);
    }
  }
  return size;
}

TableSize SizeByBison(const std::string& path, const std::string& method) {
  const std::string report = WriteScratchFile("report", "");
  OutputOf({"env", "LC_ALL=C", BISON_PROGRAM, "-Wnone", "-Flr.type=" + method, "--report=state",
            "--report-file=" + report, "-o", ScratchPath("parser.c"), path});
  std::istringstream lines(ReadFile(report));
  TableSize size;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("State ") && line.find(':') == std::string::npos) ++size.states;
    if (line.find("  shift, and go to state ") != std::string::npos) ++size.shifts;
    if (line.find("  go to state ") != std::string::npos) ++size.gotos;
  }
  return size;
}

Race Building(const std::string& text, Method method) {
  const std::string key = method == Method::kIelr ? "ielr" : "lalr";
  const std::string path = WriteScratchFile("grammar.y", WithoutExpectations(text));
  const std::string ours = SizeOf(TableOf(text, method)).Text();
  const std::string theirs = SizeByBison(path, key).Text();
  if (ours != theirs) throw std::runtime_error("Coppice has " + ours + ", and Bison " + theirs);
  return {
      {Process("Coppice", {COPPICE_PROGRAM, "table", path, "--method", key, "--format", "none"}),
       Process("Bison", {BISON_PROGRAM, "-fsyntax-only", "-Wnone", "-Flr.type=" + key, "-o",
                         ScratchPath("parser.c"), path})},
      0,
      kPeakMemoryUnit};
}

}  // namespace

void RegisterTables(const std::string& name, const std::function<std::string()>& make,
                    Scoreboard& board) {
  Register(
      "table/lalr/" + name, [make] { return Building(make(), Method::kLalr); }, board);
  Register(
      "table/ielr/" + name, [make] { return Building(make(), Method::kIelr); }, board);
  Register(
      "table/load/" + name, [make] { return Loading(make()); }, board);
}

}  // namespace coppice::bench
