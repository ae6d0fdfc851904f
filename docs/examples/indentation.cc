// Parses standard input by a grammar whose blocks are shown by indentation. The lexer skips all
// white space, and a hook makes the tokens that stand for it.

#include <iostream>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

#include <coppice/coppice.h>

namespace {

constexpr char kGrammar[] = R"g(
  %token NAME /[a-z]+/
  %external NEWLINE INDENT DEDENT
  %skip /\s+|#.*/
  %drop NEWLINE INDENT DEDENT

  Block     -> Statement*
  Statement -> NAME "(" NAME ** "," ")" NEWLINE                      %as Call
             | "while" NAME ":" NEWLINE INDENT Block DEDENT          %as While
)g";

class Indentation {
 public:
  Indentation(const coppice::Grammar& grammar, std::string_view text)
      : grammar_(grammar), text_(text) {}

  void operator()(const coppice::Token& token, std::vector<coppice::Token>& out) {
    const std::string_view name = grammar_.name(token.symbol);
    const size_t line_break = text_.substr(end_, token.start - end_).rfind('\n');
    if (end_ > 0 && name == "$end") {
      StartLine(0, token.start, out);
    } else if (end_ > 0 && open_brackets_ == 0 && line_break != std::string_view::npos) {
      StartLine(token.start - (end_ + line_break + 1), token.start, out);
    }
    open_brackets_ += name == "(" ? 1 : name == ")" ? -1 : 0;
    end_ = token.end;
    out.push_back(token);
  }

 private:
  // A column that matches no open block gets an INDENT, which the parser then rejects.
  void StartLine(size_t column, size_t at, std::vector<coppice::Token>& out) {
    const auto add = [&](std::string_view name, size_t offset) {
      out.push_back({grammar_.FindSymbol(name).value(), offset, offset});
    };
    add("NEWLINE", end_);
    for (; column < columns_.back(); columns_.pop_back()) add("DEDENT", at);
    if (column == columns_.back()) return;
    columns_.push_back(column);
    add("INDENT", at);
  }

  coppice::Grammar grammar_;
  std::string_view text_;
  std::vector<size_t> columns_ = {0};
  size_t end_ = 0;  // Of the last token.
  int open_brackets_ = 0;
};

}  // namespace

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const coppice::Parser parser = coppice::Parser::FromText(kGrammar).value();
  const coppice::ParseResult result =
      parser.Parse(text, {.hook = Indentation(parser.grammar(), text)});
  if (!result.ok()) {
    std::cerr << result.status().message() << "\n";
    return 1;
  }
  std::cout << coppice::Ast::FromTree(result.tree()).value();
}
