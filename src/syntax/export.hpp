// A goal as plain SMT-LIB 2.6, to hand to another prover: monomorphic, first-order, and with nothing that
// the goal does not need. If the rules terminate and agree, "unsat" means that the goal is true.
#pragma once

#include <stdexcept>
#include <string>

#include "term/budget.hpp"
#include "theory/theory.hpp"

namespace tacit::syntax {

struct ExportOptions {
  /// State each function by quantified equations rather than by `define-fun-rec`.
  bool equations = false;
};

/// The goal has no plain form; `what()` says why.
class NotExportable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `goal` is one of the theory's, in any language: a lemma, a conjecture or an identity. The axioms, and
/// the assumptions before it, are asserted too; other lemmas are not.
std::string export_goal(const Theory& theory, const Goal& goal, const ExportOptions& options, Budget& budget);

}  // namespace tacit::syntax
