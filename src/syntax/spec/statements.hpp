// The statements that use names: rules, equations, goals and `order`.
#pragma once

#include "syntax/spec/inference.hpp"

namespace tacit::syntax::spec {

struct Context {
  const Scope& scope;
  Site site;
  Numerals& numerals;
  Budget& budget;
};

Rule read_rule(const Statement& statement, const Context& context);
Equation read_equation(const Statement& statement, const Context& context);
Goal read_goal(const Statement& statement, const Context& context);
OrderDeclaration read_order(const Statement& statement, const Context& context);

}  // namespace tacit::syntax::spec
