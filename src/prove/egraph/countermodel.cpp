#include "prove/egraph/countermodel.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

class Reader {
 public:
  Reader(Environment& environment, const Subgoal& goal, const EGraph& graph)
      : environment_(environment), goal_(goal), graph_(graph) {}

  /// Empty for a term with an open test in it.
  Term read(Term term) {
    if (term.is_ground() && !term.is(Builtin::ite)) return term;
    if (const auto known = terms_.find(term); known != terms_.end()) return known->second;
    environment_.budget.spend(2);
    if (term.is(Builtin::ite)) {
      const std::optional<bool> test = graph_.truth(graph_.find(term[0]));
      return test ? read(term[*test ? 1 : 2]) : Term();
    }
    terms_[term] = term;  // for where it is met again among its own synonyms
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (!(arguments[i] = read(term[i]))) return terms_[term] = {};
    }
    const Term own = environment_.store.remake(term, arguments.span());
    const bool is_named = term.is_variable() || (term.head().is_constructor() && is_foreign(term));
    return terms_[term] = is_named ? synonym_of(term, own) : own;
  }

  /// The same, with each call below the root replaced by the least of those equal to it, as rewriting would.
  Term read_fertilised(Term term) {
    if (term.is_ground() || term.is_variable() || term.is(Builtin::ite)) return read(term);
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (!(arguments[i] = least_of(term[i]))) return {};
    }
    return environment_.store.remake(term, arguments.span());
  }

  [[nodiscard]] bool is_leaf_with_fields(Term value) const {
    return value.arity() > 0 && environment_.is_recursive(value.sort()) &&
           std::ranges::count(value.arguments(), value.sort(), &Term::sort) == 0;
  }

 private:
  Term least_of(Term term) {
    if (const auto known = least_.find(term); known != least_.end()) return known->second;
    least_[term] = read(term);
    const Node node = graph_.find(term);
    if (const Node value = node == Node::none ? node : graph_.constructor(node);
        value != Node::none && !term.is_variable() && is_leaf_with_fields(graph_.term(value)))
      return least_[term] = read_fertilised(graph_.term(value));
    Term best = term;
    for (Node member = node; node != Node::none && (member = graph_.next(member)) != node;) {
      const Term other = graph_.term(member);
      environment_.budget.spend();
      if (!is_foreign(other) && !other.is(Builtin::ite) && !other.head().is_constructor() &&
          !term.head().is_constructor() &&
          environment_.normaliser.orientation().greater_as_ground(best, other))
        best = other;
    }
    return least_[term] = read_fertilised(best);
  }

  [[nodiscard]] bool is_foreign(Term term) const {
    return bound_of({{term, true}}).terms > goal_.next_variable;
  }

  /// An older variable, or else for the solver's own terms the smallest that the subgoal could have.
  Term synonym_of(Term term, Term own) {
    const Node node = graph_.find(term);
    Term best = own;
    const auto weight = [&](Term each) {
      return std::tuple(is_foreign(each), each.size(), each.is_variable() ? each.index() : 0);
    };
    for (Node member = node; node != Node::none && (member = graph_.next(member)) != node;) {
      const Term other = graph_.term(member);
      environment_.budget.spend();
      if (other.is_ground() || (!is_foreign(term) && !other.is_variable()) || weight(other) >= weight(term))
        continue;
      if (const Term value = read(other); value && weight(value) < weight(best)) best = value;
    }
    return best;
  }

  Environment& environment_;
  const Subgoal& goal_;
  const EGraph& graph_;
  std::unordered_map<Term, Term> terms_;
  std::unordered_map<Term, Term> least_;
};

}  // namespace

lemmas::Countermodel countermodel_of(Environment& environment, const Subgoal& goal, const EGraph& graph,
                                     Arithmetic& arithmetic, const Instances& instances) {
  Reader reader(environment, goal, graph);
  lemmas::Countermodel model{.own_variables = goal.next_variable};
  for (std::size_t i = 0; i < graph.size(); ++i) {
    const auto node = static_cast<Node>(i);
    if (!instances.is_folded(graph.term(node)) || !instances.is_stuck(node) ||
        graph.constructor(node) != Node::none)
      continue;
    if (const Term helper = reader.read(graph.term(node))) model.folded.push_back(helper);
  }
  std::map<Node, std::size_t> places;
  std::unordered_set<Term> seen;
  for (std::size_t i = 0; i < 2 * graph.size(); ++i) {
    const auto node = static_cast<Node>(i / 2);
    if (graph.generation(node) >= tuning::cost::multiple) continue;
    const Term term = i % 2 == 0 ? reader.read_fertilised(graph.term(node)) : reader.read(graph.term(node));
    const auto is_inside = [&](Term helper) { return contains(term, helper); };
    if (!term || mentions_size({{term, true}}) || std::ranges::any_of(model.folded, is_inside) ||
        !seen.insert(term).second)
      continue;
    if (term.sort() == environment.store.bool_sort()) {
      if (graph.truth(node) && !term.is_truth_value() && !term.is_lazy() && !term.is(Builtin::not_) &&
          (term.head()->role != Role::quantifier ||
           environment.system.theory().definition_of(term.head()) == nullptr))
        model.formulas.push_back({term, *graph.truth(node)});
      continue;
    }
    const auto [place, is_new] = places.emplace(graph.root(node), model.classes.size());
    if (is_new) model.classes.emplace_back();
    if (is_new && arithmetic.is_numeric(node))
      model.classes.back().number = arithmetic.value_of(graph.term(node)).floor();
    model.classes[place->second].terms.push_back(term);
  }
  for (lemmas::Countermodel::Class& each : model.classes)
    std::ranges::stable_sort(each.terms, {}, &Term::size);
  for (std::size_t i = 0; i < graph.size(); ++i) {
    const auto node = static_cast<Node>(i);
    const Term call = instances.is_stuck(node) ? reader.read(graph.term(node)) : Term();
    const std::size_t before = model.stuck.size();
    for (std::size_t k = 0; call && k < call.arity(); ++k) {
      const Node part = graph.arguments(node)[k];
      if (!environment.is_recursive(call[k].sort()) || arithmetic.is_numeric(part)) continue;
      if (const Node value = graph.constructor(part);
          value != Node::none && reader.is_leaf_with_fields(graph.term(value)))
        continue;
      Node member = part;
      do {
        // An argument that happens to equal a call on itself is no result of that call.
        if (const Term inner = instances.is_stuck(member) ? reader.read(graph.term(member)) : Term();
            inner && (inner == call[k] || !contains(inner, call[k])))
          model.stuck.push_back({environment.store.with_argument(call, k, inner), k});
      } while ((member = graph.next(member)) != part);
    }
    if (call && model.stuck.size() == before) model.stuck.push_back({call});
  }
  for (const Literal literal : goal.clause) {
    if (const Term atom = literal.positive || literal.atom.head()->role == Role::quantifier
                              ? Term()
                              : reader.read(literal.atom))
      model.premises.push_back({atom, true});
  }
  return model;
}

}  // namespace tacit::prove
