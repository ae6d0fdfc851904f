// Draws a forest in layers: tokens along the bottom, and each node above all its children and as
// near over their middle as its neighbours allow.

#include <algorithm>
#include <ostream>
#include <sstream>
#include <vector>

#include "coppice/output.h"
#include "forest/listing.h"
#include "report/html.h"
#include "report/node_wording.h"
#include "support/access.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostDrawn = 1500;
constexpr size_t kMostAlternativesDrawn = 12;
constexpr size_t kCharacterWidth = 8;
constexpr size_t kBoxHeight = 22;
constexpr size_t kBoxGap = 10;

enum class BoxId : uint32_t {};

struct Box {
  ListedNode listed;
  std::string label;
  size_t layer = 0;
  size_t x = 0;  // Of its middle.

  size_t width() const { return kCharacterWidth * DisplayWidth(label) + 14; }
  bool is_choice() const { return listed.alternatives.size() > 1; }
};

bool IsSmall(const Forest& forest) {
  size_t nodes = 0;
  for (Cursor cursor(forest.root()); cursor.Next() && nodes <= kMostDrawn;) {
    nodes += cursor.leaving() ? 0 : 1;
  }
  return nodes <= kMostDrawn;
}

void AssignLayers(std::vector<Box>& boxes) {
  Jagged<BoxId, BoxId> children;
  for (const Box& box : boxes) {
    for (const ListedAlternative& alternative : box.listed.alternatives) {
      for (const auto& [number, child] : alternative.children) children.Add(ToId<BoxId>(number));
    }
    children.EndRow();
  }
  ForEachComponent(children, [&](std::span<const BoxId> members, bool /*cyclic*/) {
    for (size_t i = members.size(); i-- > 0;) {
      for (BoxId child : children[members[i]]) {
        boxes[Raw(members[i])].layer =
            std::max(boxes[Raw(members[i])].layer, boxes[Raw(child)].layer + 1);
      }
    }
  });
}

size_t MiddleOf(const std::vector<Box>& boxes, const ListedAlternative& alternative,
                size_t otherwise) {
  return alternative.children.empty() ? otherwise
                                      : (boxes[alternative.children.front().first].x +
                                         boxes[alternative.children.back().first].x) /
                                            2;
}

// Returns the width of the whole.
size_t Place(std::vector<Box>& boxes, size_t layers) {
  size_t width = 0;
  for (size_t layer = 0; layer < layers; ++layer) {
    std::vector<Box*> row;
    for (Box& box : boxes) {
      if (box.layer != layer) continue;
      row.push_back(&box);
      size_t sum = 0;
      for (const ListedAlternative& alternative : box.listed.alternatives) {
        sum += MiddleOf(boxes, alternative, 0);
      }
      box.x = layer == 0 ? 0 : sum / box.listed.alternatives.size();
    }
    std::ranges::stable_sort(row, {}, [](const Box* box) {
      return std::tuple(box->x, box->listed.node.start(), box->listed.node.end());
    });
    size_t edge = 0;
    for (Box* box : row) {
      box->x = std::max(box->x, edge + kBoxGap + box->width() / 2);
      edge = box->x + box->width() / 2;
    }
    width = std::max(width, edge + kBoxGap);
  }
  return width;
}

void DrawBoxes(std::ostream& out, std::vector<Box>& boxes) {
  AssignLayers(boxes);
  const size_t layers = std::ranges::max(boxes, {}, &Box::layer).layer + 1;
  const size_t pitch = std::ranges::any_of(boxes, &Box::is_choice) ? 70 : 44;
  const auto top_of = [&](const Box& box) { return 2 + (layers - 1 - box.layer) * pitch; };
  const auto line = [&](size_t x1, size_t y1, size_t x2, size_t y2) {
    // An edge that passes a layer first swings out over its child, so as to miss the nodes between.
    const bool swings = y2 > y1 + pitch;
    out << "<path d=\"M" << x1 << ' ' << y1 << 'Q' << (swings ? x2 : x1) << ' ' << y1 << ' ' << x2
        << ' ' << y2 << "\"/>";
  };
  out << "<div class=\"scroll\"><svg width=\"" << Place(boxes, layers) + 20 << "\" height=\""
      << (layers - 1) * pitch + kBoxHeight + 4 << "\">\n";
  for (const Box& box : boxes) {
    const size_t count = box.listed.alternatives.size();
    for (size_t i = 0; i < count; ++i) {
      size_t x = box.x;
      size_t y = top_of(box) + kBoxHeight;
      if (box.is_choice()) {
        const size_t point = (box.x + MiddleOf(boxes, box.listed.alternatives[i], box.x)) / 2 +
                             16 * i - std::min(box.x / 2, 8 * (count - 1));
        line(x, y, point, y + 16);
        x = point;
        y += 16;
        out << "<circle cx=\"" << x << "\" cy=\"" << y << "\" r=\"4\"/>";
      }
      for (const auto& [number, child] : box.listed.alternatives[i].children) {
        line(x, y, boxes[number].x, top_of(boxes[number]));
      }
    }
  }
  for (const Box& box : boxes) {
    out << "\n<g class=\""
        << (box.listed.node.is_token() ? "token"
            : box.is_choice()          ? "choice"
                                       : "")
        << "\"><rect x=\"" << box.x - box.width() / 2 << "\" y=\"" << top_of(box) << "\" width=\""
        << box.width() << "\" height=\"" << kBoxHeight << "\" rx=\"5\"/><text x=\"" << box.x
        << "\" y=\"" << top_of(box) + 15 << "\">" << Escaped(box.label) << "</text></g>";
  }
  out << "</svg></div>\n";
}

}  // namespace

void DrawForest(std::ostream& out, const Forest& forest) {
  std::vector<Box> boxes;
  if (IsSmall(forest)) {
    ListNodes(forest, kMostAlternativesDrawn, [&](const ListedNode& listed) {
      if (boxes.size() > kMostDrawn) return;
      const bool is_empty = !listed.node.is_token() && listed.alternatives.size() == 1 &&
                            listed.alternatives[0].children.empty();
      boxes.push_back({listed, Cat(Abridged(Label(listed.node)), is_empty ? " ε" : "",
                                   listed.has_more ? " ..." : "")});
    });
  }
  if (!boxes.empty() && boxes.size() <= kMostDrawn) return DrawBoxes(out, boxes);
  std::ostringstream text;
  if (forest.ambiguous()) {
    WriteText(text, forest, kMostAlternativesDrawn);
  } else {
    text << forest.TreeAt(0).value_or(Tree());
  }
  out << "<pre>" << Escaped(text.str()) << "</pre>\n";
}

void DrawTree(std::ostream& out, const Tree& tree) {
  DrawForest(out, Access::Wrap<Forest>(Access::Pointer(tree)));
}

}  // namespace coppice::internal
