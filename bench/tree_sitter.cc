#include "tree_sitter.h"

#include <tree_sitter/api.h>

#include <algorithm>
#include <chrono>
#include <memory>
#include <stdexcept>
#include <utility>

#include "contenders.h"
#include "files.h"
#include "inputs.h"
#include "random.h"
#include "statement_files.h"

extern "C" const TSLanguage* tree_sitter_statements();

namespace coppice::bench {
namespace {

using TsTree = std::shared_ptr<TSTree>;

class TreeSitter {
 public:
  TreeSitter() {
    if (!ts_parser_set_language(parser_.get(), tree_sitter_statements())) {
      throw std::runtime_error("tree-sitter's library does not suit its command");
    }
  }

  TsTree Parse(const std::string& text, const TSTree* old = nullptr) const {
    return {
        ts_parser_parse_string(parser_.get(), old, text.data(), static_cast<uint32_t>(text.size())),
        ts_tree_delete};
  }

  // The old tree stays as it is. Its copy shares all nodes with it.
  TsTree Reparse(const TsTree& old, const TSInputEdit& edit, const std::string& text) const {
    const TsTree copy(ts_tree_copy(old.get()), ts_tree_delete);
    ts_tree_edit(copy.get(), &edit);
    return Parse(text, copy.get());
  }

 private:
  std::shared_ptr<TSParser> parser_{ts_parser_new(), ts_parser_delete};
};

// Returns the span from the subtree's first token to its last.
std::pair<size_t, size_t> AddSubtree(TSTreeCursor& cursor, Digest& digest) {
  const TSNode node = ts_tree_cursor_current_node(&cursor);
  if (!ts_tree_cursor_goto_first_child(&cursor)) {
    AddToken(digest, ts_node_start_byte(node), ts_node_end_byte(node));
    return {ts_node_start_byte(node), ts_node_end_byte(node)};
  }
  std::pair<size_t, size_t> span = AddSubtree(cursor, digest);
  while (ts_tree_cursor_goto_next_sibling(&cursor)) span.second = AddSubtree(cursor, digest).second;
  ts_tree_cursor_goto_parent(&cursor);
  if (ts_node_child_count(node) > 1) AddNode(digest, span.first, span.second);
  return span;
}

void CheckSameTree(const ParseResult& result, const TsTree& tree) {
  const TSNode root = ts_tree_root_node(tree.get());
  if (!result.ok() || ts_node_has_error(root)) throw std::runtime_error("the input is rejected");
  Digest digest;
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  AddSubtree(cursor, digest);
  ts_tree_cursor_delete(&cursor);
  if (digest != DigestOf(result.forest())) {
    throw std::runtime_error("tree-sitter built another tree than Coppice");
  }
}

// Two repairs may differ, so they need only be near the same place.
void CheckSameFault(const ParseResult& result, const TsTree& tree) {
  constexpr size_t kNear = 1000;
  if (result.errors().size() != 1) throw std::runtime_error("Coppice found no fault, or several");
  const size_t offset = result.errors()[0].position.offset;
  const TSNode root = ts_tree_root_node(tree.get());
  size_t faults = 0;
  for (uint32_t i = 0; ts_node_has_error(root) && i < ts_node_child_count(root); ++i) {
    const TSNode statement = ts_node_child(root, i);
    if (!ts_node_has_error(statement)) continue;
    if (ts_node_start_byte(statement) > offset + kNear ||
        ts_node_end_byte(statement) + kNear < offset) {
      throw std::runtime_error("tree-sitter found a fault elsewhere than Coppice");
    }
    ++faults;
  }
  if (faults == 0) throw std::runtime_error("tree-sitter found no fault");
}

// `parse(i)` is timed for each i, and what it returns is freed after the clock stops.
template <typename Parse>
Contender Timed(const std::string& name, size_t count, Parse parse) {
  const auto run = [count, parse] {
    std::chrono::duration<double> elapsed{};
    for (size_t i = 0; i < count; ++i) {
      const auto start = std::chrono::steady_clock::now();
      [[maybe_unused]] const auto tree = parse(i);
      elapsed += std::chrono::steady_clock::now() - start;
    }
    return Sample{elapsed.count()};
  };
  return {name, run};
}

Parser StatementsParser() {
  return ParserOf(ReadFile(SOURCE_DIR "/bench/grammars/statements.ebnf"));
}

Race WholeParse() {
  const std::string text = StatementFiles(RandomStatements(), 2'000'000)[0];
  const auto ours = [parser = StatementsParser(), text](size_t) { return parser.Parse(text); };
  const auto theirs = [parser = TreeSitter(), text](size_t) { return parser.Parse(text); };
  CheckSameTree(ours(0), theirs(0));
  return {{Timed("Coppice", 1, ours), Timed("tree-sitter", 1, theirs)}, text.size(), ""};
}

struct Insertion {
  TSInputEdit edit;
  std::string text;  // After it.
};

// Before the semicolon that ends a statement.
Insertion Insert(const std::string& text, std::string_view added, Random& random) {
  const size_t at = text.find(";\n", random.Below(text.rfind(";\n")));
  const auto offset = static_cast<uint32_t>(at);
  const auto size = static_cast<uint32_t>(added.size());
  const TSPoint point = {static_cast<uint32_t>(std::count(text.data(), text.data() + at, '\n')),
                         static_cast<uint32_t>(at - (text.rfind('\n', at) + 1))};
  return {{offset, offset, offset + size, point, point, {point.row, point.column + size}},
          std::string(text).insert(at, added)};
}

// Each edit is made to the same text, whose tree tree-sitter has and Coppice has no use for.
Race Edits(std::string_view added, void (*check)(const ParseResult&, const TsTree&)) {
  constexpr size_t kEdits = 100;
  const std::string text = StatementFiles(RandomStatements(), 100'000)[0];
  const auto edits = std::make_shared<std::vector<Insertion>>();
  Random random;
  while (edits->size() < kEdits) edits->push_back(Insert(text, added, random));

  const auto ours = [parser = StatementsParser(), edits](size_t i) {
    return parser.Parse((*edits)[i].text, {.recover = true});
  };
  const TreeSitter peer;
  const auto theirs = [peer, old = peer.Parse(text), edits](size_t i) {
    return peer.Reparse(old, (*edits)[i].edit, (*edits)[i].text);
  };
  for (size_t i = 0; i < kEdits; ++i) check(ours(i), theirs(i));
  return {{Timed("Coppice", kEdits, ours), Timed("tree-sitter", kEdits, theirs)},
          kEdits * text.size(),
          ""};
}

}  // namespace

void RegisterTreeSitter(Scoreboard& board) {
  Register("tree-sitter/whole", WholeParse, board);
  Register(
      "tree-sitter/sound-edit", [] { return Edits(" + 1", CheckSameTree); }, board);
  Register(
      "tree-sitter/faulty-edit", [] { return Edits(" +", CheckSameFault); }, board);
}

}  // namespace coppice::bench
