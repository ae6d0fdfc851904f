// Prints the value of each line of standard input.

#include <cstdlib>
#include <iostream>
#include <string>

#include <coppice/coppice.h>

constexpr char kGrammar[] = R"g(
  %token NUM /[0-9]+(\.[0-9]+)?/
  %drop "(" ")"
  %left "+" "-"
  %left "*" "/"
  E -> E "+" E %as Add | E "-" E %as Sub | E "*" E %as Mul | E "/" E %as Div
     | "-" E %as Neg %prec "*" | "(" E ")" | NUM %as Num
)g";

int main() {
  coppice::Actions actions;
  actions.On("Num", [](const std::string& text) { return std::strtod(text.c_str(), nullptr); })
      .On("Neg", [](double a) { return -a; })
      .On("Add", [](double a, double b) { return a + b; })
      .On("Sub", [](double a, double b) { return a - b; })
      .On("Mul", [](double a, double b) { return a * b; })
      .On("Div", [](double a, double b) { return a / b; });
  const auto calculator = actions.Bind<double>(coppice::Parser::FromText(kGrammar).value()).value();
  for (std::string line; std::getline(std::cin, line);) {
    const absl::StatusOr<double> value = calculator.Evaluate(line);
    (value.ok() ? std::cout << *value : std::cout << value.status().message()) << "\n";
  }
}
