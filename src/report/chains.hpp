// Turns the kernel's equalities, which share their parts, into lines that each rewrite one subterm.
#pragma once

#include "report/citations.hpp"
#include "report/narrative.hpp"

namespace tacit::report {

/// What is needed to write down a part of one proof.
struct Scene {
  const Theory& theory;
  TermStore& store;
  const Citations& citations;
  Names names;

  [[nodiscard]] std::string text(Term term) const { return shown(theory, term, names); }
  [[nodiscard]] std::string text(const Clause& clause) const { return text(formula_of(store, clause)); }
};

/// `steps` are `simplify` nodes, each of which goes on with the literal that the one before left.
/// An equation to be shown becomes one chain, down from its left side and up to its right, if they meet.
std::vector<Passage> chains_of(std::span<const kernel::Node* const> steps, const Scene& scene);

}  // namespace tacit::report
