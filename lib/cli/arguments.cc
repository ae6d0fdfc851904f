#include "cli/arguments.h"

#include <algorithm>
#include <charconv>
#include <iostream>
#include <utility>

#include <CLI/CLI.hpp>

namespace coppice::cli {
namespace {

constexpr const char* kFooter = R"(Examples:
  coppice parse grammars/json.ebnf data.json
  echo 'n + n * n' | coppice parse grammars/textbook/expr_ambiguous.bnf
  coppice check parser.y
  coppice table grammars/calculator.ebnf --format json -o calculator.json

Exit status: 0 for yes, 1 for no (input rejected, conflicts open), 2 if the job could not be done.
Run `coppice COMMAND --help` for a command's options.)";

template <typename Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <typename Value, typename Target>
void AddChoice(CLI::App& app, const std::string& flag, Target& target,
               const Choices<Value>& choices, const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [&target, flag, choices, names](const std::string& name) {
    const auto found = std::find_if(choices.begin(), choices.end(),
                                    [&](const auto& choice) { return choice.first == name; });
    if (found == choices.end())
      throw CLI::ValidationError(flag + " takes " + names + ", not " + name);
    target = found->second;
  };
  app.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

void AddCount(CLI::App& app, const std::string& flag, size_t& target, const std::string& help) {
  const auto read = [&target, flag](const std::string& text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
    if (error != std::errc() || end != text.data() + text.size())
      throw CLI::ValidationError(flag + " takes a whole number, not " + text);
  };
  app.add_option_function<std::string>(flag, read,
                                       help + " (default " + std::to_string(target) + ")")
      ->type_name("N");
}

CLI::App& AddCommand(CLI::App& app, Arguments& arguments, Command command, const std::string& name,
                     const std::string& help, const std::string& examples) {
  CLI::App& sub = *app.add_subcommand(name, help);
  sub.callback([&arguments, command] { arguments.command = command; })
      ->footer("Examples:" + examples);
  sub.add_option("GRAMMAR", arguments.grammar,
                 command == Command::kCheck ? "A .bnf, .ebnf or .y file"
                                            : "A .bnf, .ebnf or .y file, or a table saved as .json")
      ->required()
      ->type_name("");
  Choices<Format> formats = {{"text", Format::kText},
                             {"json", Format::kJson},
                             {"dot", Format::kDot},
                             {"none", Format::kNone}};
  if (command == Command::kCheck) formats.erase(formats.begin() + 2);
  AddChoice(sub, "--format", arguments.format, formats,
            "What to print (default text); none does the work and prints no result");
  sub.add_option("-o,--output", arguments.output,
                 "Write the result to this file, whole or not at all")
      ->type_name("FILE");

  Options& options = arguments.options;
  AddChoice<Method>(sub, "--method", options.method,
                    {{"lr0", Method::kLr0},
                     {"slr", Method::kSlr},
                     {"lalr", Method::kLalr},
                     {"ielr", Method::kIelr},
                     {"lr1", Method::kLr1}},
                    "How to build the table (default lalr, or a .y file's lr.type)");
  AddChoice<ConflictPolicy>(
      sub, "--conflicts", options.conflicts,
      {{"glr", ConflictPolicy::kGlr},
       {"yacc", ConflictPolicy::kYacc},
       {"error", ConflictPolicy::kError}},
      "Keep open conflicts (default), settle them as yacc does (default for .y), or refuse them");
  AddChoice<Notation>(
      sub, "--notation", options.notation,
      {{"bnf", Notation::kBnf}, {"ebnf", Notation::kEbnf}, {"yacc", Notation::kYacc}},
      "How to read the grammar (default by its extension)");
  sub.add_option("--lexicon", arguments.lexicon,
                 "A file of %token and %skip lines for the grammar's tokens")
      ->type_name("FILE");
  AddCount(sub, "--max-parser-states", options.limits.parser_states, "The largest table");
  AddCount(sub, "--max-lexer-states", options.limits.lexer_states, "The largest lexer");
  return sub;
}

void AddCommands(CLI::App& app, Arguments& arguments) {
  AddCommand(app, arguments, Command::kCheck, "check", "Report a grammar's faults and conflicts",
             R"(
  coppice check grammars/textbook/dangling_else.bnf
  coppice check parser.y --method ielr --format json)");
  AddCommand(app, arguments, Command::kTable, "table", "Print or save a grammar's parse table", R"(
  coppice table grammars/textbook/expr_layered.bnf --method slr
  coppice table grammars/json.ebnf --format json -o json-table.json
  coppice table grammars/textbook/parentheses.bnf --format dot | dot -Tsvg > automaton.svg)");
  CLI::App& parse = AddCommand(app, arguments, Command::kParse, "parse",
                               "Parse files, or standard input, and print their trees", R"(
  coppice parse grammars/json.ebnf data.json
  echo 'n + n * n' | coppice parse grammars/textbook/expr_ambiguous.bnf --forest
  coppice parse parser.y --lexicon tokens.ebnf cases.txt --lines --format json)");
  parse.add_option("INPUT", arguments.inputs, "Files to parse; none, or -, for standard input")
      ->type_name("");
  parse.add_option("--start", arguments.start, "The entry point to parse from (default the first)")
      ->type_name("NAME");
  parse.add_flag("--lines", arguments.lines, "Take each line as an input of its own");
  parse.add_flag("--recover", arguments.recover,
                 "Repair each syntax error and go on, to give a whole tree");
  CLI::Option* forest =
      parse.add_flag("--forest", arguments.forest, "Print the shared forest in place of its trees");
  parse.add_flag("--ast", arguments.trees.ast, "Print abstract syntax trees, as text or JSON")
      ->excludes(forest);
  AddCount(parse, "--max-trees", arguments.trees.max_trees, "How many trees to print");
  AddCount(parse, "--max-forest-nodes", arguments.options.limits.forest_nodes,
           "The largest forest");
  AddCount(parse, "--max-repair-steps", arguments.options.limits.repair_steps,
           "The longest search for one repair");
}

}  // namespace

std::variant<Arguments, ExitStatus> ReadArguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Coppice builds a parser for any context-free grammar, and shows how it works.",
               "coppice");
  app.footer(kFooter)->require_subcommand(1)->set_version_flag("--version",
                                                               "coppice " COPPICE_VERSION);
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  AddCommands(app, arguments);
  app.get_subcommand("parse")->get_option("INPUT")->multi_option_policy(
      CLI::MultiOptionPolicy::TakeAll);
  try {
    app.parse(argc, argv);
    if (arguments.trees.ast && arguments.format == Format::kDot)
      throw CLI::ValidationError("--ast prints text or JSON, not DOT");
    return arguments;
  } catch (const CLI::Success& success) {
    app.exit(success);
    return ExitStatus::kYes;
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (argc == 1) {
      std::cerr << app.help();
    } else if (chosen.empty()) {
      std::cerr << "error: " << argv[1] << " is not a command; see coppice --help\n";
    } else {
      std::cerr << "error: " << error.what() << "; see coppice " << chosen[0]->get_name()
                << " --help\n";
    }
    return ExitStatus::kFailed;
  }
}

}  // namespace coppice::cli
