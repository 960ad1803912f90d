// A narrative for the terminal.
#include <fmt/core.h>

#include <algorithm>

#include "report/narrative.hpp"
#include "report/terms.hpp"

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

std::string chain_text(const Passage& passage, const std::string& indent, const Style& style,
                       Budget& budget) {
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
    spend_on(term.text, budget);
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
                     std::string& text, Budget& budget) {
  for (const Passage& passage : passages) {
    spend_on(indent + passage.text, budget);
    if (passage.parts.size() == 1 && is_brief(passage.parts[0])) {
      text += chain_text(passage.parts[0], indent + printable(passage.text) + " ", style, budget);
      continue;
    }
    text += passage.chain.empty() ? indent + printable(passage.text) + "\n"
                                  : chain_text(passage, indent, style, budget);
    append_passages(passage.parts, indent + "  ", style, text, budget);
  }
}

}  // namespace

std::string narrative_text(const Narrative& narrative, const Style& style, Budget& budget) {
  std::string text = "\n";
  for (const Section& section : narrative.sections) {
    text +=
        fmt::format("  {} {}\n", style.paint(Ink::bold, section.title + ":"), printable(section.statement));
    append_passages(section.proof, "    ", style, text, budget);
    if (!section.proof.empty()) text += '\n';
  }
  require_room_for(text, budget);
  return text;
}

}  // namespace tacit::report
