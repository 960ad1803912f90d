// From a run to the system that a user sees: checked if it saturated, and explained if it did not.
#pragma once

#include "completion/replay.hpp"

namespace tacit::completion {

/// The left side must be no variable.
Equation decode_fact(const Fact& fact, const Alphabet& alphabet);

/// Passes the inferences on flat terms to the user's trace. Empty if there is none.
Saturation::Observer observer_for(const Options& options, const Alphabet& alphabet);

/// The run's current rules and equations, unchecked, as far as they fit in so many cells.
void list_active(const Saturation& run, const Alphabet& alphabet, std::size_t cells,
                 std::vector<Equation>& rules, std::vector<Equation>& equations);

/// What a saturated run ended with, attributes aside. The kernel has checked each statement.
struct Certified {
  std::vector<Equation> rules;
  std::vector<Equation> equations;
};

Certified certify_active(const Saturation& run, const Alphabet& alphabet, std::span<const Premise> premises,
                         const System& system, std::shared_ptr<const TermStore> store, Budget& budget);

/// The first few of the longest series of rules that grow at a steady pace, each left side embedding the
/// one before. Empty if there is no such series. It takes little time, whatever the rules.
std::vector<Equation> growing_family(std::span<const Equation> rules);

/// The same ordering, which describes itself with names as a file in this language must spell them.
std::shared_ptr<const Ordering> spelt_in(Language language,
                                         std::shared_ptr<const order::TermOrdering> ordering);

std::vector<Rule> as_rules(std::span<const Equation> equations);

}  // namespace tacit::completion
