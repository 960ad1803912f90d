// Turns the kernel's equalities, which share their parts, into lines that each rewrite one subterm.
#pragma once

#include "report/citations.hpp"
#include "report/narrative.hpp"
#include "report/terms.hpp"

namespace tacit::report {

/// What is needed to write down a part of one proof.
struct Scene {
  const Theory& theory;
  TermStore& store;
  const Citations& citations;
  Budget& budget;
  Names names;
  /// Premises that came from a fact without a word, each with the citation that its uses give instead.
  std::vector<std::pair<Term, std::string>> instances;

  /// The reason to give where a premise has this atom.
  [[nodiscard]] std::string source_of(Term atom) const;
  /// Gives names to the variables that have none yet.
  void name(Term term) {
    budget.spend(std::min(term.size(), largest_shown_term));
    syntax::name_variables(theory, {&term, 1}, names);
  }

  [[nodiscard]] std::string text(Term term) const { return shown(theory, term, names, budget); }
  [[nodiscard]] std::string text(const Clause& clause) const { return text(formula_of(store, clause)); }
};

/// `steps` are `simplify` nodes, each of which goes on with the literal that the one before left.
/// An equation to be shown becomes one chain, down from its left side and up to its right, if they meet.
/// Unless `closing` is empty, it is the reason why the literal that they leave holds.
std::vector<Passage> chains_of(std::span<const kernel::Node* const> steps, const std::string& closing,
                               const Scene& scene);

}  // namespace tacit::report
