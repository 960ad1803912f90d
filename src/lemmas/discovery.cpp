#include "lemmas/discovery.hpp"

#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {
namespace {

using Pipeline = std::vector<const Strategy*>;

/// Runs each strategy on what the last one left, and gives every stage, the most general first.
std::vector<Candidate> stages_of(const Pipeline& pipeline, const Candidate& start, Workshop& workshop) {
  std::vector<Candidate> stages{start};
  for (const Strategy* strategy : pipeline) {
    for (Candidate& next : workshop.run(*strategy, stages.back())) stages.push_back(std::move(next));
  }
  std::ranges::reverse(stages);
  return stages;
}

/// Each step is tested lightly. Only where the result fails a harder test is the work done again.
std::vector<Candidate> tested_stages(const Pipeline& pipeline, const Candidate& start, Workshop& workshop) {
  workshop.effort = refute::Effort::low;
  std::vector<Candidate> stages = stages_of(pipeline, start, workshop);
  if (stages.size() == 1 || (stages.front().clause.size() == 1 && workshop.breadth < 2)) return stages;
  workshop.effort = refute::Effort::medium;
  return workshop.passes(stages.front().clause) ? stages : stages_of(pipeline, start, workshop);
}

}  // namespace

std::vector<std::string> strategy_names() {
  std::vector<std::string> names;
  for (const Strategy* strategy :
       {&common_subterms, &drop_premises, &variables_apart, &cancel_context, &superposition, &missing_side,
        &split_argument, &conditional_side, &monotonicity, &algebraic_laws, &equations, &implications,
        &congruences, &related_side}) {
    names.emplace_back(strategy->name);
  }
  return names;
}

std::vector<Candidate> superpositions(const Clause& stuck, Workshop& workshop) {
  return size_of(stuck) > tuning::clause_size ? std::vector<Candidate>()
                                              : workshop.run(superposition, {stuck});
}

std::vector<Candidate> generalisations(const Clause& stuck, Workshop& workshop) {
  if (size_of(stuck) > tuning::clause_size) return {};
  Candidate start{stuck, Substitution()};
  for (const Term variable : variables_of(stuck)) start.instance->bind(variable, variable);
  if (!workshop.can_test()) return workshop.run(common_subterms, start);

  const Pipeline subterms_first{&common_subterms, &drop_premises,   &cancel_context,
                                &common_subterms, &variables_apart, &drop_premises};
  const Pipeline premises_first{&drop_premises, &cancel_context, &common_subterms, &variables_apart};
  const std::array runs{tested_stages(subterms_first, start, workshop),
                        tested_stages(premises_first, start, workshop)};
  // The most general results come first; the broader the search, the more of the earlier stages follow.
  std::vector<Candidate> result;
  std::vector<Term> keys;
  for (std::size_t stage = 0; stage < workshop.breadth; ++stage) {
    const std::size_t before = result.size();
    for (const std::vector<Candidate>& run : runs) {
      if (stage >= run.size() || (stage > 0 && stage + 1 == run.size())) continue;
      const Term key = canonical(workshop.store, run[stage].clause).key;
      if (std::ranges::count(keys, key) > 0) continue;
      keys.push_back(key);
      result.push_back(run[stage]);
    }
    std::stable_sort(
        result.begin() + static_cast<std::ptrdiff_t>(before), result.end(),
        [](const Candidate& a, const Candidate& b) { return size_of(a.clause) < size_of(b.clause); });
  }
  return result;
}

std::vector<Candidate> missing_equations(const Clause& stuck, Workshop& workshop) {
  if (!workshop.can_test() || size_of(stuck) > tuning::clause_size) return {};
  return workshop.run(missing_side, {stuck});
}

std::vector<Candidate> conditional_equations(const Clause& stuck, Workshop& workshop) {
  if (!workshop.can_test() || size_of(stuck) > tuning::clause_size) return {};
  return workshop.run(conditional_side, {stuck});
}

std::vector<Candidate> exchanges(const Clause& stuck, Workshop& workshop) {
  if (!workshop.can_test() || size_of(stuck) > tuning::exchanged_clause_size) return {};
  workshop.effort = refute::Effort::low;
  return workshop.run(monotonicity, {stuck});
}

}  // namespace tacit::lemmas
