// Runs the manual's commands, a page at a time in an empty folder beside grammars/.
//
//   bnf, ebnf, yacc   must load; with a first line such as `// name.y`, is saved under that name
//   console           each `$` line must print what follows it
//   sh                each line must succeed, unless it builds or tests Coppice itself
//
// Examples.cmake sees to the C++.

#include <filesystem>
#include <fstream>

#include "harness/harness.h"
#include "harness/sandbox.h"

namespace coppice::test {
namespace {

namespace fs = std::filesystem;

class Reader {
 public:
  Reader() {
    REQUIRE(sandbox_.Run("ln -s '" + fs::absolute("grammars").string() + "' grammars").status == 0);
  }

  // Returns whether the block is of a kind that is tried.
  bool Try(const std::string& language, const Strings& lines) {
    if (language == "console") {
      TryConsole(lines);
    } else if (language == "sh") {
      TryShell(lines);
    } else if (language == "bnf" || language == "ebnf" || language == "yacc") {
      TryGrammar(language == "yacc" ? "y" : language, lines);
    } else {
      return false;
    }
    return true;
  }

 private:
  Finished Run(const std::string& line) const {
    return sandbox_.Run("PATH='" + fs::path(COPPICE_COMMAND).parent_path().string() +
                        ":" EXAMPLES_FOLDER "':$PATH\nexec 2>&1\n" + line + "\n");
  }

  void TryGrammar(const std::string& extension, const Strings& lines) {
    const bool has_name = lines[0].starts_with("// ") && lines[0].rfind(' ') == 2;
    const std::string name = has_name ? lines[0].substr(3) : "unnamed." + extension;
    const std::string text = Join(lines, "\n") + "\n";
    sandbox_.Write(name, text);
    if (name.ends_with(".lexicon")) return;
    CHECK_EQ(Grammar::FromText(text, {.file_name = name}).status().message(), "");
  }

  void TryConsole(const Strings& lines) {
    for (size_t at = 0; at < lines.size();) {
      const std::string& command = lines[at];
      INFO(command);
      REQUIRE(command.starts_with("$ "));
      std::string shown;
      while (++at < lines.size() && !lines[at].starts_with("$ ")) shown += lines[at] + "\n";
      CHECK_EQ(Run(command.substr(2)).out, shown);
    }
  }

  void TryShell(const Strings& lines) {
    constexpr std::string_view kRun = "./dev run";
    constexpr std::array kBuilding = {"./dev ", "sudo ", "cmake ", "(cd build", "export "};
    for (std::string line : lines) {
      if (line.starts_with(kRun)) line.replace(0, kRun.size(), "coppice");
      const auto starts = [&](std::string_view start) { return line.starts_with(start); };
      if (std::ranges::any_of(kBuilding, starts)) continue;
      const Finished run = Run(line);
      CHECK_MESSAGE(run.status == 0, line, "\n", run.out);
    }
  }

  Sandbox sandbox_;
};

size_t TryPage(const fs::path& page) {
  INFO(page.string());
  Reader reader;
  size_t tried = 0;
  std::ifstream file(page);
  for (std::string fence; std::getline(file, fence);) {
    if (!fence.starts_with("```")) continue;
    Strings lines;
    for (std::string line; std::getline(file, line) && line != "```";) lines.push_back(line);
    tried += reader.Try(fence.substr(3), lines) ? 1 : 0;
  }
  return tried;
}

TEST_CASE("the manual's commands do what it says") {
  size_t tried = TryPage("README.md");
  for (const fs::directory_entry& page : fs::directory_iterator("docs")) {
    if (page.path().extension() == ".md") tried += TryPage(page);
  }
  CHECK_GT(tried, 30);
}

}  // namespace
}  // namespace coppice::test
