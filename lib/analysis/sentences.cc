#include "analysis/sentences.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "engine/session.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "grammar/wording.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

// Making, sorting and keeping a string takes about as long as this many steps of other searches.
constexpr size_t kStepsPerString = 8;

std::string PackTerminal(SymbolId terminal) {
  std::string bytes;
  uint32_t rest = Raw(terminal);
  for (; rest >= 0x80; rest >>= 7) bytes += static_cast<char>(rest | 0x80);
  return bytes += static_cast<char>(rest);
}

Sentence UnpackSentence(std::string_view bytes) {
  Sentence sentence;
  uint32_t value = 0;
  int shift = 0;
  for (const char byte : bytes) {
    value |= static_cast<uint32_t>(byte & 0x7F) << shift;
    shift = (byte & 0x80) != 0 ? shift + 7 : 0;
    if (shift == 0) sentence.push_back(SymbolId{std::exchange(value, 0)});
  }
  return sentence;
}

// For a symbol with finitely many sentences. A rule that comes round to its own symbol adds
// nothing.
uint64_t LongestLength(const GrammarData& grammar, SymbolId start) {
  IdVector<SymbolId, uint64_t> longest(grammar.symbols.size());
  ForEachComponent(UsesOf(grammar), [&](std::span<const SymbolId> members, bool /*cyclic*/) {
    uint64_t most = grammar.IsTerminal(members[0]) ? 1 : 0;
    for (SymbolId member : members) {
      for (RuleId rule : grammar.rules_of[member]) {
        uint64_t sum = 0;
        for (SymbolId symbol : grammar.rules[rule].rhs) {
          sum = std::min(sum + longest[symbol], ShortestSentences::kVeryLong);
        }
        most = std::max(most, sum);
      }
    }
    for (SymbolId member : members) longest[member] = most;
  });
  return longest[start];
}

}  // namespace

SentenceLister::SentenceLister(const GrammarData& grammar, SymbolId start)
    : grammar_(grammar),
      shortest_(grammar),
      start_(PartId{Raw(start)}),
      context_(grammar.symbols.size() + grammar.rule_of.size(), UINT64_MAX),
      strings_(context_.size()) {
  if (!InfiniteSymbols(grammar)[start]) longest_ = LongestLength(grammar, start);
  FindContexts(start);
  const IdVector<ItemId, bool> nullable_rest = NullableRests(grammar);
  same_length_ = Jagged<PartId, PartId>::Collect(context_.size(), [&](auto add) {
    for (RuleId rule : grammar.rules.ids()) {
      add(PartId{Raw(grammar.rules[rule].lhs)}, PartOf(grammar.first_item[rule]));
    }
    for (ItemId item : grammar.after_dot.ids()) {
      const SymbolId next = grammar.after_dot[item];
      if (next != kNone<SymbolId> && nullable_rest[Advanced(item)]) {
        add(PartOf(item), PartId{Raw(next)});
      }
      if (next != kNone<SymbolId> && grammar.nullable[next]) {
        add(PartOf(item), PartOf(Advanced(item)));
      }
    }
  });
  ForEachComponent(same_length_, [&](std::span<const PartId> members, bool /*cyclic*/) {
    order_.emplace_back(members.begin(), members.end());
  });
  // In each round the parts with more context get shorter strings, which the others may need.
  std::ranges::stable_sort(order_, std::greater(), [&](const std::vector<PartId>& members) {
    return context_[members[0]];
  });
}

void SentenceLister::FindContexts(SymbolId start) {
  using Reached = std::pair<uint64_t, PartId>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  for (queue.emplace(0, PartId{Raw(start)}); !queue.empty();) {
    const auto [around, part] = queue.top();
    queue.pop();
    if (context_[part] != UINT64_MAX) continue;
    context_[part] = around;
    if (Raw(part) < grammar_.symbols.size()) {
      for (RuleId rule : grammar_.rules_of[SymbolId{Raw(part)}]) {
        queue.emplace(around, PartOf(grammar_.first_item[rule]));
      }
    } else if (const ItemId item = ItemOf(part); grammar_.after_dot[item] != kNone<SymbolId>) {
      const auto rest =
          std::span(grammar_.rules[grammar_.rule_of[item]].rhs).subspan(grammar_.DotOf(item));
      queue.emplace(around + shortest_.LengthOf(rest.subspan(1)), PartId{Raw(rest[0])});
      queue.emplace(around + shortest_.LengthOf(rest[0]), PartOf(Advanced(item)));
    }
  }
}

