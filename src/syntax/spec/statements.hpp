// The statements that use names: rules, equations, goals and `order`.
#pragma once

#include "syntax/spec/plain_terms.hpp"

namespace tacit::syntax::spec {

/// What one `rule` statement says.
struct WrittenRule {
  Rule head;        ///< its left-hand side and its condition alone
  Few<Rule> rules;  ///< several where a `case` has moved into the left-hand side
  bool leaves_cases_out = false;
};

// `plain` is tried first, unless it is null.
WrittenRule read_rule(Scope& scope, PlainTerms* plain, const Statement& statement, const Site& site);
Equation read_equation(Scope& scope, const Statement& statement, const Site& site);
/// Also a requirement, as an assumption.
Goal read_goal(Scope& scope, PlainTerms* plain, const Statement& statement, const Site& site);
OrderDeclaration read_order(Scope& scope, const Statement& statement, const Site& site);

}  // namespace tacit::syntax::spec
