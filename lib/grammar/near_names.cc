#include "grammar/near_names.h"

#include <algorithm>
#include <string>
#include <vector>

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

using Mentions = std::vector<const Atom*>;

bool DifferInCaseAlone(std::string_view a, std::string_view b) {
  return a.size() == b.size() &&
         std::ranges::equal(CodePoints(a), CodePoints(b), {}, FoldCase, FoldCase);
}

// In books `a` and `A`, or `a1` and `A1`, have nothing to do with each other.
bool IsOneLetter(std::string_view name) {
  return std::ranges::count_if(CodePoints(name), IsLetter) < 2 && !name.ends_with('\'');
}

// Whether the rule is named after the terminal, as in `Num -> num`, `If -> if E then S | S` and
// `Or -> Or or And | And`. `Sum -> sum + n | n` and `List -> list Item | Item` are slips.
bool IsNamedAfter(std::string_view rule, std::string_view terminal, const Draft& draft) {
  std::vector<Mentions> alternatives;
  for (const RuleDraft& one : draft.rules) {
    if (one.lhs.text != rule) continue;
    Mentions& atoms = alternatives.emplace_back();
    ForEachAtom(one.rhs, [&](const Atom& atom) { atoms.push_back(&atom); });
  }
  const auto has = [](const Mentions& atoms, std::string_view name) {
    return std::ranges::count(atoms, name, &Atom::text) > 0;
  };
  const auto is_rest_of = [](const Mentions& rest, const Mentions& whole) {
    return !rest.empty() &&
           std::ranges::equal(rest, std::span(whole).subspan(1), {}, &Atom::text, &Atom::text);
  };
  const auto is_keyword_of = [&](const Mentions& atoms) {
    if (!has(atoms, terminal)) return false;
    if (atoms.size() == 1 || has(atoms, rule)) return true;
    const std::string& next = atoms[1]->text;
    return atoms[0]->text == terminal &&
           (IsWordCharacter(CharacterAt(next, 0).code) || next.find_first_of("([{;") == 0) &&
           std::ranges::none_of(alternatives,
                                [&](const Mentions& other) { return is_rest_of(other, atoms); });
  };
  return !alternatives.empty() &&
         (std::ranges::all_of(alternatives, [&](const auto& one) { return has(one, terminal); }) ||
          std::ranges::any_of(alternatives, is_keyword_of));
}

}  // namespace

bool IsInCapitals(std::string_view name) {
  const std::u32string codes = CodePoints(name);
  return std::ranges::any_of(codes, IsUpperCase) && std::ranges::none_of(codes, IsLowerCase);
}

std::string_view NameMeant(std::string_view terminal, std::span<const std::string_view> known,
                           const Draft& draft) {
  const auto twin = std::ranges::find_if(
      known, [&](std::string_view name) { return DifferInCaseAlone(name, terminal); });
  if (twin != known.end()) {
    return IsOneLetter(terminal) || IsNamedAfter(*twin, terminal, draft) ? "" : *twin;
  }
  // Words are near each other by chance if they are short, or are written in different styles.
  const std::string_view nearest = terminal.size() < 4 ? "" : NearestWord(terminal, known);
  const bool is_alike = !nearest.empty() && nearest[0] == terminal[0] &&
                        IsInCapitals(terminal) == IsInCapitals(nearest);
  return is_alike ? nearest : "";
}

}  // namespace coppice::internal
