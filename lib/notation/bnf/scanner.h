// Cuts BNF or EBNF into lexemes. The two differ in their arrows and their punctuation.

#ifndef COPPICE_NOTATION_BNF_SCANNER_H_
#define COPPICE_NOTATION_BNF_SCANNER_H_

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "coppice/options.h"
#include "notation/lexeme.h"
#include "support/source.h"

namespace coppice::internal {

// With those that word processors make of `->` and `-->`; the last three are of their own fonts.
inline constexpr auto kArrows =
    std::to_array<std::string_view>({"->", "-->", "::=", "→", "⟶", "⇒", "⟹", "➔", "➝", "➞", "–>",
                                     "—>", "−>", "∷=", "\U0001F86A", "\uF0AE", "\uF0E0"});

inline bool IsArrow(std::string_view text) { return std::ranges::count(kArrows, text) > 0; }

struct ScannedText {
  std::vector<Lexeme> lexemes;          // The last is kEndOfText.
  std::vector<Span> trailing_comments;  // The `//` comments that follow something on their line.
};

ScannedText ScanBnf(const Source& source, Notation notation, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_BNF_SCANNER_H_
