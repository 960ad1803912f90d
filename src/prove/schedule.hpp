// The order in which effort is spent on one goal: cheap attempts first, since most goals fall to them,
// then ever broader exploration with ever deeper attempts in between.
#pragma once

#include "prove/lemma_prover.hpp"

namespace tacit::prove {

/// A thread's part of the schedule. Of two, the second takes the long strengthenings and the deep attempts.
enum class Lane : std::uint8_t { only, first, second };

/// `goes_on` is asked between any two pieces of work, which is where the refuter takes its turns.
TheoremPtr pursue(
    LemmaProver& prover, const Conjecture& goal, const std::function<bool()>& goes_on,
    const std::function<Lane()>& lane = [] { return Lane::only; });

/// The schedule's explorations alone, for their own sake.
void explore(LemmaProver& prover, const std::function<bool()>& goes_on);

}  // namespace tacit::prove
