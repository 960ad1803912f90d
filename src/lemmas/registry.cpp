#include "lemmas/registry.hpp"

#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/sizes.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {
namespace {

/// A new strategy is declared in `strategies.hpp`, and takes its place here.
const std::array strategies{&common_subterms, &drop_premises,  &variables_apart, &cancel_context,
                            &superposition,   &missing_side,   &split_argument,  &conditional_side,
                            &algebraic_laws,  &equations,      &implications,    &congruences,
                            &related_side,    &sizes,          &constants,       &base_cases,
                            &multisets,       &sorted_forms,   &orders,          &inverses,
                            &summaries,       &extensionality, &separation,      &wider_bounds,
                            &ranges,          &closed_forms,   &recurrences,     &witnesses};

using Pipeline = std::vector<const Strategy*>;

/// Runs each strategy on what the last one left, and gives every stage, the most general first.
std::vector<Candidate> stages_of(const Pipeline& pipeline, const Candidate& start, Discovery& discovery) {
  std::vector<Candidate> stages{start};
  for (const Strategy* strategy : pipeline) {
    for (Candidate& next : discovery.run(*strategy, stages.back())) stages.push_back(std::move(next));
  }
  std::ranges::reverse(stages);
  return stages;
}

/// Each step is tested lightly. Only where the result fails a harder test is the work done again.
std::vector<Candidate> tested_stages(const Pipeline& pipeline, const Candidate& start, Discovery& discovery) {
  discovery.effort = refute::TestSize::low;
  std::vector<Candidate> stages = stages_of(pipeline, start, discovery);
  if (stages.size() == 1 || (stages.front().clause.size() == 1 && discovery.breadth < 2)) return stages;
  discovery.effort = refute::TestSize::medium;
  return discovery.passes(stages.front().clause) ? stages : stages_of(pipeline, start, discovery);
}

Candidate as_its_own_instance(const Clause& clause) {
  Candidate candidate{clause, Substitution()};
  for (const Term variable : variables_of(clause)) candidate.instance->bind(variable, variable);
  return candidate;
}

std::vector<Candidate> generalisations(const Clause& stuck, Discovery& discovery) {
  const Candidate start = as_its_own_instance(stuck);
  if (!discovery.can_test()) return discovery.run(common_subterms, start);

  const Pipeline subterms_first{&common_subterms, &drop_premises,   &cancel_context,
                                &common_subterms, &variables_apart, &drop_premises};
  const Pipeline premises_first{&drop_premises, &cancel_context, &common_subterms, &variables_apart};
  const std::array runs{tested_stages(subterms_first, start, discovery),
                        tested_stages(premises_first, start, discovery)};
  // The most general results come first; the broader the search, the more of the earlier stages follow.
  std::vector<Candidate> result;
  std::vector<Term> keys;
  for (std::size_t stage = 0; stage < discovery.breadth; ++stage) {
    const std::size_t before = result.size();
    for (const std::vector<Candidate>& run : runs) {
      if (stage >= run.size() || (stage > 0 && stage + 1 == run.size())) continue;
      const Term key = canonical(discovery.store, run[stage].clause).key;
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

}  // namespace

Candidate most_general(const Clause& clause, Discovery& discovery) {
  return tested_stages({&common_subterms, &constants, &variables_apart}, as_its_own_instance(clause),
                       discovery)
      .front();
}

std::vector<Candidate> stronger_claims(const Clause& claim, Discovery& discovery) {
  for (const Strategy* strategy : {&wider_bounds, &witnesses}) {
    if (std::vector<Candidate> found = discovery.run(*strategy, as_its_own_instance(claim)); !found.empty())
      return found;
  }
  std::vector<Candidate> stages =
      tested_stages({&drop_premises, &constants}, as_its_own_instance(claim), discovery);
  if (stages.size() == 1) return {};
  return {tested_stages({&common_subterms, &variables_apart}, stages.front(), discovery).front()};
}

std::vector<Candidate> relational_claims(const Clause& claim, Discovery& discovery) {
  return discovery.run(base_cases, as_its_own_instance(claim));
}

std::vector<std::string> strategy_names() {
  std::vector<std::string> names;
  for (const Strategy* strategy : strategies) names.emplace_back(strategy->name);
  return names;
}

std::vector<Candidate> proposals(Occasion occasion, const Clause& stuck, Discovery& discovery) {
  if (size_of(stuck) > tuning::clause_size) return {};
  if (occasion == Occasion::generalisation) return generalisations(stuck, discovery);
  std::vector<Candidate> found;
  if (occasion != Occasion::consequence && !discovery.can_test()) return found;
  for (const Strategy* strategy : strategies) {
    if (strategy->occasion != occasion) continue;
    discovery.effort = refute::TestSize::low;
    std::ranges::move(discovery.run(*strategy, {stuck}), std::back_inserter(found));
    if (occasion == Occasion::countermodel && !found.empty()) break;
  }
  return found;
}

}  // namespace tacit::lemmas
