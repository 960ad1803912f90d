// Pictures of proofs: small directed graphs, drawn as SVG for the page or left to Graphviz.
#pragma once

#include <string>
#include <vector>

namespace tacit::report {

struct Graph {
  struct Vertex {
    std::string label;
    std::string detail;
  };
  /// Leads from a statement to one that its proof needs.
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    bool hypothesis = false;  ///< back to an induction; the other edges make no cycle

    auto operator<=>(const Edge&) const = default;
  };

  std::size_t add(std::string label, std::string detail) {
    vertices.push_back({std::move(label), std::move(detail)});
    return vertices.size() - 1;
  }

  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
};

/// In layers, with each statement above those that it needs. The page supplies the colours.
std::string graph_svg(const Graph& graph, const std::string& title);

}  // namespace tacit::report
