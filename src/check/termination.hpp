// Termination of one group, in the dependency pair framework: processors are tried from the cheapest, and
// whichever makes progress hands its remaining pairs back to the start.
#pragma once

#include "check/pairs.hpp"

namespace tacit::check {

struct TerminationProof {
  bool shown = false;
  std::vector<std::string> methods;  ///< each once, in order of use
  std::vector<std::string> steps;    ///< only where the context asks for explanations
  std::string obstacle;              ///< where it is not shown: what stands in the way
  /// The argument may take each call of these to have one value, which their ground confluence has to show.
  std::vector<Symbol> single_valued;
};

/// As far as the context's depth allows.
TerminationProof prove_termination(Context& context, const Group& group);

}  // namespace tacit::check
