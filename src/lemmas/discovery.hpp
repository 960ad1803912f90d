// Lemma discovery as the prover sees it: candidates for a stuck clause, and the laws of a signature.
#pragma once

#include <functional>

#include "lemmas/workshop.hpp"

namespace tacit::lemmas {

std::vector<std::string> strategy_names();

/// Makes candidates of a stuck clause, as each of the next five functions does.
using Source = std::vector<Candidate> (*)(const Clause& stuck, Workshop& workshop);

/// The critical pairs of `workshop.hypotheses` on the clause. They follow from the conjectures, so they are
/// no speculation.
std::vector<Candidate> superpositions(const Clause& stuck, Workshop& workshop);

/// More general clauses that pass testing, the smallest first.
std::vector<Candidate> generalisations(const Clause& stuck, Workshop& workshop);

/// Equations that pass testing and would rewrite the clause.
std::vector<Candidate> missing_equations(const Clause& stuck, Workshop& workshop);
std::vector<Candidate> conditional_equations(const Clause& stuck, Workshop& workshop);

/// Lemmas that pass testing and would exchange a conclusion of the clause for one that passes too.
std::vector<Candidate> exchanges(const Clause& stuck, Workshop& workshop);

/// Proposes the laws of each function after those of the functions below it. `consider` may prove them
/// at once, and patterns that its lemmas then rewrite are passed over. `settle` is called when those that it
/// put off should have another try.
void explore(Workshop& workshop, const std::function<void(const Clause&)>& consider,
             const std::function<void()>& settle);

}  // namespace tacit::lemmas
