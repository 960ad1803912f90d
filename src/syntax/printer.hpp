// Terms as text, in the syntax of the input, so that they can be pasted back.
#pragma once

#include <string>

#include "term/traversal.hpp"
#include "theory/theory.hpp"

namespace tacit::syntax {

/// A term's text, and the bytes of it that show one subterm.
struct MarkedText {
  std::string text;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Variables without a name in `names` get one that suits their sort and clashes with nothing.
/// Safe on terms of any depth and from any store below the theory's.
std::string show(const Theory& theory, Term term, const Names& names = {});
MarkedText show_marked(const Theory& theory, Term term, const Path& mark, const Names& names = {});
std::string show(const Theory& theory, Sort sort, const Names& names = {});
/// `lhs -> rhs`, then `when condition` if it has one.
std::string show(const Theory& theory, const Rule& rule);

/// Extends `names` to all the variables of `terms`, so that they read the same in each. In a `.spec`
/// theory it prefers the names that the user declared for variables of that sort.
void name_variables(const Theory& theory, std::span<const Term> terms, Names& names);

}  // namespace tacit::syntax
