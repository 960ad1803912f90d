// Invariants of order that a file does not define. Where a program compares elements, the values that it
// builds are inspected: is each element at most, or at least, all those in a field beside it? A heap, a
// search tree and a sorted list are all such a choice for each field (Kawaguchi, Rondon and Jhala,
// *Type-based data structure verification*). The choice becomes a predicate, which summaries then use like
// the file's own.
#include <algorithm>
#include <map>
#include <set>

#include "lemmas/inventions.hpp"
#include "lemmas/sizes.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::lemmas {
namespace {

/// The formula over the variables 0 and 1 for a total preorder that the comparison decides.
Term preorder_of(Term comparison, Discovery& discovery) {
  TermStore& store = discovery.store;
  const Sort sort = comparison[0].sort();
  const std::array v{store.variable(0, sort), store.variable(1, sort), store.variable(2, sort)};
  if (comparison.head().is_builtin()) return store.make(Builtin::less_equal, {v[0], v[1]});
  const auto holds = [&](const Clause& law) { return discovery.oracle().passes(law, refute::TestSize::low); };
  for (const bool is_strict : {false, true}) {
    const auto at_most = [&](std::size_t i, std::size_t j) {
      return Literal{store.remake(comparison, std::array{v.at(is_strict ? j : i), v.at(is_strict ? i : j)}),
                     !is_strict};
    };
    if (holds({at_most(0, 1), at_most(1, 0)}) && !holds({at_most(0, 1)}) &&
        holds({at_most(0, 1).negated(), at_most(1, 2).negated(), at_most(0, 2)}))
      return formula_of(store, {at_most(0, 1)});
  }
  return {};
}

/// The order by which a comparison such as `x <= y` or `key(x) < key(y)` puts its two variables.
Term order_behind(Term comparison, Discovery& discovery) {
  TermStore& store = discovery.store;
  if (comparison.sort() != store.bool_sort() || comparison.arity() != 2 ||
      !is_over(comparison, comparison[0].sort()) || comparison.is_polymorphic() ||
      comparison[0].arity() > 1 ||
      (comparison.head().is_builtin() && !comparison.is(Builtin::less) &&
       !comparison.is(Builtin::less_equal)))
    return {};
  const std::vector<Term> compared = variables_of(comparison);
  if (compared.size() != 2 || compared[0].sort() != compared[1].sort() ||
      Substitution(compared[0], compared[1]).apply(store, comparison[0]) != comparison[1] ||
      (!comparison[0].is_variable() &&
       is_recursive(discovery.normaliser.system().theory(), compared[0].sort())))
    return {};
  const Term order = preorder_of(comparison, discovery);
  Substitution keys;
  for (const std::uint32_t side : {0U, 1U})
    keys.bind(
        store.variable(side, comparison[0].sort()),
        Substitution(compared[0], store.variable(side, compared[0].sort())).apply(store, comparison[0]));
  return order ? keys.apply(store, order) : order;
}

/// One that a rule uses. An order on records, by their keys, goes before that on the keys.
Term order_of_elements(Discovery& discovery) {
  const System& system = discovery.normaliser.system();
  Term found;
  for (const auto* operations : {&discovery.signature().functions, &discovery.signature().constructors}) {
    for (const Term operation : *operations) {
      for (const Rule& rule : system.rules(operation.head())) {
        Clause parts{{rule.rhs, true}};
        if (rule.condition) parts.push_back({rule.condition, true});
        for (const Term part : subterms_of(parts)) {
          const Term order = part.head() == operation.head() || (found && is_flat(part))
                                 ? Term()
                                 : order_behind(part, discovery);
          if (order && !is_flat(part)) return order;
          if (order) found = order;
        }
      }
    }
  }
  return found;
}

class Inspector {
 public:
  Inspector(Term order, const Clause& goal, Discovery& discovery)
      : discovery_(discovery),
        store_(discovery.store),
        element_(variables_of(order).front().sort()),
        order_(order) {
    for (const auto [atom, positive] : goal) {
      if (!positive) premises_.push_back({atom, true});
      if (positive && atom.is(Builtin::equal)) compared_ = atom[0].sort();
    }
    samples_ = discovery.samples_under(premises_);
  }

