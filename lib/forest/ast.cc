#include "coppice/ast.h"

#include <algorithm>
#include <vector>

#include "forest/fold.h"
#include "forest/unpack.h"

namespace coppice {
namespace internal {

struct AstData {
  Tree tree;
  ShapePrograms programs;                    // Field names point into these.
  std::vector<std::vector<AstNode>> blocks;  // None ever grows past its first capacity.
  AstNode root;
};

class Access::AstBuilder {
 public:
  using Value = AstNode;

  explicit AstBuilder(AstData& ast)
      : ast_(ast), tree_(DataOf(ast.tree)), grammar_(tree_.grammar()) {}

  AstNode Token(const Entry& entry) const {
    AstNode token = Over(AstNode::Kind::kToken, entry.first_or_start, entry.end);
    token.name_ = grammar_.symbols[entry.symbol()].name;
    token.is_missing_ = tree_.IsMissing(entry);
    return token;
  }

  AstNode Absent(uint32_t here) const { return Over(AstNode::Kind::kAbsent, here, here); }
  static void Name(AstNode& node, std::string_view name) { node.field_ = name; }

  AstNode Collect(std::span<AstNode> children, bool is_list, uint32_t here) {
    size_t start = SIZE_MAX;
    size_t end = here;
    for (AstNode& child : children) {
      if (is_list) child.field_ = {};
      if (child.text_.empty()) continue;
      start = std::min(start, child.start());
      end = child.end();
    }
    return Adopt(
        Over(is_list ? AstNode::Kind::kList : AstNode::Kind::kGroup, std::min(start, end), end),
        children);
  }

  AstNode Reduce(RuleId rule, std::span<AstNode> fields, bool fit, uint32_t start, uint32_t end) {
    if (const AstNode* only =
            fit && grammar_.rules[rule].label.empty() ? OnlyChild(rule, fields) : nullptr) {
      return *only;
    }
    AstNode node = Over(AstNode::Kind::kNode, start, end);
    node.name_ = AbstractName(grammar_, rule);
    return Adopt(node, fields);
  }

  // What is empty stands where the token before it ends, which may be outside its parent. Parents
  // were stored after their children, and so are moved first.
  void KeepEmptyNodesInside() {
    const auto gather = [](const AstNode& parent) {
      for (AstNode& child :
           std::span(const_cast<AstNode*>(parent.children_), parent.child_count_)) {
        if (child.text_.empty())
          child.start_ = std::clamp(child.start_, parent.start(), parent.end());
      }
    };
    gather(ast_.root);
    for (auto block = ast_.blocks.rbegin(); block != ast_.blocks.rend(); ++block) {
      std::for_each(block->rbegin(), block->rend(), gather);
    }
  }

 private:
  AstNode Over(AstNode::Kind kind, size_t start, size_t end) const {
    AstNode node;
    node.kind_ = kind;
    node.start_ = start;
    node.text_ = tree_.source->text().substr(start, end - start);
    return node;
  }

  // The child that an unlabelled layer passes on: its only one, or in `Term ("+" Term)*` a first
  // symbol after which nothing matched.
  const AstNode* OnlyChild(RuleId rule, std::span<const AstNode> fields) const {
    const auto is_named = [](const AstNode& field) { return !field.field_.empty(); };
    const auto is_vacant = [](const AstNode& field) {
      return field.kind_ == AstNode::Kind::kAbsent ||
             (field.kind_ == AstNode::Kind::kList && field.child_count_ == 0);
    };
    if (fields.empty() || std::ranges::any_of(fields, is_named)) return nullptr;
    if (fields.size() == 1) return fields.data();
    const bool starts_with_symbol =
        ast_.programs[rule]->shape().Fields()[0]->kind == Shape::Kind::kSymbol;
    const bool is_layer = starts_with_symbol && std::ranges::all_of(fields.subspan(1), is_vacant);
    return is_layer ? fields.data() : nullptr;
  }

  AstNode Adopt(AstNode parent, std::span<const AstNode> children) {
    constexpr size_t kBlockSize = 1024;
    if (ast_.blocks.empty() ||
        ast_.blocks.back().size() + children.size() > ast_.blocks.back().capacity()) {
      ast_.blocks.emplace_back().reserve(std::max(kBlockSize, children.size()));
    }
    std::vector<AstNode>& block = ast_.blocks.back();
    parent.children_ = block.data() + block.size();
    parent.child_count_ = children.size();
    block.insert(block.end(), children.begin(), children.end());
    return parent;
  }

  AstData& ast_;
  const ForestData& tree_;
  const GrammarData& grammar_;
};

}  // namespace internal

using namespace internal;

const AstNode* AstNode::Find(std::string_view field) const {
  const auto found = std::ranges::find(children(), field, &AstNode::field_);
  return found == children().end() || found->kind_ == Kind::kAbsent ? nullptr : &*found;
}

absl::StatusOr<Ast> Ast::FromTree(const Tree& tree) {
  if (tree.empty()) return absl::FailedPreconditionError("the tree is empty");
  absl::StatusOr<Tree> flat = Flattened(tree);
  if (!flat.ok()) return flat.status();
  const auto ast = std::make_shared<AstData>();
  ast->tree = *std::move(flat);
  const ForestData& data = DataOf(ast->tree);
  ast->programs = CompileShapes(data.grammar());
  Access::AstBuilder builder(*ast);
  Folder folder(ast->programs, builder);
  folder.Fold(data, 0, data.entries.size());
  ast->root = folder.TakeResult();
  builder.KeepEmptyNodesInside();
  return Ast(ast);
}

const AstNode& Ast::root() const { return data_->root; }

}  // namespace coppice
