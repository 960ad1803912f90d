// What discovery defines where no law over the theory's own symbols will do (Sun and others, *Proving
// functional program equivalence via directed lemma synthesis*). Each is made once, and is empty if the
// system refuses it.
#pragma once

#include "lemmas/discovery.hpp"

namespace tacit::lemmas {

/// That the formula holds for all values of `bound`.
Term universal_closure(Term formula, std::span<const Term> bound, Discovery& discovery);

/// A recursion on its last argument that joins what the parts of a value give.
struct Fold {
  std::string name;
  Term key;  ///< tells it from the other folds of the same sort
  Builtin join;
  Term unit;
  /// What a constructor adds to the calls on its fields of the same sort. The other arguments are the
  /// variables from 0 on.
  std::function<std::vector<Term>(Term pattern)> parts_of;
};

/// Its call on these arguments. Empty too if no constructor adds anything.
Term folded(const Fold& fold, std::span<const Term> arguments, Discovery& discovery);

/// The fold of `fold.key` over the elements of `container`, at any depth, that have the sort of `parameter`.
/// In that term, variable 0 is the parameter and variable 1 the element.
Term over_elements(Fold fold, Term parameter, Term container, Discovery& discovery);

/// How often `element` occurs in `container`, at any depth, as an integer. Empty too if it cannot occur
/// there.
Term occurrences(Term element, Term container, Discovery& discovery);

}  // namespace tacit::lemmas
