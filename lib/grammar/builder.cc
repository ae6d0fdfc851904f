#include "coppice/builder.h"

#include <algorithm>

#include "grammar/compile.h"
#include "grammar/draft.h"
#include "support/access.h"
#include "support/budget.h"
#include "support/nesting.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace internal {

struct ExprData {
  Expression expression;
  size_t depth = 0;  // Past kDeepestNesting the expression is left empty, and Build refuses it.
};

struct BuilderData {
  Draft draft;
  Diagnostics diagnostics;
  size_t depth = 0;     // Of the deepest rule,
  std::string deepest;  // which is one of this symbol's.
};

namespace {

using Kind = Expression::Kind;

std::shared_ptr<const ExprData> MakeAtom(Atom::Kind kind, std::string text) {
  return std::make_shared<const ExprData>(ExprData{Expression::Of({kind, std::move(text)})});
}

ExprData Group(Kind kind, const std::vector<Expr>& parts) {
  ExprData group = {{.kind = kind}, 1};
  for (const Expr& part : parts) group.depth = std::max(group.depth, DataOf(part).depth + 1);
  if (group.depth > kDeepestNesting + 1) return group;
  for (const Expr& part : parts) group.expression.parts.push_back(DataOf(part).expression);
  return group;
}

Expr Wrap(ExprData data) { return Access::Wrap<Expr>(std::make_shared<ExprData>(std::move(data))); }

Expr Repeated(Kind kind, const std::vector<Expr>& parts) {
  ExprData body = Group(Kind::kSequence, parts);
  std::vector<Expression>& inner = body.expression.parts;
  return Wrap(
      {{.kind = kind, .parts = {inner.size() == 1 ? inner[0] : body.expression}}, body.depth});
}

Atom TokenOf(const Expr& expr, Diagnostics& diagnostics) {
  const Expression& expression = DataOf(expr).expression;
  if (expression.kind == Kind::kAtom) return expression.atom;
  diagnostics.Error({}, "only a token's name or a literal has a precedence, not a group");
  return {.text = "a group"};
}

void AddLevel(BuilderData& data, Associativity associativity, const std::vector<Expr>& tokens) {
  PrecedenceLevel& level = data.draft.levels.emplace_back();
  level.associativity = associativity;
  for (const Expr& token : tokens) level.tokens.push_back(TokenOf(token, data.diagnostics));
}

// A pattern for a C comment has slashes of its own at both ends.
PatternDraft PatternOf(std::string_view text, Diagnostics& diagnostics) {
  if (text.size() > 2 && text.starts_with('/') && text.ends_with('/') && !text.ends_with("\\*/")) {
    diagnostics.Warn({}, Cat("the slashes of ", Printable(text),
                             " are read as part of the pattern; leave them out, or write \\/"));
  }
  return {std::string(text)};
}

}  // namespace
}  // namespace internal

using namespace internal;

Expr::Expr(const char* name) : Expr(std::string(name)) {}
Expr::Expr(std::string name) : data_(MakeAtom(Atom::Kind::kName, std::move(name))) {}

Expr Expr::Literal(std::string spelling) {
  return Expr(MakeAtom(Atom::Kind::kLiteral, std::move(spelling)));
}

Expr Expr::Sequence(const std::vector<Expr>& parts) { return Wrap(Group(Kind::kSequence, parts)); }
Expr Expr::Choice(const std::vector<Expr>& options) { return Wrap(Group(Kind::kChoice, options)); }
Expr Expr::Optional(const std::vector<Expr>& parts) { return Repeated(Kind::kOptional, parts); }
Expr Expr::ZeroOrMore(const std::vector<Expr>& parts) { return Repeated(Kind::kZeroOrMore, parts); }
Expr Expr::OneOrMore(const std::vector<Expr>& parts) { return Repeated(Kind::kOneOrMore, parts); }

Expr Expr::Separated(const Expr& item, const Expr& separator) {
  return Wrap(Group(Kind::kOneOrMore, {item, separator}));
}

Expr Expr::Named(std::string name) const {
  ExprData named = *data_;
  named.expression.name = std::move(name);
  return Wrap(std::move(named));
}

GrammarBuilder::GrammarBuilder() : data_(std::make_unique<internal::BuilderData>()) {}
GrammarBuilder::GrammarBuilder(const GrammarBuilder& other) : GrammarBuilder() { *this = other; }
GrammarBuilder::~GrammarBuilder() = default;

GrammarBuilder& GrammarBuilder::operator=(const GrammarBuilder& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

GrammarBuilder& GrammarBuilder::Token(std::string_view name) {
  const std::string text(name);
  data_->draft.tokens.push_back({.name = {.text = text}, .spellings = {text}});
  return *this;
}

GrammarBuilder& GrammarBuilder::Token(std::string_view name, std::string_view pattern) {
  data_->draft.tokens.push_back(
      {.name = {.text = std::string(name)}, .pattern = PatternOf(pattern, data_->diagnostics)});
  return *this;
}

GrammarBuilder& GrammarBuilder::Skip(std::string_view pattern) {
  data_->draft.skips.push_back({PatternOf(pattern, data_->diagnostics)});
  return *this;
}

GrammarBuilder& GrammarBuilder::Left(const std::vector<Expr>& tokens) {
  AddLevel(*data_, Associativity::kLeft, tokens);
  return *this;
}

GrammarBuilder& GrammarBuilder::Right(const std::vector<Expr>& tokens) {
  AddLevel(*data_, Associativity::kRight, tokens);
  return *this;
}

GrammarBuilder& GrammarBuilder::Nonassoc(const std::vector<Expr>& tokens) {
  AddLevel(*data_, Associativity::kNonassoc, tokens);
  return *this;
}

GrammarBuilder& GrammarBuilder::Precedence(const std::vector<Expr>& tokens) {
  AddLevel(*data_, Associativity::kUnstated, tokens);
  return *this;
}

GrammarBuilder& GrammarBuilder::Start(std::string_view name) {
  data_->draft.entry_points.push_back({.text = std::string(name)});
  return *this;
}

GrammarBuilder& GrammarBuilder::Rule(std::string_view lhs, const std::vector<Expr>& rhs,
                                     const RuleOptions& options) {
  internal::ExprData body = Group(Kind::kSequence, rhs);
  if (body.depth > data_->depth) {
    data_->depth = body.depth;
    data_->deepest = lhs;
  }
  internal::RuleDraft& rule = data_->draft.rules.emplace_back();
  rule = {.lhs = {.text = std::string(lhs)},
          .rhs = std::move(body.expression),
          .priority = options.priority,
          .dprec = options.dprec,
          .label = options.label};
  if (options.prec) rule.prec = TokenOf(*options.prec, data_->diagnostics);
  return *this;
}

absl::StatusOr<Grammar> GrammarBuilder::Build(const Options& options) const {
  return Guarded(options.cancel, [&] {
    Draft draft = data_->draft;
    draft.limits = options.limits;
    Diagnostics diagnostics = data_->diagnostics;
    if (data_->depth > MaxNesting(draft.limits) + 1) {
      diagnostics.Refuse({}, TooDeep(Cat("a rule of ", Printable(data_->deepest)), draft.limits));
    }
    return Compile(std::move(draft), std::move(diagnostics));
  });
}

}  // namespace coppice
