// Terms as text, in the syntax of the input, so that they can be pasted back.
#pragma once

#include <optional>
#include <string>

#include "term/budget.hpp"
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
/// Safe on terms of any depth and from any store below the theory's. A term with shared parts can be
/// exponentially long as text, so without a budget the text is cut short after some megabytes.
std::string show(const Theory& theory, Term term, const Names& names = {}, Budget* budget = nullptr);
MarkedText show_marked(const Theory& theory, Term term, const Path& mark, const Names& names = {},
                       Budget* budget = nullptr);
std::string show(const Theory& theory, Sort sort, const Names& names = {});
/// `lhs -> rhs`, then `when condition` if it has one.
std::string show(const Theory& theory, const Rule& rule);

/// How a constructor is written in a value that has no constructor without such a form.
struct PlainForm {
  enum class Kind : std::uint8_t {
    constant,
    call,       ///< its arguments follow, with `, ` between them and `)` after
    successor,  ///< a call, until what is left is a numeral
    list_cell,  ///< the elements of the whole list follow, and `]`
  };
  Kind kind;
  std::string opening;
};
/// None for an operator, a name with several meanings, or another language than `.spec`.
std::optional<PlainForm> plain_form_of(const Theory& theory, Symbol symbol);

/// A declared name as a file must spell it: in a `.spec`, between backquotes where it needs them.
std::string spelt_name(Language language, const std::string& name);

/// Extends `names` to all the variables of `terms`, so that they read the same in each. In a `.spec`
/// theory it prefers the names that the user declared for variables of that sort.
void name_variables(const Theory& theory, std::span<const Term> terms, Names& names);

}  // namespace tacit::syntax
