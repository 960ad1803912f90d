// The solver's case analyses, on the constructor of a term that a call or a disequation waits for.
#include <algorithm>

#include "prove/egraph/instances.hpp"

namespace tacit::prove {

Node Instances::awaited(Term pattern, Node node) const {
  Node first = Node::none;
  for (std::size_t i = 0; i < graph_.arguments(node).size(); ++i) {
    const Node part = graph_.arguments(node)[i];
    if (!environment_.system.is_free(pattern[i].head())) continue;
    const Node value = graph_.constructor(part);
    if (value != Node::none && graph_.term(value).head() != pattern[i].head()) return Node::false_;
    const Node inner = value == Node::none ? part : awaited(pattern[i], value);
    if (inner == Node::false_) return inner;
    if (first == Node::none) first = inner;
  }
  return first;
}

bool Instances::is_inverted(Node call) const {
  const Node value = graph_.constructor(call);
  if (value == Node::none) return false;
  const auto may_give_it = [&](const Rule& rule) {
    return !rule.rhs.head().is_constructor() || rule.rhs.head() == graph_.term(value).head();
  };
  const std::span<const Rule> rules = environment_.system.rules(graph_.term(call).head());
  return rules.size() > 1 && std::ranges::count_if(rules, may_give_it) == 1;
}

bool Instances::split(Node node, Generation generation) {
  // A class that has been split on another branch gets the same cases again.
  Node subject = node;
  for (Node member = graph_.next(node); member != node; member = graph_.next(member)) {
    if (assumptions_.has_cases(graph_.term(member))) subject = member;
  }
  const Term term = graph_.term(subject);
  return is_in_reach(generation) && begin(Task::split, term.id()) &&
         add_assumption(assumptions_.cases_of(term), generation, false);
}

bool Instances::split(Split kind) {
  const bool for_recursion = kind == Split::for_recursion;
  if (for_recursion && !effort_.splits_recursion) return false;
  std::vector<std::pair<Generation, Node>> wanted;
  const auto kind_of = [&](Node user, Sort sort) {
    if (!environment_.is_recursive(sort)) return Split::finite;
    const Sort result = graph_.term(user).sort();
    // Arithmetic can say nothing of a number until it is out of its wrapper.
    const bool wraps = environment_.facts.peano().is_numeric(sort) && result.kind() == SortKind::data &&
                       result != store_.bool_sort() && !environment_.is_recursive(result);
    return is_structure(result) || wraps || is_inverted(user) ? Split::for_helper : Split::for_field;
  };
  const auto is_leaf = [&](Term term) { return assumptions_.is_leaf(term); };
  const auto want = [&](Node user, Node subject, Generation cost) {
    if (subject != Node::none && graph_.constructor(subject) == Node::none &&
        graph_.term(subject).sort() != store_.bool_sort() &&
        (for_recursion || kind_of(user, graph_.term(subject).sort()) == kind))
      wanted.emplace_back(
          std::max(graph_.generation(user), graph_.generation(graph_.representative(subject))) + cost,
          subject);
  };
  const Generation cost = for_recursion              ? tuning::cost::recursive_split
                          : kind == Split::for_field ? tuning::cost::field_split
                                                     : tuning::cost::split;
  environment_.budget.spend(graph_.size() / 2);
  for (std::size_t i = 0; i < graph_.size(); ++i) {
    const auto node = static_cast<Node>(i);
    const Term term = graph_.term(node);
    if (graph_.is_duplicate(node) || environment_.facts.peano().translation(term.head()) != nullptr ||
        is_folded(term))
      continue;
    if (term.is(Builtin::equal) && graph_.truth(node) == false && term[0].sort().is_inductive() &&
        !environment_.facts.peano().is_numeric(term[0].sort())) {
      // Two values of a recursive sort can always be told apart, unless one is a constant.
      const std::span<const Node> sides = graph_.arguments(node);
      const auto is_constant = [&](Node side) {
        return graph_.constructor(side) != Node::none && graph_.term(graph_.constructor(side)).arity() == 0;
      };
      if (environment_.is_recursive(term[0].sort()) ? for_recursion && std::ranges::any_of(sides, is_constant)
                                                    : !for_recursion)
        for (const Node side : sides) want(node, side, cost);
    }
    for (const rewrite::RewriteRule& rule :
         kind == Split::for_helper && std::ranges::any_of(term.arguments(), is_leaf)
             ? environment_.normaliser.rules().definitions(term.head())
             : std::span<const rewrite::RewriteRule>()) {
      if (const Node subject = awaited(rule.lhs, node);
          subject != Node::none && is_leaf(graph_.term(subject)))
        wanted.emplace_back(graph_.generation(node) + cost, subject);
    }
    if (environment_.normaliser.orientation().in_one_cycle(term.head(), term.head()) != for_recursion ||
        is_done(Task::unfolding, term.id()))
      continue;
    for (const rewrite::RewriteRule& rule : environment_.normaliser.rules().definitions(term.head()))
      want(node, awaited(rule.lhs, node), cost);
  }
  std::ranges::stable_sort(wanted, {}, &std::pair<Generation, Node>::first);
  return std::ranges::any_of(wanted, [&](const auto& each) { return split(each.second, each.first); });
}

}  // namespace tacit::prove
