// The statements that declare names: `data`, `sort`, `op` and `var`.
#pragma once

#include "syntax/spec/scope.hpp"

namespace tacit::syntax::spec {

/// The sorts of a `data` or `sort` statement. All are declared before any symbol, so that they may
/// refer to each other.
void declare_sorts(Scope& scope, const Statement& statement, const Site& site, Budget& budget);
/// The constructors of a `data` statement, or the ops of an `op`, with the equations of their attributes.
void declare_symbols(Scope& scope, const Statement& statement, const Site& site, Budget& budget);
/// The statement must outlive the file's variables.
void declare_variables(const Scope& scope, const Statement& statement, const Site& site, Budget& budget);

/// The declared sorts that have no ground term, even though their parameters have. With `only_data`,
/// each sort without constructors is taken to have one.
std::vector<const SortConstructor*> empty_sorts(const Theory& theory, bool only_data, Budget& budget);

}  // namespace tacit::syntax::spec
