#include "prove/induction/ranks.hpp"

#include <algorithm>
#include <set>

#include "arith/polynomial_terms.hpp"
#include "prove/tuning.hpp"
#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::prove {
namespace {

class Ranks {
 public:
  Ranks(const Clause& clause, const System& system, TermStore& store, Budget& budget)
      : clause_(clause), system_(system), store_(store), budget_(budget) {}

  std::vector<Term> of(std::span<const Term> calls, const rewrite::Orientation& orientation) {
    std::vector<kernel::Polynomial> guards;
    std::vector<Term> counters;
    for (const Term call : calls) {
      if (system_.rules(call.head()).empty()) {
        collect_variables(call, counters);
        add_distances(call, calls);
      }
      for (const Literal guard : guards_of(call, orientation)) {
        collect_variables(guard.atom, counters);
        if (const std::optional<kernel::Polynomial> slack = slack_of(guard)) guards.push_back(*slack);
      }
    }
    std::vector<kernel::Polynomial> bounds;
    for (const Literal literal : clause_) {
      const std::optional<kernel::Polynomial> slack = slack_of(literal.negated());
      const auto counts = [&](Term counter) { return slack->contains({counter}); };
      if (slack && std::ranges::any_of(counters, counts)) bounds.push_back(*slack);
    }
    // A bound that the recursion runs towards comes before one that it leaves behind.
    std::stable_partition(bounds.begin(), bounds.end(), [&](const kernel::Polynomial& bound) {
      return std::ranges::count(guards, direction_of(bound), direction_of) > 0;
    });
    for (const kernel::Polynomial& bound : bounds) add(bound);
    if (bounds.size() == 2) {
      kernel::add_multiple(bounds[0], bounds[1], 1);
      add(bounds[0]);
    }
    for (const kernel::Polynomial& guard : guards) add(guard);
    ranks_.resize(std::min(ranks_.size(), tuning::ranks_tried));
    return ranks_;
  }

 private:
  static kernel::Polynomial direction_of(kernel::Polynomial polynomial) {
    polynomial.erase(kernel::Monomial());
    return polynomial;
  }

  /// What is not negative where the literal holds, if that is a polynomial in variables.
  std::optional<kernel::Polynomial> slack_of(Literal literal) {
    const std::optional<kernel::Constraint> constraint = kernel::constraint_of(literal, budget_);
    const auto is_plain = [&](const auto& entry) {
      const kernel::Monomial& factors = entry.first;
      return std::ranges::all_of(factors, &Term::is_variable) ||
             (factors.size() == 1 && (factors[0].arity() == 0 || factors[0].is(Builtin::div)));
    };
    if (!constraint || constraint->is_equation || !std::ranges::all_of(constraint->polynomial, is_plain))
      return std::nullopt;
    return constraint->rounded().polynomial;
  }

  /// The tests on the way to its recursive calls.
  Clause guards_of(Term call, const rewrite::Orientation& orientation) {
    Clause guards;
    for (const Rule& rule : system_.rules(call.head())) {
      Substitution instance;
      if (!match(rule.lhs, call, instance)) continue;
      for (const Call& inner : calls_of(rule)) {
        if (!orientation.in_one_cycle(call.head(), inner.term.head())) continue;
        for (const Literal guard : instantiate(store_, inner.guards, instance)) {
          for (const Clause& part : clausify({guard})) std::ranges::copy(part, std::back_inserter(guards));
        }
      }
    }
    return guards;
  }

  /// Between a variable argument and what other calls of the function have in its place.
  void add_distances(Term call, std::span<const Term> calls) {
    for (const Term other : calls) {
      for (std::size_t i = 0; other.head() == call.head() && i < call.arity(); ++i) {
        if (!call[i].is_variable() || !call[i].sort().is_integer() || contains(other[i], call[i]) ||
            (other[i].is_variable() && other[i].index() < call[i].index()))
          continue;
        const Term rank = store_.make(Builtin::ite, {store_.make(Builtin::less_equal, {other[i], call[i]}),
                                                     store_.make(Builtin::subtract, {call[i], other[i]}),
                                                     store_.make(Builtin::subtract, {other[i], call[i]})});
        if (std::ranges::count(ranks_, rank) == 0) ranks_.push_back(rank);
      }
    }
  }

  void add(const kernel::Polynomial& polynomial) {
    const Term rank = arith::sum_of(store_, polynomial);
    if (!rank.is_ground() && directions_.insert(direction_of(polynomial)).second) ranks_.push_back(rank);
  }

  const Clause& clause_;
  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::vector<Term> ranks_;
  std::set<kernel::Polynomial> directions_;
};

}  // namespace

std::vector<Term> ranks_of(const Clause& clause, const System& system,
                           const rewrite::Orientation& orientation, TermStore& store, Budget& budget) {
  std::vector<Term> calls = subterms_of(clause);
  std::erase_if(calls, [&](Term call) {
    const Symbol head = call.head();
    const bool is_free_function = system.rules(head).empty() && !head.is_builtin() && !head.is_generator() &&
                                  head->role != Role::quantifier;
    return (!is_free_function &&
            (!orientation.in_one_cycle(head, head) || orientation.is_structural(head))) ||
           std::ranges::none_of(call.arguments(), [](Term argument) { return argument.sort().is_integer(); });
  });
  return calls.empty() ? calls : Ranks(clause, system, store, budget).of(calls, orientation);
}

std::optional<Substitution> predecessor(Term rank, TermStore& store, Budget& budget) {
  const std::vector<Term> variables = variables_of(rank);
  if (variables.size() != 1) return std::nullopt;
  const kernel::Polynomial polynomial = kernel::polynomial_of(rank, budget);
  const auto own = polynomial.find(variables);
  if (own == polynomial.end()) return std::nullopt;
  return Substitution(variables[0], arith::sum_of(store, {{variables, 1}, {{}, -own->second.sign()}}));
}

}  // namespace tacit::prove
