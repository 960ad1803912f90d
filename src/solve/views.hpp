// Ways to put one set of assertions to a prover that wants a goal. The set has no model exactly if some of
// its members imply that the others cannot all hold, however it is divided. The division matters only to the
// search: there is induction on the constants of a goal, and rewriting with the definitions of the
// background.
#pragma once

#include "solve/conjuncts.hpp"

namespace tacit::solve {

struct View {
  Conjuncts definitions;  ///< of the background: they give cases of declared functions
  Conjuncts axioms;       ///< the rest of the background
  Conjuncts denied;       ///< the goal is that these do not all hold
  bool is_whole = true;   ///< otherwise it leaves some out, and so a model of it shows nothing
};

/// Definitions and universal formulas are the background, and all else is denied. The members must all have
/// terms.
View main_view(Draft& draft, const Conjuncts& set);
/// For a contradiction that lies elsewhere: in a few of the denied, in a ground case, or in an axiom.
std::vector<View> other_views(Draft& draft, const View& main);

}  // namespace tacit::solve