  /// Whether the values of the term are in some order, where the premises hold. Those of the first such term
  /// at a sort decide its invariant.
  bool inspect(Term term) {
    Evidence evidence;
    const std::span<const eval::ValueId> values = samples_->values(term);
    for (std::size_t row = 0, seen = 0; row < values.size() && seen < tuning::inspected_rows; ++row) {
      const auto holds = [&](Literal premise) {
        return samples_->values(premise.atom)[row] == eval::ValueId::true_;
      };
      const Term whole =
          std::ranges::all_of(premises_, holds) ? samples_->term_of(values[row], term.sort()) : Term();
      if (whole) elements_of(whole, evidence), ++seen;
    }
    std::erase_if(evidence,
                  [](const auto& entry) { return entry.second.below > 0 && entry.second.above > 0; });
    std::size_t confirmations = 0;
    for (const auto& [place, counts] : evidence) confirmations += counts.below + counts.above;
    if (confirmations < tuning::confirmations) return false;
    evidence_.merge(evidence);
    return true;
  }

  Term invariant_of(Term container) {
    const auto parts_of = [&](Term pattern) {
      std::vector<Term> parts;
      for (std::size_t i = 0; i < pattern.arity(); ++i) {
        for (std::size_t own = 0; own < pattern.arity(); ++own) {
          const auto seen = evidence_.find({pattern.sort(), pattern.head(), own, i});
          if (const Term part =
                  seen == evidence_.end() ? Term() : bound_by(seen->second, pattern[own], pattern[i]))
            parts.push_back(part);
        }
        const bool is_other = pattern[i].sort() != pattern.sort() && pattern[i].sort() != element_;
        if (const Term part = is_other ? invariant_of(pattern[i]) : Term()) parts.push_back(part);
      }
      return parts;
    };
    return folded({"in_order", store_.truth(true), Builtin::and_, store_.truth(true), parts_of},
                  {&container, 1}, discovery_);
  }

  std::vector<Candidate> laws;  ///< of what has been defined

 private:
  /// How an element compared with those in a field beside it.
  struct Counts {
    std::size_t below = 0;
    std::size_t level = 0;
    std::size_t above = 0;
  };
  /// By the sort, the constructor, the element's place and the field's.
  using Evidence = std::map<std::tuple<Sort, Symbol, std::size_t, std::size_t>, Counts>;

  Term at_most(Term x, Term y) {
    Substitution instance(store_.variable(0, element_), x);
    instance.bind(store_.variable(1, element_), y);
    return instance.apply(store_, order_);
  }

  /// A strict order is needed only where a premise excludes ties.
  Term precedes(Term x, Term y) {
    const auto has_ties = [](const auto& entry) { return entry.second.level > 0; };
    return premises_.empty() || std::ranges::any_of(evidence_, has_ties)
               ? at_most(x, y)
               : discovery_.normaliser.cheap_normal_form(store_.make(Builtin::not_, {at_most(y, x)}));
  }

  /// Summaries may need either bound, so both are defined.
  Term bound_by(const Counts& counts, Term element, Term field) {
    if (counts.below + counts.above == 0) return {};
    const Term x = store_.variable(0, element_);
    const Term y = store_.variable(1, element_);
    const Term lower = over_elements({"lower_bound", precedes(x, y), Builtin::and_, store_.truth(true)},
                                     element, field, discovery_);
    const Term upper = over_elements({"upper_bound", precedes(y, x), Builtin::and_, store_.truth(true)},
                                     element, field, discovery_);
    if (lower && upper && field.sort() != element_ && bounded_.insert(field.sort()).second)
      state_laws(lower, upper);
    return counts.below > 0 ? lower : upper;
  }

  /// A bound may be moved outwards, and nothing beyond it occurs.
  void state_laws(Term lower, Term upper) {
    const Term x = store_.variable(0, element_);
    const Term y = store_.variable(1, element_);
    const Term whole = store_.variable(2, lower[1].sort());
    for (const Term bound : {lower, upper}) {
      const auto at = [&](Term element) { return store_.remake(bound, std::array{element, whole}); };
      laws.push_back(
          {{{at(y), false}, {bound == lower ? at_most(x, y) : at_most(y, x), false}, {at(x), true}}});
      const Term count = whole.sort() == compared_ ? occurrences(x, whole, discovery_) : Term();
      if (!count) continue;
      const Term is_absent = store_.equal(count, store_.integer(0));
      laws.push_back(
          {{{at(y), false}, {bound == lower ? precedes(y, x) : precedes(x, y), true}, {is_absent, true}}});
    }
  }

