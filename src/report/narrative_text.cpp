// A narrative for the terminal, and its graphs for Graphviz.
#include <fmt/core.h>

#include <algorithm>

#include "report/narrative.hpp"

namespace tacit::report {
namespace {

/// The reasons of a chain stand in one column, unless a term is wider than this.
constexpr std::size_t widest_aligned_term = 72;

std::string marked_text(const syntax::MarkedText& term, const Style& style) {
  const std::string_view whole = term.text;
  return printable(whole.substr(0, term.begin)) +
         style.paint(Ink::underlined, whole.substr(term.begin, term.end - term.begin)) +
         printable(whole.substr(term.end));
}

/// A short chain of one step needs only one line.
bool is_brief(const Passage& passage) {
  return passage.chain.size() == 2 && width_of(passage.chain[0].term.text + passage.chain[1].term.text +
                                               passage.chain[1].reason) <= widest_aligned_term;
}

std::string chain_text(const Passage& passage, const std::string& indent, const Style& style) {
  if (is_brief(passage)) {
    return fmt::format("{}{} {} {}  {}\n", indent, marked_text(passage.chain[0].term, style), passage.sign,
                       marked_text(passage.chain[1].term, style),
                       style.paint(Ink::faint, passage.chain[1].reason));
  }
  std::size_t column = 0;
  for (const Link& link : passage.chain) {
    const std::size_t width = width_of(link.term.text);
    if (!link.reason.empty() && width <= widest_aligned_term) column = std::max(column, width);
  }
  std::string text;
  for (const auto& [term, reason] : passage.chain) {
    text += indent + padded(reason.empty() ? "" : passage.sign, passage.sign.size() + 1) +
            marked_text(term, style);
    if (!reason.empty()) {
      text.append(column - std::min(column, width_of(term.text)) + 2, ' ')
          .append(style.paint(Ink::faint, reason));
    }
    text += '\n';
  }
  return text;
}

void append_passages(const std::vector<Passage>& passages, const std::string& indent, const Style& style,
                     std::string& text) {
  for (const Passage& passage : passages) {
    if (passage.parts.size() == 1 && is_brief(passage.parts[0])) {
      text += chain_text(passage.parts[0], indent + printable(passage.text) + " ", style);
      continue;
    }
    text +=
        passage.chain.empty() ? indent + printable(passage.text) + "\n" : chain_text(passage, indent, style);
    append_passages(passage.parts, indent + "  ", style, text);
  }
}

/// Graphviz gives a meaning to backslashes and to HTML's entities.
std::string dot_string(std::string_view text) {
  constexpr std::size_t widest_line = 80;
  std::string result;
  for (const char c : shortened(printable(text), widest_line)) {
    if (c == '"' || c == '\\') result += '\\';
    result += c == '&' ? std::string("&amp;") : std::string(1, c == '\n' ? ' ' : c);
  }
  return result;
}

std::string section_dot(const Section& section, const std::string& prefix) {
  const Graph cited{.vertices = {{section.title, section.statement}}};
  const Graph& graph = section.proof.empty() ? cited : section.cases;
  std::string text;
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    text += fmt::format("    {}_{} [label=\"{}\\n{}\"{}];\n", prefix, i, dot_string(graph.vertices[i].label),
                        dot_string(graph.vertices[i].detail), i == 0 ? ", penwidth=2" : "");
  }
  for (const Graph::Edge& edge : graph.edges) {
    text += fmt::format("    {0}_{1} -> {0}_{2}{3};\n", prefix, edge.from, edge.to,
                        edge.hypothesis ? " [style=dashed, constraint=false]" : "");
  }
  return text;
}

}  // namespace

std::string narrative_text(const Narrative& narrative, const Style& style) {
  std::string text = "\n";
  for (const Section& section : narrative.sections) {
    text +=
        fmt::format("  {} {}\n", style.paint(Ink::bold, section.title + ":"), printable(section.statement));
    append_passages(section.proof, "    ", style, text);
    if (!section.proof.empty()) text += '\n';
  }
  return text;
}

std::string accounts_dot(std::span<const Account> accounts) {
  std::string text = "digraph proofs {\n  node [shape=box, style=rounded, fontname=monospace];\n";
  for (std::size_t goal = 0; goal < accounts.size(); ++goal) {
    const auto& [result, narrative] = accounts[goal];
    if (narrative.sections.empty()) continue;
    text += fmt::format("  subgraph cluster_{} {{\n    label=\"{}: {}\";\n", goal, dot_string(result.file),
                        dot_string(result.goal));
    for (std::size_t i = 0; i < narrative.sections.size(); ++i) {
      text += section_dot(narrative.sections[i], fmt::format("n{}_{}", goal, i));
    }
    for (const Graph::Edge& edge : narrative.dependencies.edges) {
      text += fmt::format("    n{0}_{1}_0 -> n{0}_{2}_0 [style=dotted];\n", goal, edge.from, edge.to);
    }
    text += "  }\n";
  }
  return text + "}\n";
}

}  // namespace tacit::report
