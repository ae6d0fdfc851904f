#include "coppice/ast.h"

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "forest/fold_tables.h"
#include "forest/unpack.h"
#include "runtime/fold.h"

namespace coppice {
namespace internal {

// What every syntax tree of one parser needs.
struct AstPlan {
  // When a rule gives its first field in the place of a node. That takes a rule with no label and
  // fields with no names.
  enum class Passing : uint8_t {
    kNever,
    kIfAlone,
    kIfRestIsVacant,  // As in `Term ("+" Term)*`.
  };

  struct Rule {
    uint32_t name;
    Passing passing;
  };

  explicit AstPlan(const TreeTables& tables);

  Shapes shapes;
  std::vector<std::string_view> names;  // None, then the terminals', then the others.
  IdVector<RuleId, Rule> rules;
  FoldTables fold;
};

AstPlan::AstPlan(const TreeTables& tables) : shapes(ShapesOf(tables.grammar())), names(1) {
  const GrammarData& grammar = tables.grammar();
  names.insert(names.end(), tables.names.begin(), tables.names.begin() + grammar.terminal_count);
  absl::flat_hash_map<std::string_view, uint32_t> numbers;
  const auto number_of = [&](std::string_view name) {
    const auto [found, is_new] = numbers.try_emplace(name, static_cast<uint32_t>(names.size()));
    if (is_new) names.push_back(name);
    return found->second;
  };
  for (RuleId rule : grammar.rules.ids()) {
    const std::vector<const Shape*> fields = shapes[rule].Fields();
    Passing passing = Passing::kNever;
    if (grammar.rules[rule].label.empty() && !fields.empty()) {
      const auto is_symbol = [](const Shape* field) { return field->kind == Shape::Kind::kSymbol; };
      if (fields.size() == 1) {
        passing = Passing::kIfAlone;
      } else if (is_symbol(fields[0]) && !is_symbol(fields[1])) {
        passing = Passing::kIfRestIsVacant;
      }
    }
    rules.Add({number_of(AbstractName(grammar, rule)), passing});
  }
  fold = PlanFold(grammar, shapes, tables.chains, number_of, [&](RuleId rule) {
    return rules[rule].passing == Passing::kIfAlone && shapes[rule].Fields()[0]->name.empty();
  });
}

struct AstData : AstArrays {
  Tree tree;
  Arena<AstNode> stored;  // Each node's children together, and after their own.
  Buffer<AstNode, 20> buffer;
  AstNode root;
};

class Access::AstBuilder {
 public:
  using Value = AstNode;

  AstBuilder(const AstPlan& plan, AstData& ast) : plan_(plan), ast_(ast), tree_(DataOf(ast.tree)) {}

  AstNode Token(const Entry& entry) const {
    AstNode token = Over(Kind::kToken, entry.first_or_start, entry.end, Raw(entry.symbol()) + 1);
    if (Rarely(entry.first_or_start == entry.end) && tree_.IsMissing(entry)) {
      token.tag_ |= AstNode::kMissing;
    }
    return token;
  }

  [[gnu::always_inline]] AstNode Reduce(const Reduction& reduction, Fields<AstNode> fields) {
    const AstPlan::Rule rule = plan_.rules[reduction.rule];
    if (rule.passing != AstPlan::Passing::kNever && PassesOn(fields)) return fields[0];
    return Adopt(Over(Kind::kNode, reduction.start, reduction.end, rule.name), fields.count,
                 [&](size_t field, AstNode& child) {
                   child = fields[field];
                   if (const uint32_t name = fields.places[field].name) child.field_ = name;
                 });
  }

  AstNode Misfit(const Reduction& reduction, Slice<AstNode> children) {
    const uint32_t name = plan_.rules[reduction.rule].name;
    return Adopt(Over(Kind::kNode, reduction.start, reduction.end, name), children.size(),
                 [&](size_t place, AstNode& child) { child = children[place]; });
  }

  AstNode Absent(uint32_t here) const { return Over(Kind::kAbsent, here, here); }

  AstNode Collect(const Reduction& /*reduction*/, Slice<AstNode> children, bool is_list,
                  uint32_t here) {
    const auto is_empty = [](const AstNode& node) { return node.start_ == node.end_; };
    Slice<AstNode> solid = children;
    while (!solid.empty() && is_empty(solid[0])) solid = solid.From(1);
    while (!solid.empty() && is_empty(solid.end()[-1])) solid = solid.First(solid.size() - 1);
    const AstNode whole =
        Over(is_list ? Kind::kList : Kind::kGroup, solid.empty() ? here : solid[0].start_,
             solid.empty() ? here : solid.end()[-1].end_);
    return Adopt(whole, children.size(), [&](size_t place, AstNode& child) {
      child = children[place];
      if (is_list) child.field_ = 0;
    });
  }

