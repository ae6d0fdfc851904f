#include "rewrite/mapping.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "forest/forest_data.h"
#include "grammar/shortest.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// A group leaves no node, so a tree does not say how a node's children fit its rule. This finds a
// way, by a depth-first search that never comes to one place twice.
class GroupMatcher {
 public:
  GroupMatcher(const GrammarData& grammar, const SymbolFlags& inlined)
      : grammar_(grammar), inlined_(inlined) {}

  // Fills `path` with the rules of the groups in pre-order, and kNone for each child among them.
  bool Match(RuleId rule, const Symbols& children, size_t most_steps, std::vector<RuleId>& path) {
    path.clear();
    absl::flat_hash_set<std::pair<RestId, size_t>> seen;
    std::vector<Try> tries = {{RestAt(grammar_.first_item[rule], kNone<RestId>), 0, 0, rule}};
    while (!tries.empty() && seen.size() <= most_steps) {
      const auto [rest, taken, path_size, step] = tries.back();
      tries.pop_back();
      if (!seen.emplace(rest, taken).second) continue;
      path.resize(path_size);
      path.push_back(step);
      if (rest == kNone<RestId>) {
        if (taken == children.size()) return true;
        continue;
      }
      const auto [item, outer] = rests_[rest];
      const SymbolId next = grammar_.after_dot[item];
      const RestId after = RestAt(Advanced(item), outer);
      if (inlined_[next]) {
        const std::span<const RuleId> options = grammar_.rules_of[next];
        for (size_t i = options.size(); i-- > 0;) {
          const RuleId option = options[i];
          tries.push_back({RestAt(grammar_.first_item[option], after), taken, path.size(), option});
        }
      } else if (taken < children.size() && children[taken] == next) {
        tries.push_back({after, taken + 1, path.size(), kNone<RuleId>});
      }
    }
    return false;
  }

 private:
  // What is still to match: the rest of an item, and then of those around it. kNone for nothing.
  enum class RestId : uint32_t {};
  using Rest = std::pair<ItemId, RestId>;

  struct Try {
    RestId rest;
    size_t taken;
    size_t path_size;
    RuleId step;
  };

  RestId RestAt(ItemId item, RestId outer) {
    if (grammar_.after_dot[item] == kNone<SymbolId>) return outer;
    const auto [found, is_new] = ids_.try_emplace({item, outer});
    if (is_new) found->second = rests_.Add({item, outer});
    return found->second;
  }

  const GrammarData& grammar_;
  const SymbolFlags& inlined_;
  IdVector<RestId, Rest> rests_;
  absl::flat_hash_map<Rest, RestId> ids_;
};

// Calls `token(symbol)` and `dot(rule, dot)` for each token of a derivation and each place in its
// rules, from left to right.
template <typename OnToken, typename OnDot>
void WalkDerivation(const GrammarData& grammar, std::span<const RuleId> derivation, OnToken token,
                    OnDot dot) {
  const RuleId* next = derivation.data();
  for (std::vector<ItemId> items = {grammar.first_item[*next++]}; !items.empty();) {
    const ItemId item = items.back();
    const SymbolId symbol = grammar.after_dot[item];
    dot(grammar.rule_of[item], grammar.DotOf(item));
    if (symbol == kNone<SymbolId>) {
      items.pop_back();
      continue;
    }
    items.back() = Advanced(item);
    if (grammar.IsTerminal(symbol)) {
      token(symbol);
    } else {
      items.push_back(grammar.first_item[*next++]);
    }
  }
}

// The stack of the parser that marks drive. Each tree on it is its own derivation, as a linked
// list, so a reduction only joins lists.
class Reducer {
 public:
  Reducer(const GrammarData& grammar, size_t most_nodes)
      : grammar_(grammar), most_nodes_(most_nodes) {}

  void Shift() { stack_.emplace_back(); }

  void Obey(const Mark& mark) {
    const auto top = stack_.end() - mark.depth;
    if (mark.rule == kNone<RuleId>) {
      stack_.insert(top, EmptyTree(mark.empty));
      return;
    }
    const auto first = top - grammar_.rules[mark.rule].rhs.size();
    List tree = ListOf(mark.rule);
    std::for_each(first, top, [&](const List& child) { Join(tree, child); });
    stack_.insert(stack_.erase(first, top), tree);
  }

  bool overflowed() const { return cells_.size() > most_nodes_; }

  std::vector<RuleId> Derivation() const {
    std::vector<RuleId> rules;
    rules.reserve(cells_.size());
    for (CellId id = stack_.back().first; id != kNone<CellId>; id = cells_[id].next) {
      rules.push_back(cells_[id].rule);
    }
    return rules;
  }

 private:
  enum class CellId : uint32_t {};

  struct Cell {
    RuleId rule;
    CellId next;
  };

  // A token's is empty.
  struct List {
    CellId first = kNone<CellId>;
    CellId last = kNone<CellId>;
  };

  List ListOf(RuleId rule) {
    const CellId cell = cells_.Add({rule, kNone<CellId>});
    return {cell, cell};
  }

  void Join(List& list, const List& more) {
    if (more.first == kNone<CellId>) return;
    (list.first == kNone<CellId> ? list.first : cells_[list.last].next) = more.first;
    list.last = more.last;
  }

  List EmptyTree(SymbolId symbol) {
    if (!shortest_) shortest_.emplace(grammar_);
    List tree;
    for (Symbols pending = {symbol}; !pending.empty() && !overflowed();) {
      const RuleId rule = shortest_->RuleOf(pending.back());
      pending.pop_back();
      Join(tree, ListOf(rule));
      const Symbols& rhs = grammar_.rules[rule].rhs;
      pending.insert(pending.end(), rhs.rbegin(), rhs.rend());
    }
    return tree;
  }

