#include "syntax/spec/statements.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "term/substitution.hpp"

namespace tacit::syntax::spec {
namespace {

Inference start_inference(const Context& context) {
  return {context.scope, context.site, context.numerals, context.budget};
}

void forbid_abstract_values(const Inference& terms, const Site& site) {
  for (const Expression& node : terms.nodes()) {
    if (node.kind == Expression::Kind::abstract) {
      throw site.error(
          node.word, fmt::format("an abstract value such as `{}` can only be evaluated; use a variable here",
                                 node.word.text));
    }
  }
}

/// The nodes up to `lhs` are the left-hand side.
void check_rule_shape(const Inference& terms, NodeId lhs, const Site& site) {
  const std::vector<Expression>& nodes = terms.nodes();
  NodeId root = lhs;
  while (nodes[root].kind == Expression::Kind::annotation) root = nodes[root].arguments[0];
  if (terms.is_variable(root)) {
    throw site.error(nodes[root].word,
                     fmt::format("the left-hand side of a rule cannot be a variable, and `{}` is one",
                                 nodes[root].word.text));
  }
  std::unordered_set<std::string_view> bound;
  for (NodeId id = 0; id < nodes.size(); ++id) {
    const Word& word = nodes[id].word;
    if (id <= lhs && nodes[id].kind == Expression::Kind::built_in) {
      throw site.error(
          word, fmt::format("the built-in `{}` cannot stand on the left-hand side of a rule", word.text));
    }
    if (!terms.is_variable(id)) continue;
    if (id <= lhs) bound.insert(word.text);
    if (!bound.contains(word.text)) {
      throw site.error(
          word, fmt::format("the variable `{}` does not occur on the left-hand side of the rule", word.text));
    }
  }
}

/// Whether the head's sort variables stand for distinct sort variables.
bool is_as_general_as_declared(Term term) {
  Substitution instance;
  match(term.head()->result, term.sort(), instance);
  for (std::size_t i = 0; i < term.arity(); ++i) match(term.head()->domain[i], term[i].sort(), instance);
  std::unordered_set<Sort> seen;
  return std::ranges::all_of(instance.sorts(), [&](const Substitution::SortBinding& binding) {
    return binding.second.is_variable() && seen.insert(binding.second).second;
  });
}

void check_rule_head(const Rule& rule, const Word& head, const Context& context) {
  if (rule.lhs.head().is_builtin()) {
    throw context.site.error(head, fmt::format("the built-in `{}` cannot be given a rule", head.text));
  }
  if (is_as_general_as_declared(rule.lhs)) return;
  const Theory& theory = context.scope.theory();
  std::string profile;
  for (const Term argument : rule.lhs.arguments())
    profile += (profile.empty() ? "" : ", ") + show(theory, argument.sort(), rule.names);
  profile += (profile.empty() ? "" : " -> ") + show(theory, rule.lhs.sort(), rule.names);
  throw InputError(
      {{Severity::error, context.site.at(head),
        fmt::format("this rule is less general than the declaration of `{}`: it applies only at {}",
                    rule.lhs.head().name(), profile)},
       context.scope.declaration_note(rule.lhs.head())});
}

void require_equality(const Inference& terms, NodeId root, std::string_view what, const Site& site) {
  const Expression& node = terms.nodes()[root];
  if (node.builtin == Builtin::equal) return;
  const bool binds_looser =
      node.builtin == Builtin::and_ || node.builtin == Builtin::or_ || node.builtin == Builtin::implies;
  throw site.error(
      node.word,
      fmt::format("{} must have the form `TERM = TERM`{}", what,
                  binds_looser ? fmt::format(", and `{}` binds more loosely than `=`", node.word.text) : ""));
}

GoalKind goal_kind(Keyword keyword) {
  switch (keyword) {
    case Keyword::lemma: return GoalKind::lemma;
    case Keyword::conjecture: return GoalKind::conjecture;
    case Keyword::assume: return GoalKind::assumption;
    case Keyword::identity: return GoalKind::identity;
    case Keyword::reducible: return GoalKind::reducible;
    default: return GoalKind::evaluation;
  }
}

void claim_goal_name(const Word& name, const Site& site) {
  const auto [first, is_new] = site.file->goals.try_emplace(name.text, name);
  if (!is_new) {
    throw site.error(name, fmt::format("there is already a goal called `{}`", name.text),
                     site.at(first->second), "the first one is here");
  }
}

}  // namespace

Rule read_rule(const Statement& statement, const Context& context) {
  Inference terms = start_inference(context);
  const NodeId lhs = terms.add(statement.trees[0]);
  const NodeId rhs = terms.add(statement.trees[1]);
  const bool conditional = statement.trees.size() > 2;
  const NodeId last = conditional ? terms.add(statement.trees[2]) : rhs;
  forbid_abstract_values(terms, context.site);
  check_rule_shape(terms, lhs, context.site);
  terms.require_same_sort(lhs, rhs);
  if (conditional) terms.require_formula(last, "a condition");
  terms.resolve();
  Rule rule{.lhs = terms.build(lhs), .position = context.site.at(statement.start)};
  terms.close_sorts();
  rule.rhs = terms.build(rhs);
  if (conditional) rule.condition = terms.build(last);
  rule.names = terms.names();
  check_rule_head(rule, terms.nodes()[lhs].word, context);
  return rule;
}

Equation read_equation(const Statement& statement, const Context& context) {
  Inference terms = start_inference(context);
  const NodeId root = terms.add(statement.trees[0]);
  require_equality(terms, root, "an equation", context.site);
  forbid_abstract_values(terms, context.site);
  terms.resolve();
  const Term both = terms.build(root);
  const Sort sort = both[0].sort();
  if (both[0].head().is_builtin() && both[1].head().is_builtin() &&
      (sort.is_variable() || sort == context.scope.store().bool_sort())) {
    throw context.site.error(
        terms.nodes()[root].word,
        "this equation could change the built-in `Bool`: one side must start with a declared op");
  }
  return {
      .lhs = both[0], .rhs = both[1], .names = terms.names(), .position = context.site.at(statement.start)};
}

Goal read_goal(const Statement& statement, const Context& context) {
  Goal goal{
      .kind = goal_kind(statement.keyword), .name = "eval", .position = context.site.at(statement.start)};
  if (goal.kind != GoalKind::evaluation) {
    claim_goal_name(statement.label, context.site);
    goal.name = statement.label.text;
  }
  Inference terms = start_inference(context);
  const NodeId root = terms.add(statement.trees[0]);
  if (goal.kind != GoalKind::evaluation) forbid_abstract_values(terms, context.site);
  if (goal.kind == GoalKind::identity) require_equality(terms, root, "an identity", context.site);
  if (goal.kind != GoalKind::evaluation && goal.kind != GoalKind::reducible)
    terms.require_formula(root, "a formula");
  terms.resolve();
  try {
    goal.term = terms.build(root);
    goal.variables = terms.variables();
    goal.names = terms.names();
  } catch (const Abandoned&) {
    goal.unsupported = fmt::format("a term with variables that is more than {} deep, numerals included",
                                   Term::max_open_depth);
  }
  return goal;
}

}  // namespace tacit::syntax::spec
