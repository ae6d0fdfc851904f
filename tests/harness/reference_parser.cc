#include "harness/reference_parser.h"

#include <algorithm>
#include <utility>

namespace coppice::test {

ReferenceParser::ReferenceParser(const ToyGrammar& grammar, std::string input)
    : grammar_(grammar), input_(std::move(input)) {
  for (size_t start = input_.size() + 1; start-- > 0;) {
    for (bool grew = true; std::exchange(grew, false);) {
      for (const ToyRule& rule : grammar_.rules) {
        Places& known = ends_[rule.lhs - 'A'][start];
        const Places found = Ends(rule.rhs, start);
        grew |= (found & ~known) != 0;
        known |= found;
      }
    }
  }
}

ReferenceParser::Places ReferenceParser::Ends(std::string_view symbols, size_t start) const {
  Places places = 1U << start;
  for (char symbol : symbols) {
    Places next = 0;
    for (size_t at = start; places >> at != 0; ++at) {
      if ((places >> at & 1) == 0) continue;
      if (IsNonterminal(symbol)) next |= ends_[symbol - 'A'][at];
      if (input_[at] == symbol) next |= 2U << at;
    }
    places = next;
  }
  return places;
}

bool ReferenceParser::Derives(std::string_view symbols, size_t start, size_t end) const {
  return (Ends(symbols, start) >> end & 1) != 0;
}

// A symbol covers an offset if it derives the input from there on, and then perhaps more.
bool ReferenceParser::StartsSentence() const {
  const Places last = 1U << input_.size();
  Places covers[26] = {};
  for (size_t start = input_.size() + 1; start-- > 0;) {
    for (bool grew = true; std::exchange(grew, false);) {
      for (const ToyRule& rule : grammar_.rules) {
        if ((covers[rule.lhs - 'A'] >> start & 1) != 0) continue;
        const std::string_view rhs = rule.rhs;
        for (size_t dot = 0; dot <= rhs.size(); ++dot) {
          const Places next =
              dot < rhs.size() && IsNonterminal(rhs[dot]) ? covers[rhs[dot] - 'A'] : 0;
          if ((Ends(rhs.substr(0, dot), start) & (next | last)) == 0) continue;
          covers[rule.lhs - 'A'] |= 1U << start;
          grew = true;
        }
      }
    }
  }
  return (covers[0] & 1) != 0;
}

std::vector<size_t> ReferenceParser::Cuts(std::string_view symbols, size_t start,
                                          size_t end) const {
  std::vector<size_t> cuts;
  for (size_t cut = start; cut <= end; ++cut) {
    if (Derives(symbols.substr(0, 1), start, cut) && Derives(symbols.substr(1), cut, end)) {
      cuts.push_back(cut);
    }
  }
  return cuts;
}

std::optional<uint64_t> ReferenceParser::Count() {
  const uint64_t count = CountSymbol('A', 0, input_.size());
  return infinite_ ? std::nullopt : std::optional(count);
}

// Only spans that are in some tree come here, so one that meets itself can do so for ever.
uint64_t ReferenceParser::CountSymbol(char symbol, size_t start, size_t end) {
  if (!IsNonterminal(symbol)) return 1;
  const Span span = {symbol, start, end};
  if (counts_.contains(span)) return counts_[span];
  infinite_ |= !counting_.insert(span).second;
  if (infinite_) return 0;
  uint64_t count = 0;
  for (const ToyRule& rule : grammar_.rules) {
    if (rule.lhs == symbol) count += CountSequence(rule.rhs, start, end);
  }
  return counts_[span] = count;
}

uint64_t ReferenceParser::CountSequence(std::string_view symbols, size_t start, size_t end) {
  if (symbols.empty()) return start == end ? 1 : 0;
  uint64_t count = 0;
  for (size_t cut : Cuts(symbols, start, end)) {
    count += CountSymbol(symbols[0], start, cut) * CountSequence(symbols.substr(1), cut, end);
  }
  return count;
}

std::vector<std::string> ReferenceParser::Trees() const {
  std::vector<std::string> trees = TreesOfSymbol('A', 0, input_.size());
  std::sort(trees.begin(), trees.end());
  return trees;
}

std::vector<std::string> ReferenceParser::TreesOfSymbol(char symbol, size_t start,
                                                        size_t end) const {
  if (!IsNonterminal(symbol)) return {std::string(1, symbol)};
  std::vector<std::string> trees;
  for (const ToyRule& rule : grammar_.rules) {
    if (rule.lhs != symbol) continue;
    for (const std::string& children : TreesOfSequence(rule.rhs, start, end)) {
      trees.push_back(std::string{symbol, '('} + children + ")");
    }
  }
  return trees;
}

std::vector<std::string> ReferenceParser::TreesOfSequence(std::string_view symbols, size_t start,
                                                          size_t end) const {
  if (symbols.empty()) return std::vector<std::string>(start == end ? 1 : 0);
  std::vector<std::string> sequences;
  for (size_t cut : Cuts(symbols, start, end)) {
    const std::vector<std::string> rests = TreesOfSequence(symbols.substr(1), cut, end);
    for (const std::string& first : TreesOfSymbol(symbols[0], start, cut)) {
      for (const std::string& rest : rests) {
        sequences.push_back(rest.empty() ? first : (first + " ").append(rest));
      }
    }
  }
  return sequences;
}

}  // namespace coppice::test
