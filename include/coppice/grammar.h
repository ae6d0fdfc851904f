// A context-free grammar, with its tokens and declarations.
//
//   absl::StatusOr<coppice::Grammar> grammar = coppice::Grammar::FromText("E -> E + n | n");
//   grammar->RuleText(coppice::RuleId{1});  // "E -> E + n"
//
// A Grammar is immutable, cheap to copy, and may be shared between threads.

#ifndef COPPICE_GRAMMAR_H_
#define COPPICE_GRAMMAR_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/diagnostic.h"
#include "coppice/options.h"

namespace coppice {

namespace internal {
struct Access;
struct GrammarData;
}  // namespace internal

// Symbols count from 0, terminals first. Symbol 0 is `$end`, the end of input.
enum class SymbolId : uint32_t {};

// Rule 0 is `$accept -> start $end`. The others follow in the order of the text, each alternative
// a rule of its own and followed by the helper rules that its EBNF operators need. Rules that no
// sentence can use are left out.
enum class RuleId : uint32_t {};

// What the notations and the builder make, with EBNF lowered to plain rules.
class Grammar {
 public:
  // These read any notation. On failure, DiagnosticsOf(status) has every fault that was found.
  static absl::StatusOr<Grammar> FromText(std::string_view text, const Options& options = {});
  static absl::StatusOr<Grammar> FromFile(const std::string& path, const Options& options = {});

  // Warnings about unused parts of the grammar, and about text whose author may have meant
  // something else.
  std::span<const Diagnostic> warnings() const;

  // An id that is passed to the functions below must be less than its count.
  size_t symbol_count() const;
  size_t terminal_count() const;
  size_t rule_count() const;

  // A symbol's name is unique: the declared name where there is one, else the spelling, kept in
  // its quotes where it would collide with another name. FindSymbol goes the other way.
  std::string_view name(SymbolId symbol) const;
  std::optional<SymbolId> FindSymbol(std::string_view name) const;

  // The symbols that a parse may start from. The first is the default.
  std::span<const SymbolId> entry_points() const;

  // Whether `%bytes` makes its input raw bytes, and not UTF-8.
  bool takes_bytes() const;

  // The two sides of a plain rule. The right side may end in an EBNF helper nonterminal.
  SymbolId lhs(RuleId rule) const;
  std::span<const SymbolId> rhs(RuleId rule) const;

  // The rule as it was written, with its EBNF operators. For a helper rule, this is the written
  // rule that it was made from.
  std::string RuleText(RuleId rule) const;

 private:
  friend struct internal::Access;
  explicit Grammar(std::shared_ptr<const internal::GrammarData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::GrammarData> data_;
};

// What PrintGrammar, in rewrite.h, gives.
struct GrammarText {
  std::string text;                  // Grammar::FromText loads it.
  std::vector<Diagnostic> warnings;  // What the notation has no way to say.
};

}  // namespace coppice

#endif  // COPPICE_GRAMMAR_H_