  /// Also counts, at each constructor, how its elements compare with those in its other fields.
  std::vector<Term> elements_of(Term value, Evidence& evidence) {
    discovery_.normaliser.budget().spend();
    if (value.sort() == element_) return {value};
    const auto exceeds = [&](Term x, Term y) {
      return samples_->values(at_most(x, y))[0] == eval::ValueId::false_;
    };
    std::vector<Term> all;
    for (std::size_t i = 0; i < value.arity(); ++i) {
      for (const Term other : elements_of(value[i], evidence)) {
        all.push_back(other);
        for (std::size_t own = 0; own < (value[i].sort() == element_ ? i : value.arity()); ++own) {
          if (value[own].sort() != element_) continue;
          Counts& counts = evidence[{value.sort(), value.head(), own, i}];
          ++(exceeds(other, value[own])   ? counts.below
             : exceeds(value[own], other) ? counts.above
                                          : counts.level);
        }
      }
    }
    return all;
  }

  Discovery& discovery_;
  TermStore& store_;
  Sort element_;
  Term order_;
  Clause premises_;
  Sort compared_;  ///< of two values that the goal says are equal
  std::shared_ptr<eval::Samples> samples_;
  Evidence evidence_;
  std::set<Sort> bounded_;
};

/// Whether the file has a predicate between an element and such a container that is true of the empty one.
bool has_bounds(Sort container, Discovery& discovery) {
  return std::ranges::any_of(discovery.wide_signature().functions, [&](Term function) {
    if (function.arity() != 2 || function.sort() != discovery.store.bool_sort() ||
        function.head()->role == Role::auxiliary ||
        std::ranges::count(function.arguments(), container, &Term::sort) != 1)
      return false;
    return std::ranges::any_of(discovery.normaliser.system().rules(function.head()), [](const Rule& rule) {
      return rule.rhs.is(Builtin::true_) && std::ranges::any_of(rule.lhs.arguments(), &Term::is_ground);
    });
  });
}

void invent(const Candidate& goal, Discovery& discovery, std::vector<Candidate>& proposals) {
  // A goal that neither tests a container nor compares two can mostly do without.
  const auto is_about_order = [&](Literal literal) {
    const Term atom = literal.atom;
    return (atom.arity() == 1 || atom.is(Builtin::equal)) &&
           is_structure(discovery.normaliser.system(), atom[0].sort());
  };
  if (discovery.breadth == 0 && std::ranges::none_of(goal.clause, is_about_order)) return;
  const Term order = order_of_elements(discovery);
  if (!order) return;
  TermStore& store = discovery.store;
  Inspector inspector(order, goal.clause, discovery);
  std::vector<Term> containers;
  std::vector<Term> terms = subterms_of(goal.clause);
  std::ranges::copy(variables_of(goal.clause), std::back_inserter(terms));
  for (const Term call : terms) {
    if (is_structure(discovery.normaliser.system(), call.sort()) && !call.is_polymorphic() &&
        !call.head().is_constructor() && !has_bounds(call.sort(), discovery))
      containers.push_back(call);
  }
  if (std::ranges::count_if(containers, [&](Term call) { return inspector.inspect(call); }) == 0) return;
  for (const Term call : containers) {
    const Term invariant = inspector.invariant_of(store.variable(0, call.sort()));
    if (!invariant || !discovery.invariants.emplace(call.sort(), invariant).second) continue;
    for (const Term own : discovery.signature().functions) {
      if (own.sort() != invariant.sort() || own.arity() != 1 || own[0] != invariant[0]) continue;
      if (const Clause law{{store.equal(own, invariant), true}};
          discovery.oracle().passes(law, refute::TestSize::medium))
        inspector.laws.push_back({law});
    }
  }
  proposals = std::move(inspector.laws);
}

}  // namespace

const Strategy orders{"orders", Occasion::pattern, invent};

}  // namespace tacit::lemmas
