// What a stuck clause asks of the world outside its attempt: whether it is false, and for a lemma.
#include <algorithm>

#include "prove/calculus/steps.hpp"

namespace tacit::prove {

void test_for_inconsistency(Subgoal& goal, Attempt& attempt, const Offer& offer) {
  if (!attempt.source.counterexample) return;
  const std::optional<Substitution> values = attempt.source.counterexample(goal);
  if (!values) return;
  attempt.counterexample = attempt.source.carried_back(composed(attempt.store, goal.root, *values));
  offer(Expansion::closed(nullptr));
}

void call_for_lemma(Subgoal& goal, Attempt& attempt, const Offer& offer) {
  Subgoal next = goal;
  --next.allowance.speculations;
  next.renew(attempt.effort.allowance);
  attempt.source.lemmas(goal, [&](const ProvedCandidate& proved) {
    const Clause& lemma = proved.lemma->clause;
    if (!proved.instance) {
      const auto changes = [&](Literal literal) {
        return attempt.rewriter.simplify(literal.atom) != nullptr;
      };
      attempt.rewriter.assume({});
      const bool applies =
          lemma.size() > 1 || !lemma[0].atom.is(Builtin::equal) || std::ranges::any_of(goal.clause, changes);
      // The search goes on from the first lemma that applies, and may call for more from there.
      return applies && (offer(Expansion::resumed(next)), true);
    }
    Subgoal closing = next;
    closing.allowance = tuning::direct_proof;
    return offer(Expansion::resumed(closing)) ||
           offer(by_using(std::move(closing), attempt, {{proved.lemma, *proved.instance}}, Origin::goal));
  });
}

}  // namespace tacit::prove
