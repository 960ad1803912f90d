// The statements that declare names: `data`, `sort`, `op`, `parameter` and `var`.
#pragma once

#include "syntax/spec/scope.hpp"

namespace tacit::syntax::spec {

/// The sorts of a `data`, `sort` or `parameter` statement. All are declared before any symbol, so that they
/// may refer to each other.
void declare_sorts(Scope& scope, const Statement& statement, const Site& site);
/// The constructors and fields of a `data` statement, or the ops of another, with the equations of their
/// attributes.
void declare_symbols(Scope& scope, const Statement& statement, const Site& site);
/// The statement must outlive the file's variables.
/// They keep their sort as it is written, in the arena.
void declare_variables(Scope& scope, const Statement& statement, const Site& site, Arena& arena);

/// Numbers its sort variables from 0.
Sort read_sort(Scope& scope, const Tree& tree, const Site& site);
/// Throws unless a variable may be called so.
void check_variable_name(Scope& scope, const Word& name, const Site& site);
/// Whether an equation may say that two values of the sort are the same.
bool can_be_quotiented(Sort sort);

}  // namespace tacit::syntax::spec
