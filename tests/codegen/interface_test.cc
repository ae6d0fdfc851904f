// What a program sees of a generated parser, and above all of its typed syntax tree.

#include "codegen/workbench.h"

namespace coppice::test {
namespace {

constexpr std::string_view kStatementGrammar = R"g(
  %token NAME /[a-z]+/
  %token NUM /[0-9]+/
  %drop "(" ")"
  %start Program Sum
  Program   -> Statement*@body
  Statement -> "if" Sum@test Block@then ("else" Block@else)?          %as If
             | "unless" Sum@test Block@else                           %as If
             | "let" (NAME@name "=" Sum@value) ++ ","  ";"            %as Let
             | "use" (NAME ++ "." | "*")@what ";"                     %as Use
             | Block
  Block     -> "{" Statement* "}"                                     %as Block
  Sum       -> Sum@left ("+" | "-")@op Atom@right %as Binary | Atom
  Atom      -> NUM %as Number | NAME | "(" Sum ")"
)g";

constexpr std::string_view kUser = R"cc(
#include <iostream>

#include "descent.h"
#include "statements.h"

  namespace lang = my::lang;
  namespace ast = lang::ast;

  int Evaluate(ast::Sum sum);
  int EvaluateNumber(ast::Number number) { return std::stoi(std::string(number.num().text())); }

  int Evaluate(ast::Sum sum) {
    return sum.Visit(
        EvaluateNumber,
        [](ast::Binary binary) {
          const int sign = binary.op().symbol() == lang::Symbol::kPlus ? 1 : -1;
          return Evaluate(binary.left()) + sign * Evaluate(binary.right());
        }
#ifndef FORGET_A_CASE
        ,
        [](lang::Token name) { return static_cast<int>(name.text().size()); }
#endif
    );
  }

  struct Printer {
    void operator()(ast::If branch) const {
      std::cout << "if " << Evaluate(branch.test());
      if (const std::optional<ast::Block> then = branch.then()) (*this)(*then);
      if (branch.else_()) std::cout << " else " << branch.else_()->text();
    }
    void operator()(ast::Let let) const {
      for (const ast::LetPart part : let.parts()) {
        std::cout << " " << part.name().text() << "=" << Evaluate(part.value());
      }
    }
    void operator()(ast::Use use) const {
      const std::optional<ast::UseWhat> path = use.what().As<ast::UseWhat>();
      std::cout << " use " << (path ? path->names()[path->names().size() - 1].text() : "all");
    }
    void operator()(ast::Block block) const {
      for (const ast::Statement statement : block.statements()) statement.Visit(*this);
    }
  };

  int Other();

  int main() {
    const lang::SyntaxTree tree(
        lang::Parse("if 1 - (2 + abc) { let a = 1, b = 2 + 3; use x.y; }\n"
                    "unless 7 { } { use *; }"));
    const lang::List<ast::Statement> body = tree.root().As<ast::Program>()->body();
    for (const ast::Statement statement : body) {
      statement.Visit(Printer());
      std::cout << " @" << statement.position().line << "\n";
    }

    lang::Options options;
    options.start = lang::Symbol::kSum;
    const std::string deep = std::string(100000, '(') + "4" + std::string(100000, ')');
    const lang::SyntaxTree sum(lang::Parse(deep, options));
    std::cout << Evaluate(*sum.root().As<ast::Sum>()) << sum.root().Is<ast::Program>() << "\n";
    options.start = lang::Symbol::kAtom;
    const lang::Result misused = lang::Parse("1", options);
    std::cout << lang::SyntaxTree(misused).empty() << sum.empty() << " " << misused.error().message
              << "\n";

    const descent::Error error = descent::Parse(deep).error();
    std::cout << (error.kind == descent::Error::Kind::kTooDeep) << " " << error.position.offset
              << " " << error.message << "\n";
    descent::Options shallow;
    shallow.max_depth = 3;
    std::cout << descent::Parse("((4))", shallow).ok() << descent::Parse("(((4)))", shallow).ok()
              << Other() << "\n";
  }
)cc";

