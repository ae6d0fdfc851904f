// Makes a grammar from C++. Each call stands for one line of the EBNF notation:
//
//   using coppice::Expr;
//   absl::StatusOr<coppice::Grammar> grammar =
//       coppice::GrammarBuilder()
//           .Token("NUM", "[0-9]+")                      // %token NUM /[0-9]+/
//           .Left({Expr::Literal("+")})                  // %left "+"
//           .Rule("E", {"E", Expr::Literal("+"), "E"})   // E -> E "+" E
//           .Rule("E", {"NUM"})                          // E -> NUM
//           .Build();

#ifndef COPPICE_BUILDER_H_
#define COPPICE_BUILDER_H_

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/grammar.h"

namespace coppice {

namespace internal {
struct BuilderData;
struct ExprData;
}  // namespace internal

// A part of a rule's right side.
class Expr {
 public:
  // The name of a rule or a token.
  Expr(const char* name);  // NOLINT(google-explicit-constructor)
  Expr(std::string name);  // NOLINT(google-explicit-constructor)

  // Each stands for the EBNF beside it.
  static Expr Literal(std::string spelling);                       // "if"
  static Expr Sequence(const std::vector<Expr>& parts);            // (a b)
  static Expr Choice(const std::vector<Expr>& options);            // (a | b)
  static Expr Optional(const std::vector<Expr>& parts);            // (a b)?
  static Expr ZeroOrMore(const std::vector<Expr>& parts);          // (a b)*
  static Expr OneOrMore(const std::vector<Expr>& parts);           // (a b)+
  static Expr Separated(const Expr& item, const Expr& separator);  // a ++ b

  Expr Named(std::string name) const;  // a@name

 private:
  friend struct internal::Access;
  explicit Expr(std::shared_ptr<const internal::ExprData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::ExprData> data_;
};

// The declarations that may end an alternative.
struct RuleOptions {
  std::optional<Expr> prec{};  // %prec: a token's name or a literal.
  int priority = 0;            // %priority
  std::optional<int> dprec{};  // %dprec
  std::string label{};         // %as
};

// Gathers declarations and rules. No call fails by itself: Build reports every fault at once.
class GrammarBuilder {
 public:
  GrammarBuilder();
  GrammarBuilder(const GrammarBuilder& other);
  GrammarBuilder& operator=(const GrammarBuilder& other);
  ~GrammarBuilder();

  // A token with no pattern matches its own name. A pattern is written without slashes around it.
  GrammarBuilder& Token(std::string_view name);
  GrammarBuilder& Token(std::string_view name, std::string_view pattern);
  GrammarBuilder& Skip(std::string_view pattern);

  // Each call makes a level of precedence that binds tighter than those before it.
  GrammarBuilder& Left(const std::vector<Expr>& tokens);
  GrammarBuilder& Right(const std::vector<Expr>& tokens);
  GrammarBuilder& Nonassoc(const std::vector<Expr>& tokens);
  GrammarBuilder& Precedence(const std::vector<Expr>& tokens);

  // Adds an entry point. With none, the first rule's left side is the only one.
  GrammarBuilder& Start(std::string_view name);

  // Adds one alternative for `lhs`.
  GrammarBuilder& Rule(std::string_view lhs, const std::vector<Expr>& rhs,
                       const RuleOptions& options = {});

  // Of the options, `limits` and `cancel` apply.
  absl::StatusOr<Grammar> Build(const Options& options = {}) const;

 private:
  std::unique_ptr<internal::BuilderData> data_;
};

}  // namespace coppice

#endif  // COPPICE_BUILDER_H_
