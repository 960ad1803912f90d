#include "report/graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/strings.hpp"

namespace tacit::report {
namespace {

// In pixels, for a monospaced font of 12.
constexpr double character_width = 7.3;
constexpr double box_height = 26;
constexpr double layer_height = 60;
constexpr double box_gap = 14;
constexpr double picture_margin = 36;
constexpr std::size_t widest_label = 34;

struct Box {
  std::size_t layer = 0;
  double left = 0;
  double width = 0;

  [[nodiscard]] double top() const { return 4 + static_cast<double>(layer) * layer_height; }
  [[nodiscard]] double centre() const { return left + width / 2; }
};

struct Layout {
  std::vector<Box> boxes;
  double width = 0;
  double height = 0;
};

Layout lay_out(const Graph& graph) {
  std::vector<Box> boxes(graph.vertices.size());
  for (bool moved = true; moved;) {
    moved = false;
    for (const Graph::Edge& edge : graph.edges) {
      if (edge.hypothesis || boxes[edge.to].layer > boxes[edge.from].layer) continue;
      boxes[edge.to].layer = boxes[edge.from].layer + 1;
      moved = true;
    }
  }
  std::vector<double> widths(std::ranges::max(boxes, {}, &Box::layer).layer + 1);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const std::size_t characters = std::min(width_of(graph.vertices[i].label), widest_label);
    boxes[i].width = static_cast<double>(characters + 2) * character_width;
    boxes[i].left = widths[boxes[i].layer];
    widths[boxes[i].layer] += boxes[i].width + box_gap;
  }
  const double width = std::ranges::max(widths) - box_gap + picture_margin;
  for (Box& box : boxes) box.left += (width - picture_margin - widths[box.layer] + box_gap) / 2 + 2;
  return {boxes, width, static_cast<double>(widths.size() - 1) * layer_height + box_height + 8};
}

/// A curve, and an arrowhead that points along its last stretch.
std::string edge_svg(const Box& from, const Box& to, bool hypothesis) {
  if (hypothesis) {
    const double start = from.left + from.width;
    const double end = to.left + to.width;
    const double y = to.top() + box_height / 2;
    return fmt::format(
        R"(<path class="back" d="M{0:.0f} {1:.0f}C{2:.0f} {1:.0f} {2:.0f} {3:.0f} {4:.0f} {3:.0f}"/>)"
        R"(<path class="tip back" d="M{4:.0f} {3:.0f}l7 -4v8z"/>)",
        start, from.top() + box_height / 2, std::max(start, end) + picture_margin - 4, y, end);
  }
  const double start = from.top() + box_height;
  const double bend = to.layer > from.layer + 1 ? -2 * picture_margin : 0;
  return fmt::format(R"(<path d="M{0:.0f} {1:.0f}C{2:.0f} {3:.0f} {4:.0f} {3:.0f} {4:.0f} {5:.0f}"/>)"
                     R"(<path class="tip" d="M{4:.0f} {6:.0f}l-4 -7h8z"/>)",
                     from.centre(), start, from.centre() + bend, (start + to.top() - 6) / 2, to.centre(),
                     to.top() - 6, to.top());
}

}  // namespace

std::string graph_svg(const Graph& graph, const std::string& title) {
  if (graph.vertices.empty()) return {};
  const Layout layout = lay_out(graph);
  std::string text = fmt::format(R"(<svg role="img" aria-label="{}" width="{:.0f}" height="{:.0f}">)",
                                 xml_text(title), layout.width, layout.height);
  for (const Graph::Edge& edge : graph.edges) {
    text += edge_svg(layout.boxes[edge.from], layout.boxes[edge.to], edge.hypothesis);
  }
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    const Box& box = layout.boxes[i];
    text += fmt::format(
        R"(<g><title>{}</title><rect x="{:.0f}" y="{:.0f}" width="{:.0f}" height="{:.0f}" rx="5"/>)"
        R"(<text x="{:.0f}" y="{:.0f}">{}</text></g>)",
        xml_text(graph.vertices[i].detail), box.left, box.top(), box.width, box_height, box.centre(),
        box.top() + 17, xml_text(shortened(graph.vertices[i].label, widest_label)));
  }
  return text + "</svg>";
}

}  // namespace tacit::report
