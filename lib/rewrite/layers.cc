#include "rewrite/layers.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "rewrite/variants.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

enum class LayerId : uint32_t {};

// A rule of the grammar, with a layer for each symbol. A terminal is a layer of its own.
using Instance = std::pair<RuleId, std::vector<LayerId>>;
using Instances = std::vector<Instance>;  // Sorted.

struct Layer {
  SymbolId symbol{};
  Instances instances{};
  SymbolId lhs = kNone<SymbolId>;  // In the new revision.
};

class LayerBuilder {
 public:
  LayerBuilder(const Outline& outline, const Variants& variants)
      : outline_(outline),
        grammar_(outline.grammar()),
        variants_(variants),
        pass_(outline.revision) {}

  // Starts from a layer for each symbol, and splits layers until the variants in each agree.
  bool Merge() {
    constexpr size_t kMostSteps = 100'000'000;
    const Usefulness useful(variants_.rules,
                            TerminalFlags(grammar_.terminal_count, variants_.symbol_of.size()),
                            variants_.entry_points);
    std::vector<const Rule*> rules;
    for (const Rule& rule : variants_.rules) {
      if (useful.IsUseful(rule)) rules.push_back(&rule);
    }
    for (SymbolId symbol : variants_.symbol_of) layer_of_.Add(LayerId{Raw(symbol)});
    for (size_t steps = 0; steps < kMostSteps; steps += rules.size()) {
      IdVector<SymbolId, Instances> instances(layer_of_.size());
      for (const Rule* rule : rules) {
        Instance& instance = instances[rule->lhs].emplace_back();
        instance.first = ToId<RuleId>(rule->origin);
        for (SymbolId used : rule->rhs) instance.second.push_back(layer_of_[used]);
      }
      const size_t count = layers_.size();
      Split(instances);
      if (layers_.size() == count) return true;
    }
    return false;
  }

  // An entry point that is left with no sentence, or kNone.
  SymbolId EmptyEntryPoint() const {
    for (SymbolId entry : variants_.entry_points) {
      if (layers_[layer_of_[entry]].instances.empty()) return variants_.symbol_of[entry];
    }
    return kNone<SymbolId>;
  }

  RevisionPtr Write() {
    IdVector<SymbolId, std::vector<LayerId>> families(grammar_.symbols.size());
    for (LayerId id : layers_.ids()) {
      if (grammar_.IsTerminal(layers_[id].symbol)) layers_[id].lhs = layers_[id].symbol;
      if (!layers_[id].instances.empty()) families[layers_[id].symbol].push_back(id);
    }
    for (SymbolId entry : variants_.entry_points) {
      layers_[layer_of_[entry]].lhs = variants_.symbol_of[entry];
    }
    Symbols split;
    for (SymbolId symbol : grammar_.nonterminals()) {
      Name(symbol, families[symbol]);
      if (families[symbol].size() > 1) split.push_back(symbol);
    }
    for (const std::vector<LayerId>& family : families) {
      for (LayerId id : family) WriteLayer(layers_[id], family);
    }
    for (SymbolId group : IdRange<SymbolId>(grammar_.symbols.size(), pass_.old().symbols.size())) {
      pass_.Keep(group);
    }
    return pass_.Finish(split.empty() ? "declarations that need no layers"
                                      : Cat("declarations that choose among the trees of ",
                                            outline_.revision->NamesOf(split)));
  }

 private:
  // Layers are numbered in the order of their first variants, so a stable split renumbers nothing.
  void Split(IdVector<SymbolId, Instances>& instances) {
    absl::flat_hash_map<std::pair<SymbolId, Instances>, LayerId> ids;
    layers_ = {};
    for (SymbolId variant : layer_of_.ids()) {
      Instances& own = instances[variant];
      SortUnique(own);
      const auto [found, is_new] = ids.try_emplace({variants_.symbol_of[variant], std::move(own)});
      if (is_new) found->second = layers_.Add({found->first.first, found->first.second});
      layer_of_[variant] = found->second;
    }
  }

  // The rules that all the layers have are written once, in a layer of their own if need be.
  void AddCommonLayer(SymbolId symbol, std::vector<LayerId>& family) {
    Instances common = layers_[family[0]].instances;
    for (LayerId id : family) {
      std::erase_if(common, [&](const Instance& instance) {
        return !std::ranges::binary_search(layers_[id].instances, instance);
      });
    }
    if (common.size() > 1 && common != layers_[family.back()].instances) {
      family.push_back(layers_.Add({symbol, std::move(common)}));
    }
  }

  // The name that textbooks have for an expression's layer, where they have one for each.
  static std::optional<std::string> CustomaryName(const std::string& name, size_t index,
                                                  size_t count) {
    constexpr std::array kNames = {"Term", "Factor", "Primary"};
    const std::string lower = absl::AsciiStrToLower(name);
    if (count > kNames.size() ||
        !(lower == "e" || lower == "exp" || lower == "expr" || lower == "expression")) {
      return std::nullopt;
    }
    const std::string word = std::string(kNames[index]).substr(0, name == "E" ? 1 : name.npos);
    return name == lower ? absl::AsciiStrToLower(word) : word;
  }

