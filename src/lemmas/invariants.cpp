// Invariants of order that a file does not define. Where a program compares elements, the values that it
// builds are inspected: is each element at most, or at least, all those in a field beside it? A heap, a
// search tree and a sorted list are all such a choice for each field (Kawaguchi, Rondon and Jhala,
// *Type-based data structure verification*). The choice becomes a predicate, which summaries then use like
// the file's own.
#include <algorithm>
#include <map>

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

/// The first by which a rule compares two variables.
Term order_of_elements(Discovery& discovery) {
  const System& system = discovery.normaliser.system();
  for (const auto* operations : {&discovery.signature().functions, &discovery.signature().constructors}) {
    for (const Term operation : *operations) {
      for (const Rule& rule : system.rules(operation.head())) {
        Clause parts{{rule.rhs, true}};
        if (rule.condition) parts.push_back({rule.condition, true});
        for (const Term part : subterms_of(parts)) {
          if (part.sort() != discovery.store.bool_sort() || part.arity() != 2 || !is_flat(part) ||
              !is_over(part, part[0].sort()) || part.is_polymorphic() || part.head() == operation.head() ||
              (part.head().is_builtin() && !part.is(Builtin::less) && !part.is(Builtin::less_equal)))
            continue;
          if (const Term order = preorder_of(part, discovery)) return order;
        }
      }
    }
  }
  return {};
}

class Inspector {
 public:
  /// Two values of the sort `compared` are to be shown equal. It may be empty.
  Inspector(Term order, Sort compared, Discovery& discovery)
      : discovery_(discovery),
        store_(discovery.store),
        samples_(discovery.long_samples()),
        element_(variables_of(order).front().sort()),
        order_(order),
        compared_(compared) {}

  std::vector<Candidate> laws;  ///< of what has been defined

  /// Whether the values of the call are in some order. Those of the first such call at a sort decide its
  /// invariant.
  bool inspect(Term call) {
    Evidence evidence;
    const std::span<const eval::ValueId> values = samples_.values(call);
    for (const eval::ValueId value : values.first(std::min(values.size(), tuning::inspected_rows))) {
      if (const Term whole = samples_.term_of(value, call.sort())) elements_of(whole, evidence);
    }
    const auto is_telling = [&](const auto& entry) { return bound_for(entry.second) != Bound::none; };
    if (std::ranges::none_of(evidence, is_telling)) return false;
    evidence_.merge(evidence);
    return true;
  }

  Term invariant_of(Term container) {
    const auto parts_of = [&](Term pattern) {
      std::vector<Term> parts;
      for (std::size_t i = 0; i < pattern.arity(); ++i) {
        const Term field = pattern[i];
        const auto seen = evidence_.find({pattern.sort(), pattern.head(), i});
        const Bound bound = seen == evidence_.end() ? Bound::none : bound_for(seen->second);
        if (const Term part = bound == Bound::none ? Term() : bounded(bound, own_element(pattern), field))
          parts.push_back(part);
        if (const Term part =
                field.sort() == pattern.sort() || field.sort() == element_ ? Term() : invariant_of(field))
          parts.push_back(part);
      }
      return parts;
    };
    return folded({"in_order", store_.truth(true), Builtin::and_, store_.truth(true), parts_of},
                  {&container, 1}, discovery_);
  }

 private:
  enum class Bound : std::uint8_t { none, lower, upper };
  /// How often an element was below, and above, one in a field beside it.
  struct Counts {
    std::size_t below = 0;
    std::size_t above = 0;
  };
  using Evidence = std::map<std::tuple<Sort, Symbol, std::size_t>, Counts>;

  static Bound bound_for(const Counts& counts) {
    if (counts.below + counts.above < tuning::confirmations) return Bound::none;
    return counts.above == 0 ? Bound::lower : counts.below == 0 ? Bound::upper : Bound::none;
  }

  [[nodiscard]] Term own_element(Term node) const {
    const auto field = std::ranges::find(node.arguments(), element_, &Term::sort);
    return field == node.arguments().end() ? Term() : *field;
  }

  Term at_most(Term x, Term y) {
    Substitution instance(store_.variable(0, element_), x);
    instance.bind(store_.variable(1, element_), y);
    return instance.apply(store_, order_);
  }

  /// Summaries may need either bound, so both are defined.
  Term bounded(Bound bound, Term element, Term container) {
    const Term converse = at_most(store_.variable(1, element_), store_.variable(0, element_));
    const Term lower = over_elements({"lower_bound", order_, Builtin::and_, store_.truth(true)}, element,
                                     container, discovery_);
    const Term upper = over_elements({"upper_bound", converse, Builtin::and_, store_.truth(true)}, element,
                                     container, discovery_);
    if (lower && upper && std::ranges::count(bounded_, container.sort()) == 0) {
      bounded_.push_back(container.sort());
      state_laws(lower, upper);
    }
    return bound == Bound::lower ? lower : upper;
  }

  /// A bound may be moved outwards, and nothing beyond it occurs.
  void state_laws(Term lower, Term upper) {
    const Term x = store_.variable(0, element_);
    const Term y = store_.variable(1, element_);
    const Term whole = store_.variable(2, lower[1].sort());
    for (const Term bound : {lower, upper}) {
      const auto at = [&](Term element) { return store_.remake(bound, std::array{element, whole}); };
      const Term within = bound == lower ? at_most(y, x) : at_most(x, y);
      laws.push_back(
          {{{at(y), false}, {bound == lower ? at_most(x, y) : at_most(y, x), false}, {at(x), true}}});
      if (whole.sort() == compared_)
        laws.push_back({{{at(y), false},
                         {within, true},
                         {store_.equal(occurrences(x, whole, discovery_), store_.integer(0)), true}}});
    }
  }

  /// Also counts, at each constructor, how its element compares with those in its other fields.
  std::vector<Term> elements_of(Term value, Evidence& evidence) {
    discovery_.normaliser.budget().spend();
    if (value.sort() == element_) return {value};
    const Term own = own_element(value);
    const auto exceeds = [&](Term x, Term y) {
      return samples_.values(at_most(x, y))[0] == eval::ValueId::false_;
    };
    std::vector<Term> all;
    for (std::size_t i = 0; i < value.arity(); ++i) {
      for (const Term other : elements_of(value[i], evidence)) {
        all.push_back(other);
        if (!own || !is_structure(discovery_.normaliser.system(), value[i].sort())) continue;
        Counts& counts = evidence[{value.sort(), value.head(), i}];
        counts.below += exceeds(other, own) ? 1 : 0;
        counts.above += exceeds(own, other) ? 1 : 0;
      }
    }
    return all;
  }

  Discovery& discovery_;
  TermStore& store_;
  eval::Samples& samples_;
  Sort element_;
  Term order_;
  Sort compared_;
  Evidence evidence_;
  std::vector<Sort> bounded_;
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
  const Term order = order_of_elements(discovery);
  if (!order || goal.clause.empty()) return;
  TermStore& store = discovery.store;
  const Term last = goal.clause.back().atom;
  Inspector inspector(order, last.is(Builtin::equal) ? last[0].sort() : Sort(), discovery);
  std::vector<Term> containers;
  for (const Term call : subterms_of(goal.clause)) {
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
