#include "prove/hypotheses.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "prove/triggers.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

bool is_flat(Term term) { return std::ranges::all_of(term.arguments(), &Term::is_variable); }

class Instantiator {
 public:
  Instantiator(Subgoal& goal, rewrite::Normaliser& normaliser, rewrite::Context& context)
      : goal_(goal),
        trial_(goal),
        normaliser_(normaliser),
        context_(context),
        subterms_(subterms_of(goal.clause)) {}

  std::vector<Use> choose() {
    for (std::size_t i = goal_.hypotheses.size(); i-- > 0;) {
      Hypothesis& hypothesis = goal_.hypotheses[i];
      std::vector<Term> keys;
      for (const Literal literal : hypothesis.fact->clause) {
        const std::vector<Term> calls = outer_calls(normaliser_.system(), literal.atom);
        keys.insert(literal.positive ? keys.begin() : keys.end(), calls.begin(), calls.end());
      }
      // A smaller trigger matches more, and its instances bring in new terms, so it waits until larger fail.
      std::vector<Term> triggers = subterms_of(hypothesis.fact->clause);
      std::erase_if(triggers, [&](Term term) {
        return std::ranges::count(keys, term) == 0 &&
               (term.is_ground() || normaliser_.system().rules(term.head()).empty());
      });
      std::ranges::stable_sort(triggers, std::greater<>(), &Term::size);
      for (std::size_t n = 0; n < triggers.size(); ++n) {
        trigger(hypothesis, triggers[n], keys);
        if (n + 1 < triggers.size() && triggers[n + 1].size() == triggers[n].size()) continue;
        for (const Substitution& instance : std::exchange(hypothesis.suggested, {}))
          consider(hypothesis, instance);
        if (!uses_.empty() || (considered_ > 0 && n + 1 < triggers.size() && is_flat(triggers[n + 1]) &&
                               triggers[n + 1].arity() == 1))
          break;
      }
    }
    return std::move(uses_);
  }

 private:
  void trigger(const Hypothesis& hypothesis, Term key, std::span<const Term> keys) {
    Substitution instance;
    for (const Term target : subterms_) {
      for_each_match(normaliser_, key, target, true, instance, [&] { extend(hypothesis, keys, instance); });
    }
  }

  /// Lets the other keys bind what the first has left open.
  void extend(const Hypothesis& hypothesis, std::span<const Term> keys, Substitution& instance) {
    while (!keys.empty() && binds_all(instance, keys.front())) keys = keys.subspan(1);
    if (uses_.size() >= tuning::instances_in_a_round) return;
    if (keys.empty()) {
      // Other sorts are for polymorphic recursion, and that suggests its own instances.
      const auto is_kept = [](const Substitution::SortBinding& binding) {
        return binding.first == binding.second;
      };
      if (std::ranges::all_of(instance.sorts(), is_kept)) consider(hypothesis, instance);
      return;
    }
    const std::size_t before = considered_;
    for (const Term target : subterms_) {
      for_each_match(normaliser_, keys.front(), target, true, instance,
                     [&] { extend(hypothesis, keys.subspan(1), instance); });
    }
    if (considered_ == before) extend(hypothesis, keys.subspan(1), instance);
  }

  void consider(const Hypothesis& hypothesis, Substitution instance) {
    TermStore& store = normaliser_.store();
    complete_instance(store, hypothesis, instance);
    const Clause clause = instantiate(store, hypothesis.fact->clause, instance);
    const Term formula = formula_of(store, clause);
    if (std::ranges::find(goal_.used, formula) != goal_.used.end()) {
      ++considered_;
      return;
    }
    const auto edges =
        goal_.trail->edges(hypothesis.fact->node, instance, goal_.clause, normaliser_.budget());
    const auto descent = trial_.descent;
    if (!trial_.descend(edges, normaliser_.budget())) return;
    ++considered_;
    Use use{hypothesis.fact, std::move(instance)};
    if (!is_worth_using(clause, use)) {
      trial_.descent = descent;
      return;
    }
    goal_.used.push_back(formula);
    uses_.push_back(std::move(use));
  }

  bool is_worth_using(const Clause& clause, Use& use) {
    for (const Literal literal : clause) {
      const Literal simplified{context_.simplified(literal.atom), literal.positive};
      if (simplified.is_true()) return false;
      use.open.push_back(!simplified.is_false());
    }
    if (std::ranges::count(use.open, true) <= 1) return true;
    return ++goal_.branching_instances <= tuning::branching_instances;
  }

  Subgoal& goal_;
  Subgoal trial_;  ///< has the edges of the instances chosen so far
  rewrite::Normaliser& normaliser_;
  rewrite::Context& context_;
  std::vector<Term> subterms_;
  std::vector<Use> uses_;
  std::size_t considered_ = 0;
};

}  // namespace

void complete_instance(TermStore& store, const Hypothesis& hypothesis, Substitution& instance) {
  for (const auto& [variable, value] : hypothesis.current.terms()) {
    if (!instance.find(variable) && instance.apply(store, variable.sort()) == value.sort())
      instance.bind(variable, value);
  }
}

std::vector<Use> hypothesis_instances(Subgoal& goal, rewrite::Normaliser& normaliser,
                                      rewrite::Context& context) {
  return Instantiator(goal, normaliser, context).choose();
}

}  // namespace tacit::prove
