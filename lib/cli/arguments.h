// What the command line asks for.

#ifndef COPPICE_CLI_ARGUMENTS_H_
#define COPPICE_CLI_ARGUMENTS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "coppice/generate.h"
#include "coppice/options.h"
#include "coppice/output.h"
#include "coppice/rewrite.h"

namespace coppice::cli {

enum class ExitStatus {
  kYes = 0,
  kNo = 1,      // An input was rejected, or conflicts are open.
  kFailed = 2,  // The job could not be done.
};

enum class Command { kCheck, kTable, kParse, kCompare, kEquiv, kRewrite, kGenerate };
enum class Format { kText, kJson, kDot, kHtml, kBnf, kEbnf, kYacc, kNone };

struct Arguments {
  Command command = Command::kCheck;
  std::string grammar;
  std::string lexicon;
  std::vector<std::string> inputs;
  std::string output;
  Format format = Format::kText;
  Options options;

  std::string start;
  std::optional<size_t> jobs;
  bool lines = false;
  bool forest = false;
  bool recover = false;
  TreeOptions trees;
  bool trace = false;
  std::optional<DerivationOrder> derivation;

  bool fix = false;
  bool sets = false;
  std::string other_grammar;
  std::optional<size_t> max_length;

  std::vector<RewriteStep> steps;
  std::optional<std::string> regex;
  bool explain = false;

  std::string name_space = GenerateOptions().name_space;
};

// The values of an option, with their names.
template <typename Value>
using Choices = std::vector<std::pair<std::string, Value>>;

Choices<Format> FormatsOf(Command command);

// Gives a status where there is nothing more to do: after help, the version or a usage error.
std::variant<Arguments, ExitStatus> ReadArguments(int argc, const char* const* argv);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_ARGUMENTS_H_
