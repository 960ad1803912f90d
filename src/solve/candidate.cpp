#include "solve/candidate.hpp"

#include <algorithm>

namespace tacit::solve {
namespace {

/// How many data types deep a field is sought in which values can differ.
constexpr int deepest_difference = 4;

}  // namespace

Candidate::Candidate(prove::Environment& environment, const models::Freedom& freedom,
                     const prove::EGraph& graph, prove::Arithmetic& arithmetic, Spacing spacing)
    : system_(environment.system),
      store_(environment.store),
      budget_(environment.budget),
      freedom_(freedom),
      graph_(graph),
      arithmetic_(arithmetic),
      domains_(system_, store_, budget_),
      stride_(spacing == Spacing::none ? 0 : 1),
      values_(graph.size()),
      is_entered_(graph.size()) {
  budget_.spend(graph.size());
  for (std::size_t i = 0; i < graph.size(); ++i) {
    const auto node = static_cast<Node>(i);
    const Term term = graph.term(node);
    if (graph.is_duplicate(node)) continue;
    if (term.is(Builtin::apply) || term.head()->role == Role::selector)
      users_[graph.root(graph.arguments(node)[0])].push_back(node);
    if (spacing == Spacing::wide && graph.constructor(node) == node) ++stride_;
  }
}

Term Candidate::value_of(Term variable) {
  const Node node = graph_.find(variable);
  return node == Node::none ? least_value(variable.sort()) : value_of(node);
}

Term Candidate::value_of(Node node) {
  const Node root = graph_.root(node);
  const std::size_t index = prove::EGraph::index(root);
  if (is_entered_[index]) return values_[index];  // which is empty within a cycle
  budget_.spend();
  is_entered_[index] = true;
  return values_[index] = value_of_class(root);
}

Term Candidate::value_of_class(Node root) {
  const Sort sort = graph_.term(root).sort();
  if (sort.is_integer()) return store_.integer(arithmetic_.value_of(graph_.term(root)).floor());
  if (graph_.constructor(root) != Node::none) return call_at(graph_.constructor(root));
  if (sort == store_.bool_sort()) return store_.truth(false);
  if (const auto users = users_.find(root); users != users_.end()) {
    return sort.kind() == SortKind::function ? from_applications(sort, users->second)
                                             : from_selectors(root, users->second);
  }
  has_made_choices_ = true;
  const std::uint32_t turn = taken_[sort]++;
  return numbered_value(sort, freedom_.covers(sort) ? turn * std::min(stride_, 1U) : (turn + 1) * stride_,
                        deepest_difference);
}

Term Candidate::call_at(Node node) {
  const Term term = graph_.term(node);
  ArgumentBuffer arguments(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) {
    if (!(arguments[i] = value_of(graph_.arguments(node)[i]))) return {};
  }
  return store_.remake(term, arguments.span());
}

/// With the constructor of the first selector, so that the model seldom needs one off its constructor.
Term Candidate::from_selectors(Node root, std::span<const Node> selections) {
  const Sort sort = graph_.term(root).sort();
  const auto rule_of = [&](Node node) -> const Rule& { return system_.rules(graph_.term(node).head())[0]; };
  const Symbol constructor = rule_of(selections[0]).lhs[0].head();
  const std::vector<Sort> domain = domain_at(store_, constructor, sort).value_or(std::vector<Sort>());
  std::vector<Term> fields(domain.size());
  for (const Node selection : selections) {
    const Rule& rule = rule_of(selection);
    for (std::size_t i = 0; i < fields.size() && rule.lhs[0].head() == constructor; ++i) {
      if (rule.lhs[0][i] == rule.rhs) fields[i] = value_of(selection);
    }
  }
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (!fields[i] && !(fields[i] = least_value(domain[i]))) return {};
  }
  return store_.make(constructor, sort, fields);
}

Term Candidate::from_applications(Sort sort, std::span<const Node> applications) {
  Term function = least_value(sort);
  for (const Node application : applications) {
    std::vector<Term> parts{function};
    for (const Node key : graph_.arguments(application).subspan(1)) parts.push_back(value_of(key));
    parts.push_back(value_of(application));
    if (std::ranges::count(parts, Term()) > 0) return {};
    function = store_.make(store_.symbol(Builtin::updated_function, parts.size() - 2), sort, parts);
  }
  return function;
}

Term Candidate::least_value(Sort sort) {
  if (sort.is_integer()) return store_.integer(0);
  return freedom_.covers(sort) ? store_.abstract_value(0, sort) : domains_.of(sort).smallest;
}

Term Candidate::numbered_value(Sort sort, std::uint32_t number, int depth) {
  budget_.spend();
  if (sort.is_integer()) return store_.integer(std::int64_t{number});
  if (freedom_.covers(sort)) return store_.abstract_value(number, sort);
  const Term least = least_value(sort);
  if (!least || number == 0 || depth == 0 || !sort.is_inductive()) return least;
  const std::vector<Symbol> constructors = system_.generators(sort);
  for (const Symbol constructor : constructors) {
    std::vector<Term> fields;
    for (const Sort field : domain_at(store_, constructor, sort).value_or(std::vector<Sort>()))
      fields.push_back(least_value(field));
    if (std::ranges::count(fields, Term()) > 0) continue;
    for (Term& field : fields) {
      const Term before = field;
      if (field.sort() != sort) field = numbered_value(field.sort(), number, depth - 1);
      for (std::uint32_t i = 1; i < number && field.sort() == sort; ++i)
        budget_.spend(), field = store_.make(constructor, sort, fields);
      if (field != before || field.sort() == sort) return store_.make(constructor, sort, fields);
    }
  }
  return least;
}

bool Candidate::is_open(Term call) const {
  if (call.head().is_builtin()) return call[1].integer().sign() == 0;
  return std::ranges::none_of(system_.rules(call.head()), [&](const Rule& rule) {
    Substitution instance;
    return match(rule.lhs, call, instance);
  });
}

models::Model Candidate::tables() {
  models::Model model;
  std::unordered_set<Term> seen;
  for (std::size_t i = 0; i < graph_.size(); ++i) {
    const auto node = static_cast<Node>(i);
    if (graph_.is_duplicate(node) || !freedom_.covers(graph_.term(node).head())) continue;
    const Term call = call_at(node);
    const Term value = call && is_open(call) && seen.insert(call).second ? value_of(node) : Term();
    if (!value) continue;
    budget_.spend(model.tables.size() / 8);
    model.make_room_for(call);
    model.make_room_for(value);
    // The first value also serves wherever no row applies.
    models::Table& table = model.table_for(store_, call, value);
    if (value != table.otherwise)
      table.rows.push_back({{call.arguments().begin(), call.arguments().end()}, value});
  }
  return model;
}

}  // namespace tacit::solve