  static AstNode Named(const Reduction& /*reduction*/, AstNode node, uint32_t name,
                       uint32_t /*here*/) {
    node.field_ = name;
    return node;
  }

  // What is empty stands where the token before it ends, which may be outside its parent. Parents
  // were stored after their children, and so are moved first.
  void KeepEmptyNodesInside() {
    if (!has_node_outside_) return;
    const auto gather = [this](const AstNode& parent) {
      for (AstNode& child : std::span(ast_.stored.data() + parent.first_, parent.count_)) {
        child.start_ = std::clamp(child.start_, parent.start_, parent.end_);
        child.end_ = std::clamp(child.end_, parent.start_, parent.end_);
      }
    };
    gather(ast_.root);
    for (size_t i = ast_.stored.size(); i-- > 0;) gather(ast_.stored[i]);
  }

 private:
  using Kind = AstNode::Kind;

  AstNode Over(Kind kind, uint32_t start, uint32_t end, uint32_t name = 0) const {
    AstNode node;
    node.arrays_ = &ast_;
    node.start_ = start;
    node.end_ = end;
    node.tag_ = name * AstNode::kFirstName + static_cast<uint32_t>(kind);
    return node;
  }

  static bool PassesOn(Fields<AstNode> fields) {
    for (size_t i = 0; i < fields.count; ++i) {
      const AstNode& field = fields[i];
      const bool is_vacant =
          field.kind() == Kind::kAbsent || (field.kind() == Kind::kList && field.count_ == 0);
      if ((i > 0 && !is_vacant) || field.field_ != 0 || fields.places[i].name != 0) return false;
    }
    return true;
  }

  template <typename Fill>
  [[gnu::always_inline]] AstNode Adopt(AstNode parent, size_t count, Fill fill) {
    Arena<AstNode>& stored = ast_.stored;
    const size_t first = stored.size();
    stored.Reserve(first + count);
    AstNode* const children = stored.end();
    stored.SetSize(first + count);
    for (size_t i = 0; i < count; ++i) fill(i, children[i]);
    // Children are in the order of the text, so any that lie outside are at the ends.
    if (count > 0 &&
        Rarely(children[0].start_ < parent.start_ || children[count - 1].end_ > parent.end_)) {
      has_node_outside_ = true;
    }
    parent.first_ = static_cast<uint32_t>(first);
    parent.count_ = static_cast<uint32_t>(count);
    return parent;
  }

  const AstPlan& plan_;
  AstData& ast_;
  const ForestData& tree_;
  bool has_node_outside_ = false;
};

}  // namespace internal

using namespace internal;

const AstNode* AstNode::Find(std::string_view field) const {
  const auto found = std::ranges::find(children(), field, &AstNode::field);
  return found == children().end() || found->kind() == Kind::kAbsent ? nullptr : &*found;
}

absl::StatusOr<Ast> Ast::FromTree(const Tree& tree) {
  if (tree.empty()) return absl::FailedPreconditionError("the tree is empty");
  absl::StatusOr<Tree> flat = Flattened(tree);
  if (!flat.ok()) return flat.status();
  auto ast = std::make_shared_for_overwrite<AstData>();
  ast->tree = *std::move(flat);
  const ForestData& data = DataOf(ast->tree);
  const TreeTables& tables = *data.tables;
  std::call_once(tables.ast_planned, [&] { tables.ast_plan = std::make_shared<AstPlan>(tables); });
  const AstPlan& plan = *tables.ast_plan;

  ast->stored.Borrow(ast->buffer);
  ast->stored.Reserve(data.entries.size());
  Access::AstBuilder builder(plan, *ast);
  TreeFold fold(plan.fold.plan(), builder);
  fold.Finish(data.flat(), 0, data.entries.size(), data.damage != nullptr);
  if (ast->stored.size() > UINT32_MAX) {
    return absl::ResourceExhaustedError("the syntax tree needs more than 2^32 nodes");
  }
  ast->root = fold.result();
  builder.KeepEmptyNodesInside();
  ast->stored.Shrink();
  static_cast<AstArrays&>(*ast) = {ast->stored.data(), plan.names.data(), data.flat().text.data()};
  return Ast(std::move(ast));
}

const AstNode& Ast::root() const { return data_->root; }

}  // namespace coppice
