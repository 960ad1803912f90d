// The input of completion: rules, equations and earlier theorems, all read as equations.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "kernel/theorem.hpp"

namespace tacit::completion {

/// An input equation, with what entitles a proof to use it.
struct Premise {
  Term lhs;
  Term rhs;
  /// Empty for a law of a built-in operation, which the kernel computes.
  std::optional<kernel::Fact> fact;
};

Premise premise_of(TermStore& store, const Rule& rule);
Premise premise_of(TermStore& store, const Equation& equation);

std::vector<Equation> equations_of(std::span<const Premise> premises);

/// Of the symbols in the premises, about how often each occurs.
std::map<Symbol, std::size_t> count_symbols(std::span<const Premise> premises);
/// Each once, ascending. Variables, integers and `@n` are no symbols.
std::vector<Symbol> symbols_of(std::span<const Premise> premises);
std::vector<Symbol> symbols_of(Term lhs, Term rhs);

/// Whether the term has a built-in operation, as opposed to a built-in value.
bool has_operation(Term term);

}  // namespace tacit::completion
