// A proof as a textbook would tell it: the lemmas first, then cases, then chains of equalities.
// It is all text, so the terminal, the page and the graph show the same thing and need no terms.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "kernel/theorem.hpp"
#include "report/graph.hpp"
#include "report/result.hpp"
#include "report/style.hpp"
#include "syntax/printer.hpp"

namespace tacit::report {

/// One line of a chain.
struct Link {
  syntax::MarkedText term;  ///< marked where the next line differs
  std::string reason;       ///< why it equals the line before; empty on the first
};

/// A sentence, a chain, or a heading over the passages of one case.
struct Passage {
  std::string text;
  std::vector<Link> chain;
  std::string_view sign;  ///< what stands between the lines of the chain
  std::vector<Passage> parts;
};

/// One lemma, or the goal.
struct Section {
  std::string title;
  std::string statement;
  std::vector<Passage> proof;  ///< empty for a lemma that is only cited
  Graph cases;                 ///< the statement first
};

struct Narrative {
  std::vector<Section> sections;  ///< the goal last
  Graph dependencies;             ///< a vertex for each section
};

/// `is_cited` tells, by its name, whether a lemma of the user's needs no proof here.
Narrative narrate(const kernel::Theorem& theorem, const std::function<bool(const std::string&)>& is_cited,
                  Budget& budget);

std::string narrative_text(const Narrative& narrative, const Style& style, Budget& budget);

/// An answer, with the story of its proof if it has one.
struct Account {
  Result result;
  Narrative narrative;
};

/// A page that needs nothing else, not even scripts. `faults` are shown as they are.
std::string accounts_html(std::span<const Account> accounts, std::span<const std::string> faults,
                          Budget& budget);
std::string accounts_dot(std::span<const Account> accounts, Budget& budget);

}  // namespace tacit::report