TEST_CASE("a program uses typed syntax trees, and must handle every case") {
  const Workbench bench;
  bench.Write("statements.h", HeaderOf(MakeParser(kStatementGrammar), "my::lang"));
  bench.Write("descent.h",
              HeaderOf(MakeParser("S -> ( S ) | 4", {.method = Method::kLl}), "descent"));
  bench.Write("main.cc", kUser);
  bench.Write("other.cc",
              "#include \"descent.h\"\n#include \"descent.h\"\n"
              "int Other() { return descent::Parse(\"4\").ok(); }\n");
  bench.Build("-fno-exceptions -fno-rtti main.cc other.cc");
  bench.AskOtherCompiler("main.cc");
  CHECK(bench.Succeed("./program") ==
        "if -4 a=1 b=5 use y @1\n"
        "if 7 else { } @2\n"
        " use all @2\n"
        "40\n"
        "10 Options::start is not an entry point; %start adds more\n"
        "1 1000 the input nests more than 1000 rules deep; raise Options::max_depth\n"
        "101\n");

  const Finished forgetful =
      bench.Run("'" COMPILER "' -std=c++17 -fsyntax-only -DFORGET_A_CASE main.cc");
  CHECK(forgetful.status != 0);
  CHECK_HAS(forgetful.err, "Visit needs a handler for every case");
}

constexpr std::string_view kLayeredGrammar = R"g(
  %token NUM /[0-9]+/
  Line -> Gap Sum ++ "," "!"@pthread_cleanup_push (Gap Gap)@gaps "."@st_mtime %as Line
  Gap  -> %empty %as Gap
  Sum  -> Sum@left "+" Term@right %as Binary | Term
  Term -> Term@left "*" Atom@right %as Binary | Atom
  Atom -> NUM | "nil" %as Nil
)g";

constexpr std::string_view kLayeredUser = R"cc(
#include <pthread.h>
#include <sys/stat.h>

#include <iostream>

#include "parser.h"

  namespace ast = parser::ast;

  int CountNil(const ast::Nil& /*nil*/) noexcept { return 0; }

  // Each operand is a bare OneOf of the very cases that Sum has.
  int Count(ast::Sum sum) {
    return sum.Visit(
        [](ast::Binary binary) { return Count(binary.left()) + Count(binary.right()); },
        [](parser::Token /*number*/) { return 1; }, CountNil);
  }

  template <typename Text, typename = void>
  constexpr bool kIsParsed = false;
  template <typename Text>
  constexpr bool kIsParsed<Text, decltype(void(parser::Parse(std::declval<Text>())))> = true;
  static_assert(kIsParsed<std::string&> && kIsParsed<const std::string&> && kIsParsed<const char*>);
  static_assert(!kIsParsed<std::string> && !kIsParsed<const std::string>);

  int main() {
    const parser::SyntaxTree tree(parser::Parse("  1 + 2 * nil, 34 ! ."));
    const ast::Line line = tree.root();
    std::cout << Count(line.sums()[0]) << " " << line.sums().begin()->text() << "\n"
              << line.sums()[0].Is<parser::Token>() << " "
              << line.sums()[1].As<parser::Token>()->text() << "\n"
              << line.gap().start() << " " << line.gaps().start() << " " << line.gaps().gap().end()
              << "\n"
              << line.pthread_cleanup_push_().text() << line.st_mtime_().text() << "\n";
  }
)cc";

TEST_CASE("layers that share a label convert, and what is empty stands within its parent") {
  const Workbench bench;
  bench.Write("parser.h", HeaderOf(MakeParser(kLayeredGrammar)));
  bench.Write("main.cc", kLayeredUser);
  bench.Build("main.cc");
  bench.AskOtherCompiler("main.cc");
  CHECK(bench.Succeed("./program") == "2 1 + 2 * nil\n0 34\n2 19 19\n!.\n");
}

}  // namespace
}  // namespace coppice::test