  const GrammarData& grammar_;
  size_t most_nodes_;
  std::optional<ShortestSentences> shortest_;
  IdVector<CellId, Cell> cells_;
  std::vector<List> stack_;
};

// Turns a derivation in the revision into one in the revision before it.
bool Undo(const Revision& revision, size_t most_nodes, std::vector<RuleId>& derivation) {
  Reducer reducer(revision.before->grammar, most_nodes);
  WalkDerivation(
      revision.grammar, derivation, [&](SymbolId /*terminal*/) { reducer.Shift(); },
      [&](RuleId rule, size_t dot) {
        const std::span<const Mark> marks = revision.marks[rule];
        for (auto mark = std::ranges::lower_bound(marks, dot, {}, &Mark::at);
             mark != marks.end() && mark->at == dot; ++mark) {
          reducer.Obey(*mark);
        }
      });
  if (reducer.overflowed()) return false;
  derivation = reducer.Derivation();
  return true;
}

std::pair<bool, std::string> KeyOfAtom(const Atom& atom) {
  return {atom.is_name(), Cat(atom.kind == Atom::Kind::kCharacter ? "'" : "\"", atom.text)};
}

}  // namespace

Mapping::Mapping(std::shared_ptr<const Outline> outline, RevisionPtr last,
                 const WrittenDraft& written, const GrammarData& result)
    : outline_(std::move(outline)), last_(std::move(last)), inlined_(written.inlined) {
  for (const Rule& rule : result.rules) rules_.Add(written.rules[rule.origin]);
  absl::flat_hash_map<std::pair<bool, std::string>, SymbolId> by_atom;
  for (SymbolId id : written.atoms.ids()) by_atom.emplace(KeyOfAtom(written.atoms[id]), id);
  // What the draft has no atom for is `$end`, or stands in no tree.
  for (const Symbol& symbol : result.symbols) symbols_.Add(by_atom[KeyOfAtom(symbol.mention)]);
}

bool Mapping::Read(const Tree& tree, Derivation& derivation, std::vector<Node>& tokens) const {
  const GrammarData& grammar = last_->grammar;
  GroupMatcher matcher(grammar, inlined_);
  Symbols row;
  Derivation path;
  // Each is a rule to note, or else the next of the nodes to open.
  Derivation pending = {kNone<RuleId>};
  std::vector<Node> nodes = {tree.root()};
  while (!pending.empty()) {
    const RuleId step = pending.back();
    pending.pop_back();
    if (step != kNone<RuleId>) {
      derivation.push_back(step);
      continue;
    }
    const Node node = nodes.back();
    nodes.pop_back();
    if (node.is_token()) {
      tokens.push_back(node);
      continue;
    }
    std::vector<Node> children = node.children();
    std::erase_if(children, [](const Node& child) { return child.is_skipped(); });
    nodes.insert(nodes.end(), children.rbegin(), children.rend());
    row.clear();
    for (const Node& child : children) row.push_back(symbols_[child.symbol()]);
    const RuleId rule = rules_[*node.rule()];
    if (row == grammar.rules[rule].rhs) {
      pending.insert(pending.end(), row.size(), kNone<RuleId>);
      pending.push_back(rule);
    } else if (matcher.Match(rule, row, DataOf(tree).max_nodes, path)) {
      pending.insert(pending.end(), path.rbegin(), path.rend());
    } else {
      return false;
    }
  }
  return true;
}

Tree Mapping::Write(const Derivation& derivation, const std::vector<Node>& tokens,
                    const ForestData& input) const {
  const auto tree = std::make_shared<ForestData>(tree_tables_, input.source, input.max_nodes);
  const auto damage = std::make_shared<Damage>();
  if (input.damage != nullptr) {
    damage->skipped = input.damage->skipped;
    tree->damage = damage;
  }
  const GrammarData& grammar = outline_->revision->grammar;
  const auto written = [&] { return static_cast<uint32_t>(tree->entries.size()); };
  auto next = tokens.begin();
  std::vector<uint32_t> firsts;
  WalkDerivation(
      grammar, derivation,
      [&](SymbolId terminal) {
        const auto start = static_cast<uint32_t>(next->start());
        const auto end = static_cast<uint32_t>(next->end());
        if (next++->is_missing()) damage->missing.emplace_back(end, terminal);
        tree->entries.Add({Entry::Tag(Entry::Kind::kToken, Raw(terminal)), start, end});
      },
      [&](RuleId rule, size_t dot) {
        if (outline_->written[rule] == kNone<RuleId>) return;
        if (dot == 0) firsts.push_back(written());
        if (dot < grammar.rules[rule].rhs.size()) return;
        const size_t next_start =
            next == tokens.end() ? input.source->text().size() : next->start();
        tree->entries.Add(Entry::OfRule(Raw(outline_->written[rule]), firsts.back(), written(),
                                        static_cast<uint32_t>(next_start), tree->end()));
        firsts.pop_back();
      });
  tree->root = NodeRef{written() - 1};
  tree->Seal();
  return Access::Wrap<Tree>(tree);
}

absl::StatusOr<Tree> Mapping::Restore(const Tree& tree) const {
  const ForestData& input = DataOf(tree);
  Derivation derivation;
  std::vector<Node> tokens;
  if (!Read(tree, derivation, tokens)) return input.TooLarge();
  for (const Revision* revision = last_.get(); revision->before;
       revision = revision->before.get()) {
    if (!Undo(*revision, input.max_nodes, derivation)) return input.TooLarge();
  }
  return Write(derivation, tokens, input);
}

}  // namespace coppice::internal
