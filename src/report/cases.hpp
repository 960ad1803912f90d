// How a proof divides into cases, and the sentence that announces an induction over them.
#pragma once

#include "report/chains.hpp"

namespace tacit::report {

struct Case {
  kernel::NodeId node = 0;
  std::vector<Substitution::Binding> values;
};

/// Of a `split` step. Splits that follow one another make one list of cases.
std::vector<Case> cases_of(const kernel::Proof& proof, kernel::NodeId split, const Scene& scene);

/// Such as "By induction on x, at x + 0."
std::string induction_sentence(const kernel::Proof& proof, kernel::NodeId induction, const Scene& scene);

}  // namespace tacit::report
