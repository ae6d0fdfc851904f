// How methods and conflicts read in dumps and messages.

#ifndef COPPICE_TABLE_CONFLICT_WORDING_H_
#define COPPICE_TABLE_CONFLICT_WORDING_H_

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "coppice/table.h"
#include "table/table_data.h"

namespace coppice::internal {

// In the order of their enums. The keys are those of the command line and of JSON.
inline constexpr std::array<std::string_view, 6> kMethodKeys = {"lr0",  "slr", "lalr",
                                                                "ielr", "lr1", "ll"};
inline constexpr std::array<std::string_view, 5> kMethodTitles = {"LR(0)", "SLR(1)", "LALR(1)",
                                                                  "IELR(1)", "LR(1)"};
inline constexpr std::array<std::string_view, 3> kPolicyKeys = {"glr", "yacc", "error"};
inline constexpr std::array<std::string_view, 6> kResolutionKeys = {
    "", "precedence", "associativity", "priority", "default", "greed"};

inline std::string_view KindOf(const Conflict& conflict) {
  return conflict.shift ? "shift/reduce" : "reduce/reduce";
}

// "LALR(1)", "LL(2)".
std::string MethodTitle(const TableData& table);

// Of the conflicts that declarations left open.
ConflictCounts CountOpen(const TableData& table);

// "2 shift/reduce and 0 reduce/reduce".
std::string CountsText(const ConflictCounts& counts);

// The method, the sizes and the conflicts, in a line.
std::string Summary(const TableData& table);

// One line for each action, in terms of the written rules: `shift   E -> E • + E`.
std::vector<std::string> ActionLines(const TableData& table, const Conflict& conflict);

// The advice for a conflict that no declaration should resolve.
std::string LeaveToGlr(const TableData& table);

// The place of the conflict's first rule.
Span PlaceOf(const GrammarData& grammar, const Conflict& conflict);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_CONFLICT_WORDING_H_
