#include "notation/yacc/definitions.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Those of Bison 3.8 and its skeletons, and then the older names that it still takes.
constexpr std::string_view kVariables =
    "api.filename.type api.header.include api.location.file api.location.include "
    "api.location.type api.namespace api.package api.parser.abstract api.parser.annotations "
    "api.parser.class api.parser.extends api.parser.final api.parser.implements api.parser.public "
    "api.parser.strictfp api.position.type api.prefix api.pure api.push-pull api.symbol.prefix "
    "api.token.constructor api.token.prefix api.token.raw api.value.automove api.value.type "
    "api.value.union.name define_location_comparison init_throws lex_throws locations "
    "lr.default-reduction lr.keep-unreachable-state lr.type parse.assert parse.error parse.lac "
    "parse.lac.es-capacity-initial parse.lac.memory-trace parse.trace posix throws tool.xsltproc "
    "abstract annotations api.push_pull api.tokens.prefix extends filename_type final implements "
    "lex_symbol location_type lr.default-reductions lr.keep-unreachable-states "
    "lr.keep_unreachable_states namespace package parser_class_name position_type public strictfp "
    "stype variant";

// Empty where any value will do. A variable that may be `true` may also stand alone.
std::vector<std::string_view> KeywordsOf(std::string_view variable) {
  if (variable == "lr.default-reduction") {
    return {kDefaultReductionKeys.begin(), kDefaultReductionKeys.end()};
  }
  if (variable == "parse.lac") return {"none", "full"};
  if (variable == "parse.error") return {"simple", "detailed", "verbose", "custom"};
  if (variable == "api.push-pull") return {"pull", "push", "both"};
  if (variable == "api.pure") return {"true", "false", "full"};
  if (IsOneOf(variable, {"lr.keep-unreachable-state", "parse.assert", "parse.trace",
                         "api.token.constructor", "api.token.raw", "api.value.automove"})) {
    return {"true", "false"};
  }
  return {};
}

std::string ValueOf(const Lexeme& next) {
  if (next.kind != Lexeme::Kind::kCode) {
    return next.is_symbol() || next.kind == Lexeme::Kind::kNumber ? next.text : "";
  }
  const std::string_view braced = next.span.text();
  return std::string(absl::StripAsciiWhitespace(ForAbseil(braced.substr(1, braced.size() - 2))));
}

// Why Bison would refuse the definition, or "".
std::string FaultOf(const std::string& variable, const std::string& value) {
  const std::vector<std::string> names = absl::StrSplit(ForAbseil(kVariables), ' ');
  if (std::ranges::count(names, variable) == 0) {
    const std::vector<std::string_view> known(names.begin(), names.end());
    return Cat("it has no variable ", variable, DidYouMean(variable, known));
  }
  const std::vector<std::string_view> keywords = KeywordsOf(variable);
  if (keywords.empty() || std::ranges::count(keywords, value.empty() ? "true" : value) > 0) {
    return "";
  }
  return Cat(variable, " must be ",
             Listed(std::vector<std::string>(keywords.begin(), keywords.end()), "or"));
}

}  // namespace

void Definitions::Define(const Lexeme& variable, const Lexeme& next) {
  const std::string name =
      variable.text == "lr.default-reductions" ? "lr.default-reduction" : variable.text;
  const std::string value = ValueOf(next);
  if (const std::string fault = FaultOf(name, value); !fault.empty()) {
    diagnostics_.Warn(variable.span, Cat("this %define is ignored, and Bison refuses it: ", fault));
    return;
  }
  if (const auto [earlier, is_new] = values_.emplace(name, value); earlier->second != value) {
    diagnostics_.Warn(variable.span, Cat("this takes the place of an earlier %define of ", name,
                                         ", which Bison refuses; delete one of them"));
  }
  if (name == "lr.type") SetMethod(value, value.empty() ? variable.span : next.span);
  if (name == "parse.lac") preferences_.corrects_lookahead = value == "full";
  if (name == "lr.default-reduction") {
    preferences_.default_reductions = ToId<DefaultReductions>(
        std::ranges::find(kDefaultReductionKeys, value) - kDefaultReductionKeys.begin());
  }
}

void Definitions::SetMethod(const std::string& value, const Span& span) {
  const std::string key = absl::AsciiStrToLower(value);
  if (!IsOneOf(key, {"lr(0)", "lalr", "ielr", "canonical-lr"})) {
    return diagnostics_.Error(span, "expected lalr, ielr or canonical-lr for lr.type");
  }
  preferences_.method = key == "lalr"    ? Method::kLalr
                        : key == "ielr"  ? Method::kIelr
                        : key == "lr(0)" ? Method::kLr0
                                         : Method::kLr1;
  if (key != value) {
    diagnostics_.Warn(span,
                      Cat(value, " is read as ", key, ", which is how Bison wants it written"));
  }
}

}  // namespace coppice::internal
