// The `rule` and `equation` statements.
#include "syntax/core/rules.hpp"

#include <fmt/format.h>

#include "syntax/spec/declarations.hpp"
#include "syntax/spec/elaborator.hpp"
#include "syntax/spec/statements.hpp"
#include "term/traversal.hpp"

namespace tacit::syntax::spec {
namespace {

/// Whether the head's sort variables stand for distinct sort variables.
bool is_as_general_as_declared(Term term) {
  if (!term.head()->result.is_polymorphic() &&
      std::ranges::none_of(term.head()->domain, &Sort::is_polymorphic))
    return true;
  Substitution instance;
  match(term.head()->result, term.sort(), instance);
  for (std::size_t i = 0; i < term.arity(); ++i) match(term.head()->domain[i], term[i].sort(), instance);
  std::unordered_set<Sort> seen;
  return std::ranges::all_of(instance.sorts(), [&](const Substitution::SortBinding& binding) {
    return binding.second.is_variable() && seen.insert(binding.second).second;
  });
}

/// The head of the first part of the term that has the property, if any has.
template <class Test>
Symbol find_head(Term term, const Test& test) {
  Symbol found;
  walk(term, [&](Term part) { return !(found = !found && test(part.head()) ? part.head() : found); });
  return found;
}

Symbol find_parameter(Scope& scope, Term term) {
  const std::unordered_set<Symbol>& parameters = scope.contents().parameters;
  return parameters.empty() ? Symbol()
                            : find_head(term, [&](Symbol head) { return parameters.contains(head); });
}

void check_left_side(Scope& scope, Term lhs, const Names& names, const Word& head, const Site& site) {
  if (lhs.head().is_builtin())
    throw site.error(head, fmt::format("the built-in `{}` cannot be given a rule", head.text));
  if (scope.draft().is_tuple(lhs.head())) throw site.error(head, "a tuple cannot be given a rule");
  if (lhs.head()->role == Role::selector)
    throw site.error(head, fmt::format("`{}` is a field, and cannot be given a rule", head.text));
  if (const Symbol parameter = find_parameter(scope, lhs)) {
    throw site.error(head, fmt::format("the parameter `{}` cannot stand on the left-hand side of a rule; "
                                       "state what it does with `require`",
                                       parameter.name()));
  }
  if (is_as_general_as_declared(lhs)) return;
  std::string profile;
  for (const Term argument : lhs.arguments())
    profile += (profile.empty() ? "" : ", ") + show(scope.notation(), argument.sort(), names);
  profile += (profile.empty() ? "" : " -> ") + show(scope.notation(), lhs.sort(), names);
  throw InputError(
      {{Severity::error, site.at(head),
        fmt::format("this rule is less general than the declaration of `{}`: it applies only at {}",
                    lhs.head().name(), profile)},
       scope.declaration_note(lhs.head())});
}

/// An integer on the left becomes a variable, and a condition that comes before the written one.
void turn_integers_into_conditions(Draft& draft, Rule& rule, Enclosure& context) {
  if (!find_head(rule.lhs, [](Symbol head) { return head->builtin == Builtin::integer; })) return;
  TermStore& store = draft.store();
  std::vector<Term> tests;
  const auto without_integers = [&](const auto& self, Term term) -> Term {
    draft.budget().spend();
    if (term.is(Builtin::integer))
      return tests.emplace_back(store.equal(context.add_variable(store, "", term.sort()), term))[0];
    std::vector<Term> arguments;
    for (const Term argument : term.arguments()) arguments.push_back(self(self, argument));
    return store.remake(term, arguments);
  };
  rule.lhs = without_integers(without_integers, rule.lhs);
  for (auto test = tests.rbegin(); test != tests.rend(); ++test) {
    rule.condition = rule.condition ? store.make(Builtin::and_, {*test, rule.condition}) : *test;
  }
}

WrittenRule compiled(Draft& draft, Rule rule, const Enclosure& context) {
  if (rule.condition) rule.condition = finished(draft, rule.condition, context);
  CompiledRules cases = compile_rules(draft, rule.lhs, rule.rhs, context);
  for (Rule& each : cases.rules) {
    Substitution instance;
    if (rule.condition && match(rule.lhs, each.lhs, instance))
      each.condition = instance.apply(draft.store(), rule.condition);
  }
  rule.rhs = {};
  return {std::move(rule),
          {std::move_iterator(cases.rules.begin()), std::move_iterator(cases.rules.end())},
          cases.partial};
}

WrittenRule as_written(Rule rule) {
  WrittenRule written;
  written.rules.push_back(std::move(rule));
  return written;
}

WrittenRule plain_rule(Scope& scope, PlainTerms& plain, const Site& site) {
  Rule rule{.lhs = plain.terms[0],
            .rhs = plain.terms[1],
            .condition = plain.terms.size() > 2 ? plain.terms[2] : Term(),
            .position = std::move(plain.context.position)};
  check_left_side(scope, rule.lhs, plain.context.names, plain.head, site);
  if (site.file->has_integers) turn_integers_into_conditions(scope.draft(), rule, plain.context);
  rule.names = std::move(plain.context.names);
  return as_written(std::move(rule));
}

}  // namespace

WrittenRule read_rule(Scope& scope, PlainTerms* plain, const Statement& statement, const Site& site) {
  if (plain != nullptr && plain->read_rule(statement, site)) return plain_rule(scope, *plain, site);
  Elaborator terms(scope, site);
  const Node& lhs = terms.read_left_side(statement.trees[0]);
  if (lhs.kind == Node::Kind::local) {
    throw site.error(
        lhs.word,
        fmt::format("the left-hand side of a rule cannot be a variable, and `{}` is one", lhs.word.text));
  }
  const Node& rhs = terms.read(statement.trees[1]);
  const Node* condition = statement.trees.size() > 2 ? &terms.read(statement.trees[2]) : nullptr;
  terms.forbid_abstract_values();
  terms.require_same_sort(lhs, rhs);
  if (condition != nullptr) terms.require(*condition, scope.store().bool_sort(), "a condition must have");
  terms.settle(lhs.word.text, statement.start);

  Rule rule{.lhs = terms.lower(lhs), .position = site.at(statement.start)};
  check_left_side(scope, rule.lhs, terms.context().names, lhs.word, site);
  const Symbol op = rule.lhs.head();
  const Forms& forms = terms.forms();
  if (forms.quantifier && op->result != scope.store().bool_sort()) {
    throw site.error(
        *forms.quantifier,
        fmt::format(
            "`{}` cannot be computed, so it can stand only in a goal or in the rules of an op into `Bool`",
            forms.quantifier->text));
  }
  if (forms.unspecified && !op->partial) {
    throw site.error(*forms.unspecified,
                     fmt::format("`_` leaves the result unspecified, so `{}` must be `partial`", op.name()));
  }
  if (op->partial) terms.allow_missing_cases();
  rule.rhs = terms.lower(rhs);
  if (condition != nullptr) rule.condition = terms.lower(*condition);
  if (site.file->has_integers) turn_integers_into_conditions(scope.draft(), rule, terms.context());
  rule.names = terms.context().names;
  if (forms.has_binders) return compiled(scope.draft(), std::move(rule), terms.context());
  return as_written(std::move(rule));
}

Equation read_equation(Scope& scope, const Statement& statement, const Site& site) {
  Elaborator terms(scope, site);
  const Node& root = terms.read(statement.trees[0]);
  terms.require_equality(root, "an equation");
  terms.forbid_abstract_values();
  terms.settle("equation", statement.start);
  const Term both = terms.lower(root);
  const Sort sort = both[0].sort();
  if (both[0].head().is_builtin() && both[1].head().is_builtin() &&
      (sort.is_variable() || sort == scope.store().bool_sort())) {
    throw site.error(
        root.word, "this equation could change the built-in `Bool`: one side must start with a declared op");
  }
  if (!can_be_quotiented(sort)) {
    throw site.error(root.word,
                     fmt::format("an equation cannot relate values of `{}`; use a rule, or `require`",
                                 show(scope.notation(), sort, terms.context().names)));
  }
  const auto computes = [](Symbol head) {
    return head->builtin >= Builtin::add || head->builtin == Builtin::integer || head->role == Role::closure;
  };
  if (terms.forms().has_binders || find_head(both, computes) || find_parameter(scope, both)) {
    throw site.error(root.word,
                     "an equation cannot have binders, function values, integers or parameters; use a rule");
  }
  return {
      .lhs = both[0], .rhs = both[1], .names = terms.context().names, .position = site.at(statement.start)};
}

}  // namespace tacit::syntax::spec
