#include "prove/egraph/matching.hpp"

#include <algorithm>

#include "arith/polynomial_terms.hpp"
#include "prove/facts/triggers.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {

Node Matcher::lookup(Term term) const {
  const Node known = graph_.find(term);
  if (known != Node::none || term.arity() == 0 || term.is(Builtin::ite)) return known;
  environment_.budget.spend();
  Buffer<Node> parts(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) {
    if ((parts[i] = lookup(term[i])) == Node::none) return Node::none;
  }
  if (term.is(Builtin::equal) && graph_.are_equal(parts[0], parts[1])) return Node::true_;
  return graph_.find(term.head(), term.sort(), parts.span());
}

Substitution Matcher::simplest(const Substitution& instance) const {
  Substitution result;
  for (const auto& [variable, sort] : instance.sorts()) result.bind(variable, sort);
  for (const auto& [variable, value] : instance.terms()) result.bind(variable, simplest(value));
  return result;
}

Term Matcher::simplest(Term term) const {
  const Node node = graph_.find(term);
  return node == Node::none ? term : graph_.term(graph_.representative(node));
}

void Matcher::match(std::span<const Term> patterns, Generation horizon,
                    const std::function<bool(Term, Node)>& is_idle, const OnMatch& on_match, bool narrows) {
  narrows_ = narrows;
  patterns_ = patterns;
  horizon_ = horizon;
  is_idle_ = &is_idle;
  on_match_ = &on_match;
  go_on(0);
}

void Matcher::match(Term pattern, Node node, const OnMatch& on_match) {
  patterns_ = {};
  narrows_ = false;
  horizon_ = ~Generation{0};
  on_match_ = &on_match;
  match_root(pattern, node, 0);
}

void Matcher::go_on(Generation generation) {
  if (pending_.empty()) return patterns_.empty() ? solve_sums(0, generation) : start_pattern(generation);
  const auto [pattern, node] = pending_.back();
  pending_.pop_back();
  match_class(pattern, node, generation);
  pending_.emplace_back(pattern, node);
}

void Matcher::start_pattern(Generation generation) {
  const std::span<const Term> all = patterns_;
  const Term pattern = all.front();
  patterns_ = all.subspan(1);
  const Term call = call_of(pattern);
  for (const Node node : pattern.is_variable() ? std::span<const Node>() : graph_.nodes_with(call.head())) {
    if (graph_.is_duplicate(node) || (*is_idle_)(call, node)) continue;
    if (call != pattern) pending_.emplace_back(pattern[pattern[0] == call ? 1 : 0], node);
    match_root(call, node, generation);
    if (call != pattern) pending_.pop_back();
  }
  for (std::size_t i = 0; pattern.is_variable() && i < graph_.size(); ++i) {
    const auto node = static_cast<Node>(i);
    environment_.budget.spend();
    if (graph_.representative(node) == node && graph_.generation(node) <= horizon_ &&
        !graph_.term(node).is(Builtin::size) && !(*is_idle_)(pattern, node))
      match_class(pattern, node, std::max(generation, graph_.generation(node)));
  }
  patterns_ = all;
}

void Matcher::match_root(Term pattern, Node node, Generation generation) {
  environment_.budget.spend();
  const Substitution::Mark mark = found_.mark();
  if (graph_.generation(node) <= horizon_ && tacit::match(pattern.sort(), graph_.term(node).sort(), found_)) {
    const std::span<const Node> parts = graph_.arguments(node);
    for (std::size_t i = parts.size(); i-- > 0;) pending_.emplace_back(pattern[i], parts[i]);
    go_on(std::max(generation, graph_.generation(node)));
    pending_.resize(pending_.size() - parts.size());
  }
  found_.undo(mark);
}

void Matcher::match_class(Term pattern, Node node, Generation generation) {
  if (pattern.is_variable()) {
    // The term is the argument itself, whatever else is in its class, so that other branches get the same
    // instance, and what has been learnt of it applies there.
    if (const Term bound = found_.find(pattern)) {
      if (const Node own = graph_.find(bound); own != Node::none && graph_.are_equal(own, node))
        go_on(generation);
      return;
    }
    const Substitution::Mark mark = found_.mark();
    if (tacit::match(pattern, graph_.term(node), found_)) go_on(generation);
    return found_.undo(mark);
  }
  if (pattern.is(Builtin::add) || pattern.is(Builtin::subtract) || pattern.is(Builtin::integer) ||
      (pattern.is(Builtin::multiply) && pattern[0].is(Builtin::integer) && pattern[1].is_variable())) {
    sums_.emplace_back(pattern, node);
    go_on(generation);
    return sums_.pop_back();
  }
  if (const Node value = graph_.constructor(node); value != Node::none && pattern.head().is_constructor()) {
    if (graph_.term(value).head() == pattern.head()) match_root(pattern, value, generation);
    return;
  }
  for (const Rule& rule : narrows_ ? environment_.system.rules(pattern.head()) : std::span<const Rule>()) {
    const Node value = graph_.constructor(node);
    if (value == Node::none || !rule.lhs.is_ground() || rule.rhs.head() != graph_.term(value).head() ||
        rule.rhs.arity() > 0)
      continue;
    const Substitution::Mark mark = found_.mark();
    if (!rule.lhs.is_polymorphic() && tacit::match(pattern, rule.lhs, found_)) go_on(generation);
    found_.undo(mark);
  }
  Node member = node;
  do {
    if (graph_.term(member).head() == pattern.head() && !graph_.is_duplicate(member) &&
        !pattern.is(Builtin::ite))
      match_root(pattern, member, generation);
  } while ((member = graph_.next(member)) != node);
}

void Matcher::solve_sums(std::size_t first, Generation generation) {
  if (first == sums_.size()) return (*on_match_)(found_, generation);
  TermStore& store = environment_.store;
  const auto [pattern, node] = sums_[first];
  const Term target = graph_.term(node);
  std::vector<Term> open = variables_of(pattern);
  std::erase_if(open, [&](Term variable) { return found_.find(variable); });
  if (open.empty()) {
    if (arithmetic_.value_of(found_.apply(store, pattern)) == arithmetic_.value_of(target))
      solve_sums(first + 1, generation);
    return;
  }
  kernel::Polynomial rest = kernel::polynomial_of(pattern, environment_.budget);
  const auto own = rest.find({open.front()});
  if (own == rest.end()) return;
  const Integer factor = own->second;
  rest.erase(own);
  const Term others = arith::sum_of(store, rest);
  if (std::ranges::any_of(open, [&](Term variable) { return contains(others, variable); })) return;
  kernel::Polynomial value = kernel::polynomial_of(
      store.make(Builtin::subtract, {target, found_.apply(store, others)}), environment_.budget);
  for (auto& entry : value) {
    if (entry.second.mod(factor).sign() != 0) return;
    entry.second = entry.second.div(factor);
  }
  const Substitution::Mark mark = found_.mark();
  found_.bind(open.front(), arith::sum_of(store, value));
  solve_sums(first + 1, generation);
  found_.undo(mark);
}

}  // namespace tacit::prove
