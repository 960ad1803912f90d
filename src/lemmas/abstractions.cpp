// Laws that carry a claim into other terms, where summaries can go on with it. An equivalence of containers
// follows from how often each element occurs in them, and so does the equality of two lists that are in
// order. Two calls are equal only if what an inverse makes of them is.
#include <algorithm>

#include "lemmas/countermodel.hpp"
#include "lemmas/inventions.hpp"
#include "lemmas/strategies.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {
namespace {

/// The clause, given that `same` holds of every element. Tests would hardly ever meet that premise.
std::optional<Clause> by_equal_counts(Term same, Clause law, Discovery& discovery) {
  const Term element = same[0][0];
  law.insert(law.begin(), {universal_closure(same, {&element, 1}, discovery), false});
  if (!law[0].atom) return std::nullopt;
  for (const Term function : std::vector(discovery.wide_signature().functions))
    occurrences(element, function, discovery);
  discovery.oracle().presume(law);
  return law;
}

std::optional<Clause> law_of_multisets(Term relation, Discovery& discovery) {
  TermStore& store = discovery.store;
  const System& system = discovery.normaliser.system();
  const Sort sort = relation[0].sort();
  for (const Symbol constructor :
       is_equivalence(relation, discovery) ? system.generators(sort) : std::vector<Symbol>()) {
    std::uint32_t next = 2;
    for (const Term element : generic_term(store, constructor, sort, next).arguments()) {
      const Term count = element.sort() == sort ? Term() : occurrences(element, relation[0], discovery);
      const Term same = count ? store.equal(count, occurrences(element, relation[1], discovery)) : Term();
      if (!same || !discovery.oracle().passes({{relation, false}, {same, true}}, refute::TestSize::low))
        continue;
      if (std::optional<Clause> law = by_equal_counts(same, {{relation, true}}, discovery)) return law;
    }
  }
  return std::nullopt;
}

void count_elements(const Candidate& /*from*/, Discovery& discovery, std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  for (const auto [atom, holds] : discovery.model->formulas) {
    if (holds || atom.head().is_builtin() || atom.arity() != 2 || !is_over(atom, atom[0].sort()) ||
        !is_structure(discovery.normaliser.system(), atom[0].sort()))
      continue;
    const Term relation =
        store.remake(atom, std::array{store.variable(0, atom[0].sort()), store.variable(1, atom[0].sort())});
    const std::optional<Clause> law = law_of_multisets(relation, discovery);
    Substitution instance(relation[0], atom[0]);
    instance.bind(relation[1], atom[1]);
    if (law && discovery.model->take({.clause = *law, .instance = instance, .subject = atom}))
      proposals.push_back({*law});
  }
}

/// The element of a sort that is a list, as variable 2.
Term element_of_list(Sort sort, Discovery& discovery) {
  std::vector<Symbol> constructors = discovery.normaliser.system().generators(sort);
  std::ranges::sort(constructors, {}, &Symbol::arity);
  if (constructors.size() != 2 || constructors[0].arity() != 0 || constructors[1].arity() != 2) return {};
  std::uint32_t next = 0;
  const Term cell = generic_term(discovery.store, constructors[1], sort, next);
  return is_over(cell, sort) ? Term()
                             : discovery.store.variable(2, cell[cell[0].sort() == sort ? 1 : 0].sort());
}

void compare_sorted(const Candidate& /*from*/, Discovery& discovery, std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  for (const auto [atom, holds] : discovery.model->formulas) {
    if (holds || !atom.is(Builtin::equal) || !discovery.model->wants_summaries_only) continue;
    const auto invariant = discovery.invariants.find(atom[0].sort());
    const Term element =
        invariant == discovery.invariants.end() ? Term() : element_of_list(atom[0].sort(), discovery);
    const auto is_sorted = [&](Term side) {
      return Literal{store.with_argument(invariant->second, 0, side), true};
    };
    if (!element || !discovery.oracle().passes({is_sorted(atom[0])}, refute::TestSize::low)) continue;
    const std::array sides{store.variable(0, atom[0].sort()), store.variable(1, atom[0].sort())};
    const Term count = occurrences(element, sides[0], discovery);
    if (!count) continue;
    const Term same = store.equal(count, store.with_argument(count, 1, sides[1]));
    const std::optional<Clause> law = by_equal_counts(same,
                                                      {is_sorted(sides[0]).negated(),
                                                       is_sorted(sides[1]).negated(),
                                                       {store.equal(sides[0], sides[1]), true}},
                                                      discovery);
    Substitution instance(sides[0], atom[0]);
    instance.bind(sides[1], atom[1]);
    if (law && discovery.model->take({.clause = *law, .instance = instance, .subject = atom}))
      proposals.push_back({*law});
  }
}

/// That some function computes `target` from the call and the other variables, without `hidden`. It holds
/// under the premises about the call's variables.
std::optional<Clause> inverse_of(Term call, Term hidden, Term target, Discovery& discovery) {
  std::vector<Term> operands = variables_of(call);
  collect_variables(target, operands);
  Clause law;
  for (const Literal premise : discovery.model->premises) {
    if (std::ranges::all_of(variables_of(premise.atom),
                            [&](Term variable) { return contains(call, variable); }))
      law.push_back(premise.negated());
  }
  std::erase(operands, hidden);
  operands.push_back(call);
  law.emplace_back();
  for (const Term function : discovery.wide_signature().functions) {
    for (const Term inverse : function.sort() == target.sort()
                                  ? applications_to(discovery.store, function, operands)
                                  : std::vector<Term>()) {
      law.back() = {discovery.store.equal(inverse, target), true};
      if (contains(inverse, call) && discovery.oracle().passes(law, refute::TestSize::medium)) return law;
    }
  }
  return std::nullopt;
}

void invert(const Candidate& /*from*/, Discovery& discovery, std::vector<Candidate>& proposals) {
  const Countermodel& model = *discovery.model;
  for (const auto [atom, positive] : model.premises) {
    Substitution other;
    if (!atom.is(Builtin::equal) || atom[0].head().is_builtin() || !match(atom[0], atom[1], other)) continue;
    for (const Term hidden : variables_of(atom[0])) {
      if (other.find(hidden) == hidden) continue;
      // The variable itself, or failing that what the goal observes of it.
      std::vector<Term> targets{hidden};
      for (const Countermodel::Stuck& stuck : model.stuck) {
        if (is_flat(stuck.call) && contains(stuck.call, hidden) && !contains(atom, stuck.call))
          targets.push_back(stuck.call);
      }
      for (const Term target : targets) {
        const std::optional<Clause> law = inverse_of(atom[0], hidden, target, discovery);
        if (!law) continue;
        for (const Term call : atom.arguments()) {
          Substitution instance;
          match(atom[0], call, instance);
          for (const Term variable : variables_of(*law)) {
            if (!instance.find(variable)) instance.bind(variable, variable);
          }
          if (model.take({.clause = *law, .instance = instance, .subject = call}))
            proposals.push_back({*law});
        }
        break;
      }
    }
  }
}

}  // namespace

const Strategy multisets{"multisets", Occasion::countermodel, count_elements};
const Strategy sorted_forms{"sorted-forms", Occasion::countermodel, compare_sorted};
const Strategy inverses{"inverses", Occasion::countermodel, invert};

}  // namespace tacit::lemmas
