#include "cli/arguments.h"

#include <algorithm>
#include <charconv>
#include <iostream>

#include <CLI/CLI.hpp>

#include "notation/read_grammar.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice::cli {
namespace {

constexpr const char* kFooter = R"(Examples:
  coppice parse grammars/json.ebnf data.json
  echo 'n + n * n' | coppice parse grammars/textbook/expr_ambiguous.bnf
  coppice check parser.y
  coppice compare grammars/textbook/expr_layered.bnf
  coppice table grammars/calculator.ebnf --format json -o calculator.json

Exit status: 0 for yes, 1 for no (input rejected, conflicts open, grammars differ), and 2 if the job
could not be done.
Run `coppice COMMAND --help` for a command's options.)";

template <typename Value, typename Target>
void AddChoice(CLI::App& app, const std::string& flag, Target& target,
               const Choices<Value>& choices, const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [&target, flag, choices, names](const std::string& name) {
    const auto found = std::find_if(choices.begin(), choices.end(),
                                    [&](const auto& choice) { return choice.first == name; });
    if (found == choices.end()) {
      throw CLI::ValidationError(flag + " takes " + names + ", not " + name);
    }
    target = found->second;
  };
  app.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

// For an enum whose keys are in its own order.
template <typename Value>
Choices<Value> ChoicesOf(std::span<const std::string_view> keys) {
  Choices<Value> choices;
  for (std::string_view key : keys) choices.emplace_back(key, static_cast<Value>(choices.size()));
  return choices;
}

template <typename Target>
CLI::Option* AddCount(CLI::App& app, const std::string& flag, Target& target, std::string help) {
  const auto read = [&target, flag](const std::string& text) {
    size_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || end != text.data() + text.size()) {
      throw CLI::ValidationError(flag + " takes a whole number, not " + text);
    }
    target = count;
  };
  if (const std::optional<size_t> preset = target) {
    help += " (default " + std::to_string(*preset) + ")";
  }
  return app.add_option_function<std::string>(flag, read, help)->type_name("N");
}

void AddLimits(CLI::App& app, Command command, Limits& limits) {
  const auto add = [&](const std::string& name, size_t& limit, const std::string& help) {
    AddCount(app, "--max-" + name, limit, help)->group("Limits");
  };
  add("grammar-size", limits.grammar_size, "Bytes of a grammar or a lexicon");
  add("grammar-nesting", limits.grammar_nesting, "Depth of a grammar's groups, at most 1000");
  add("table-size", limits.table_size, "Bytes of a saved table");
  add("parser-states", limits.parser_states, "States of a table");
  add("lexer-states", limits.lexer_states, "States of a lexer, at most 65535");
  if (command == Command::kParse || command == Command::kCompare) {
    add("input-size", limits.input_size, "Bytes of an input");
    add("forest-nodes", limits.forest_nodes, "Tokens, nodes and alternatives of one parse");
    add("glr-steps", limits.glr_steps, "Work of GLR in one parse");
  }
  if (command == Command::kParse) {
    add("repair-steps", limits.repair_steps, "Work to repair one error");
  }
  add("search-steps", limits.search_steps, "Work of each search, and for an LL table");
}

CLI::App& AddCommand(CLI::App& app, Arguments& arguments, Command command, const std::string& name,
                     const std::string& help, const std::string& examples) {
  CLI::App& sub = *app.add_subcommand(name, help);
  sub.callback([&arguments, command] { arguments.command = command; })
      ->footer("Examples:" + examples);
  sub.add_option("GRAMMAR", arguments.grammar,
                 "A .bnf, .ebnf or .y file, or a table saved as .json")
      ->required()
      ->type_name("");
  AddChoice(sub, "--format", arguments.format, FormatsOf(command),
            "What to print (default text); none does the work and prints no result");
  sub.add_option("-o,--output", arguments.output,
                 "Write the result to this file, whole or not at all")
      ->type_name("FILE");

  Options& options = arguments.options;
  AddChoice(sub, "--method", options.method, ChoicesOf<Method>(internal::kMethodKeys),
            "How to build the table (default lalr, or a .y file's lr.type)");
  AddCount(sub, "--k", options.k,
           command == Command::kCompare ? "The largest LL lookahead to try (default 3)"
                                        : "The LL lookahead (default 1)");
  AddChoice(
      sub, "--conflicts", options.conflicts, ChoicesOf<ConflictPolicy>(internal::kPolicyKeys),
      "Keep open conflicts (default), refuse them, or resolve them as yacc does (default for .y), "
      "which can lose sentences");
  AddChoice(sub, "--notation", options.notation, ChoicesOf<Notation>(internal::kNotationKeys),
            "How to read the grammar (default by its extension)");
  sub.add_option("--lexicon", arguments.lexicon,
                 "A file of %token and %skip lines for the grammar's tokens")
      ->type_name("FILE");
  AddLimits(sub, command, options.limits);
  return sub;
}

void AddCommands(CLI::App& app, Arguments& arguments) {
  AddCommand(app, arguments, Command::kCheck, "check", "Report a grammar's faults and conflicts",
             R"(
  coppice check grammars/textbook/dangling_else.bnf
  coppice check grammars/textbook/expr_ambiguous.bnf --fix -o fixed.bnf
  coppice check parser.y --method ielr --format json)")
      .add_flag("--fix", arguments.fix,
                "Print the grammar's text with the fixes applied, in place of the report");
  CLI::App& table = AddCommand(app, arguments, Command::kTable, "table",
                               "Print or save a grammar's parse table", R"(
  coppice table grammars/textbook/expr_layered.bnf --method slr
  coppice table grammars/json.ebnf --format json -o json-table.json
  coppice table grammars/textbook/parentheses.bnf --format dot | dot -Tsvg > automaton.svg)");
  table.add_flag("--sets", arguments.sets,
                 "Print nullable, FIRST and FOLLOW in place of the table, as text or JSON");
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
  CLI::Option* ast =
      parse.add_flag("--ast", arguments.trees.ast, "Print abstract syntax trees")->excludes(forest);
  CLI::Option* trace = parse
                           .add_flag("--trace", arguments.trace,
                                     "Print each step of the parse, as far as any conflict")
                           ->excludes(forest, ast);
  AddChoice<DerivationOrder>(
      parse, "--derivation", arguments.derivation,
      {{"leftmost", DerivationOrder::kLeftmost}, {"rightmost", DerivationOrder::kRightmost}},
      "Print the first tree's derivation");
  parse.get_option("--derivation")->excludes(forest, ast, trace);
  AddCount(parse, "--max-trees", arguments.trees.max_trees, "How many trees to print");
  AddCount(parse, "--jobs", arguments.jobs,
           "Parse this many files at once, or with 0 one for each core; results keep their order");
}

void AddComparisons(CLI::App& app, Arguments& arguments) {
  CLI::App& compare = AddCommand(app, arguments, Command::kCompare, "compare",
                                 "Set LL beside LR, for a grammar or for one input", R"(
  coppice compare grammars/textbook/dangling_else.bnf
  echo '( ( ) )' | coppice compare grammars/textbook/parentheses.bnf -
  coppice compare grammars/calculator.ebnf --format html -o calculator.html)");
  compare
      .add_option("INPUT", arguments.inputs,
                  "A file to parse by each method, or - for standard input")
      ->type_name("")
      ->expected(0, 1)
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
  compare.add_option("--start", arguments.start, "The entry point to parse the input from")
      ->type_name("NAME");
  CLI::App& equiv = AddCommand(app, arguments, Command::kEquiv, "equiv",
                               "Look for a sentence that only one of two grammars has", R"(
  coppice equiv grammars/textbook/expr_ambiguous.bnf grammars/textbook/expr_layered.bnf
  coppice equiv old.y new.y --max-length 8)");
  equiv.add_option("OTHER", arguments.other_grammar, "The grammar to compare it with")
      ->required()
      ->type_name("");
  AddCount(equiv, "--max-length", arguments.max_length,
           "Try every sentence up to this length, and none longer");
}

void AddSteps(CLI::App& app, Arguments& arguments, const std::string& name,
              const std::string& help) {
  const auto read = [&arguments](const std::vector<std::string>& names) {
    for (const std::string& word : names) {
      const absl::StatusOr<RewriteStep> step = FindRewriteStep(word);
      if (!step.ok()) throw CLI::ValidationError(std::string(step.status().message()));
      arguments.steps.push_back(*step);
    }
  };
  app.add_option_function<std::vector<std::string>>(name, read, help)
      ->delimiter(',')
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void AddRewriting(CLI::App& app, Arguments& arguments) {
  CLI::App& parse = *app.get_subcommand("parse");
  AddSteps(parse, arguments, "--via",
           "Parse by the grammar after these rewrites, and print the original's tree");
  parse.get_option("--via")->type_name("STEP,...")->allow_extra_args(false);

  CLI::App& rewrite = AddCommand(app, arguments, Command::kRewrite, "rewrite",
                                 "Transform a grammar, or convert it to another notation", R"(
  coppice rewrite grammars/textbook/expr_layered.bnf ll --explain
  coppice rewrite grammars/json.ebnf --format yacc
  coppice rewrite --regex '(a|b)*abb')");
  rewrite.get_option("GRAMMAR")->required(false)->description("A .bnf, .ebnf or .y file");
  AddSteps(rewrite, arguments, "STEP",
           "useless, epsilon, unit, cnf, left-recursion, left-factor, loops, precedence, "
           "dangling-else or ll");
  rewrite.get_option("STEP")->type_name("");
  rewrite
      .add_option("--regex", arguments.regex, "Start from a right-linear grammar for this pattern")
      ->type_name("PATTERN");
  rewrite.add_flag("--explain", arguments.explain, "Show each stage, and why it was taken");
}

void AddGenerating(CLI::App& app, Arguments& arguments) {
  AddCommand(app, arguments, Command::kGenerate, "generate",
             "Write a stand-alone C++17 parser: LR, or with --method ll recursive descent", R"(
  coppice generate grammars/json.ebnf --namespace json -o json_parser.h
  coppice generate grammars/json.ebnf --method ll -o json_parser.h
  coppice generate parser.y --lexicon tokens.ebnf -o parser.h)")
      .add_option(
          "--namespace", arguments.name_space,
          "The namespace of all that the header declares (default " + arguments.name_space + ")")
      ->type_name("NAME");
}

void CheckFormat(const Arguments& arguments) {
  const bool is_picture = arguments.format == Format::kDot || arguments.format == Format::kHtml;
  if (is_picture && (arguments.trace || arguments.derivation || arguments.sets)) {
    throw CLI::ValidationError("--trace, --derivation and --sets print text or JSON");
  }
  if (arguments.trees.ast && arguments.format == Format::kDot) {
    throw CLI::ValidationError("--ast has no DOT form");
  }
  if (arguments.fix && arguments.format == Format::kJson) {
    throw CLI::ValidationError(
        "--fix prints the grammar's text; without it, the JSON has the edits");
  }
  const bool takes_k =
      arguments.options.method == Method::kLl || arguments.command == Command::kCompare;
  if (arguments.command == Command::kRewrite && arguments.grammar.empty() && !arguments.regex) {
    throw CLI::ValidationError("GRAMMAR or --regex is required");
  }
  if (arguments.options.k && !takes_k) {
    throw CLI::ValidationError("--k is the lookahead of --method ll");
  }
}

}  // namespace

Choices<Format> FormatsOf(Command command) {
  Choices<Format> formats = {{"text", Format::kText}};
  if (command != Command::kGenerate) formats.emplace_back("json", Format::kJson);
  const bool draws = command == Command::kTable || command == Command::kParse;
  if (draws) formats.emplace_back("dot", Format::kDot);
  if (draws || command == Command::kCompare) formats.emplace_back("html", Format::kHtml);
  if (command == Command::kRewrite) {
    formats.insert(formats.end(),
                   {{"bnf", Format::kBnf}, {"ebnf", Format::kEbnf}, {"yacc", Format::kYacc}});
  }
  formats.emplace_back("none", Format::kNone);
  return formats;
}

std::variant<Arguments, ExitStatus> ReadArguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Coppice builds a parser for any context-free grammar, and shows how it works.",
               "coppice");
  app.footer(kFooter)->require_subcommand(1)->set_version_flag("--version",
                                                               "coppice " COPPICE_VERSION);
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  AddCommands(app, arguments);
  AddComparisons(app, arguments);
  AddRewriting(app, arguments);
  AddGenerating(app, arguments);
  app.get_subcommand("parse")->get_option("INPUT")->multi_option_policy(
      CLI::MultiOptionPolicy::TakeAll);
  try {
    app.parse(argc, argv);
    CheckFormat(arguments);
    return arguments;
  } catch (const CLI::Success& success) {
    app.exit(success);
    if (std::cout.flush()) return ExitStatus::kYes;
    std::cerr << "error: cannot write to standard output\n";
    return ExitStatus::kFailed;
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (argc == 1) {
      std::cerr << app.help();
    } else if (chosen.empty()) {
      std::cerr << "error: " << internal::Printable(argv[1])
                << " is not a command; see coppice --help\n";
    } else {
      std::cerr << "error: " << internal::Printable(error.what()) << "; see coppice "
                << chosen[0]->get_name() << " --help\n";
    }
    return ExitStatus::kFailed;
  }
}

}  // namespace coppice::cli