void SentenceLister::Gather(PartId part, size_t length, Strings& strings, Budget& budget) const {
  const auto known = [&](PartId of, size_t size) {
    return size < strings_[of].size() ? std::span(strings_[of][size]) : std::span<const Packed>();
  };
  for (PartId same : same_length_[part]) {
    if (budget.Spend(kStepsPerString * known(same, length).size())) {
      strings.insert(strings.end(), known(same, length).begin(), known(same, length).end());
    }
  }
  if (Raw(part) < grammar_.symbols.size()) {
    const SymbolId symbol{Raw(part)};
    if (grammar_.IsTerminal(symbol) && length == 1 && symbol != kEnd &&
        !grammar_.symbols[symbol].is_error_token) {
      strings.push_back(PackTerminal(symbol));
    }
    if (length == 0 && grammar_.nullable[symbol]) strings.emplace_back();
    return;
  }
  const SymbolId head = grammar_.after_dot[ItemOf(part)];
  if (head == kNone<SymbolId>) return strings.resize(strings.size() + (length == 0 ? 1 : 0));
  for (size_t split = 1; split < length && budget.Spend(); ++split) {
    const std::span<const Packed> tails = known(PartOf(Advanced(ItemOf(part))), length - split);
    for (const Packed& front : known(PartId{Raw(head)}, tails.empty() ? SIZE_MAX : split)) {
      if (!budget.Spend(kStepsPerString * tails.size() * (1 + length / 16))) return;
      for (const Packed& tail : tails) strings.push_back(front + tail);
    }
  }
}

std::optional<std::vector<Sentence>> SentenceLister::Next(Budget& budget) {
  for (const std::vector<PartId>& members : order_) {
    if (!budget.Spend()) return std::nullopt;
    if (context_[members[0]] > length_) continue;
    Strings strings;
    for (PartId part : members) Gather(part, length_ - context_[members[0]], strings, budget);
    SortUnique(strings);
    if (!budget.Spend(kStepsPerString * strings.size() * (members.size() - 1))) return std::nullopt;
    for (PartId part : members) strings_[part].push_back(strings);
  }
  std::vector<Sentence> sentences;
  for (const Packed& packed : strings_[start_][length_]) {
    sentences.push_back(UnpackSentence(packed));
  }
  ++length_;
  return sentences;
}

std::optional<Sentence> RandomSentence(const GrammarData& grammar,
                                       const ShortestSentences& shortest, SymbolId start,
                                       size_t length, std::mt19937_64& random) {
  // Expanding at random places lets every part of the sentence grow, not just its start.
  Sentence form = {start};
  uint64_t least = shortest.LengthOf(start);
  for (size_t tries = 0; tries < 20 * length && least < length && !form.empty(); ++tries) {
    const auto place = form.begin() + static_cast<ptrdiff_t>(random() % form.size());
    if (grammar.IsTerminal(*place)) continue;
    const std::span<const RuleId> rules = grammar.rules_of[*place];
    const std::vector<SymbolId>& rhs = grammar.rules[rules[random() % rules.size()]].rhs;
    const uint64_t grown = least - shortest.LengthOf(*place) + shortest.LengthOf(rhs);
    const auto is_open = [&](SymbolId symbol) { return !grammar.IsTerminal(symbol); };
    const bool would_end = std::ranges::none_of(rhs, is_open) &&
                           std::ranges::count_if(form, is_open) == 1 && tries < 10 * length;
    if (grown > 2 * length || would_end) continue;
    least = grown;
    form.insert(form.erase(place), rhs.begin(), rhs.end());
  }
  if (least > 100 * length) return std::nullopt;
  Sentence sentence;
  shortest.Append(form, SIZE_MAX, sentence);
  return std::ranges::count(sentence, kEnd) == 0 ? std::optional(sentence) : std::nullopt;
}

std::string SentenceText(const GrammarData& grammar, const Sentence& sentence) {
  return sentence.empty() ? "the empty input" : SymbolsText(grammar, sentence);
}

ParseResult ParseSentence(const Parser& parser, std::span<const SymbolId> sentence,
                          SymbolId start) {
  PushParser push = *parser.Begin({.start = parser.grammar().name(start)});
  for (SymbolId terminal : sentence) {
    if (!push.Push(terminal, parser.grammar().name(terminal))) {
      return Access::Results::Make(absl::InvalidArgumentError("not a sentence"));
    }
    push.Skip(" ");
  }
  return std::move(push).Finish();
}

bool Accepts(const Parser& parser, std::span<const SymbolId> sentence, SymbolId start) {
  const std::span<const SymbolId> entry_points = parser.grammar().entry_points();
  Session session(DataOf(parser),
                  ToId<StateId>(std::ranges::find(entry_points, start) - entry_points.begin()),
                  nullptr);
  Outcome outcome = Outcome::kShifted;
  for (uint32_t i = 0; outcome == Outcome::kShifted; ++i) {
    outcome = session.driver().Take({i < sentence.size() ? sentence[i] : kEnd, i, i + 1});
  }
  return outcome == Outcome::kAccepted;
}

}  // namespace coppice::internal
