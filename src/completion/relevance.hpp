// Which statements of a theory can bear on an identity, and whether they are the whole story.
//
// A statement of a sort that the goal never reaches is left out: it holds where that sort has a single
// value. A refutation then says that the goal does not follow from the premises by equational reasoning.
// That gives a model in which it fails only if nothing depends on `Bool` having just two values, or on
// what a built-in operation means.
#pragma once

#include <string>

#include "completion/premise.hpp"

namespace tacit::completion {

struct Relevant {
  std::vector<Premise> premises;
  /// What the premises leave out, and so forbids a refutation. Empty if nothing does.
  std::string obstacle;
};

/// `goal` is `equal(s, t)`, and `earlier` are identities of the same theory.
Relevant relevant_to(const Theory& theory, Term goal,
                     std::span<const std::shared_ptr<const kernel::Theorem>> earlier, TermStore& store,
                     Budget& budget);

}  // namespace tacit::completion