  // Puts the widest layer first. That, or the one that is an entry point, keeps the symbol's name.
  void Name(SymbolId symbol, std::vector<LayerId>& family) {
    if (family.empty()) return;
    std::ranges::stable_sort(family, std::greater(),
                             [&](LayerId id) { return layers_[id].instances.size(); });
    const bool is_helper = grammar_.symbols[symbol].is_helper;
    if (!is_helper) AddCommonLayer(symbol, family);
    if (!is_helper && std::ranges::count(grammar_.entry_points, symbol) == 0) {
      layers_[family[0]].lhs = symbol;
    }
    size_t index = 0;
    for (LayerId id : family) {
      if (layers_[id].lhs != kNone<SymbolId>) continue;
      layers_[id].lhs = pass_.Derive(symbol, "_");
      Symbol& layer = pass_.symbol(layers_[id].lhs);
      layer.is_helper = is_helper;
      layer.name = CustomaryName(grammar_.symbols[symbol].name, index++, family.size() - 1)
                       .value_or(layer.name);
    }
  }

  // Whether the instance is the whole of its written rule, over symbols that keep their names.
  bool IsAsWritten(const Instance& host) const {
    absl::flat_hash_set<LayerId> seen;
    for (std::vector<const Instance*> pending = {&host}; !pending.empty();) {
      const Instance& instance = *pending.back();
      pending.pop_back();
      for (LayerId id : instance.second) {
        const Layer& layer = layers_[id];
        if (layer.lhs == layer.symbol || !seen.insert(id).second) continue;
        if (!grammar_.symbols[layer.symbol].is_helper ||
            !std::ranges::equal(layer.instances, grammar_.rules_of[layer.symbol], {},
                                &Instance::first)) {
          return false;
        }
        for (const Instance& inner : layer.instances) pending.push_back(&inner);
      }
    }
    return true;
  }

  void WriteLayer(const Layer& layer, const std::vector<LayerId>& family) {
    Instances own = layer.instances;
    Symbols inner;
    for (LayerId id : family) {
      const Instances& part = layers_[id].instances;
      if (grammar_.symbols[layer.symbol].is_helper || part.size() >= layer.instances.size() ||
          !std::ranges::includes(own, part)) {
        continue;
      }
      inner.push_back(layers_[id].lhs);
      std::erase_if(own,
                    [&](const Instance& one) { return std::ranges::binary_search(part, one); });
    }
    for (const Instance& instance : own) {
      const RuleId grouped = outline_.grouped[instance.first];
      const bool is_as_written = grouped != kNone<RuleId> && IsAsWritten(instance);
      Body body = pass_.BodyOf(is_as_written ? grouped : instance.first);
      for (size_t i = 0; !is_as_written && i < body.symbols.size(); ++i) {
        body.symbols[i] = layers_[instance.second[i]].lhs;
      }
      pass_.Add(layer.lhs, std::move(body));
      pass_.latest().priority = 0;
      pass_.latest().precedence = {};
    }
    for (SymbolId symbol : inner) pass_.Add(layer.lhs, {{symbol}});
  }

  const Outline& outline_;
  const GrammarData& grammar_;
  const Variants& variants_;
  Pass pass_;
  IdVector<SymbolId, LayerId> layer_of_;  // By variant.
  IdVector<LayerId, Layer> layers_;
};

// An entry point after which the end of input has lost to a reduction, or kNone.
SymbolId UnacceptedEntryPoint(const TableData& table) {
  const Symbols& entries = table.grammar().entry_points;
  for (size_t i = 0; i < entries.size(); ++i) {
    const StateId after = table.automaton.Goto(ToId<StateId>(i), entries[i]);
    if (table.automaton.Shift(after, kEnd) == kNone<StateId>) return entries[i];
  }
  return kNone<SymbolId>;
}

}  // namespace

absl::StatusOr<RevisionPtr> Layered(const Outline& outline, const TableData& table,
                                    const IdVector<RuleId, bool>& exempt) {
  const std::optional<Variants> variants = FindVariants(table, exempt);
  if (!variants) return RevisionPtr();
  LayerBuilder builder(outline, *variants);
  if (!builder.Merge()) return RevisionPtr();
  const SymbolId empty = std::min(builder.EmptyEntryPoint(), UnacceptedEntryPoint(table));
  if (empty == kNone<SymbolId>) return builder.Write();
  const Symbol& entry = outline.grammar().symbols[empty];
  return StatusOf({MakeDiagnostic(Severity::kError, entry.span,
                                  Cat("the declarations leave ", entry.written, " no sentence"))});
}

}  // namespace coppice::internal
