// A short cut for the rules and goals that most of a large file is made of: those without binders, in which
// each name has one meaning. Such a statement needs no typed tree. Its nodes are a flat list, and all room is
// kept from one statement to the next. The terms are exactly the elaborator's, which has all other
// statements, and every one with a fault.
#pragma once

#include "syntax/spec/meanings.hpp"

namespace tacit::syntax::spec {

class PlainTerms {
 public:
  explicit PlainTerms(Scope& scope) : scope_(scope), store_(scope.store()), sorts_(scope.budget()) {}

  /// Each tells whether the statement was plain, and then leaves its results below.
  bool read_rule(const Statement& statement, const Site& site);
  bool read_formula(const Statement& statement, const Site& site);

  std::vector<Term> terms;  ///< one for each of the statement's trees
  std::vector<Term> variables;
  Enclosure context;
  Word head;  ///< of a rule's left-hand side

 private:
  /// A variable, or a call on the latest so many nodes that have no parent yet.
  struct Item {
    Type type{};
    std::uint32_t number = 0;   ///< of a variable or of the arguments
    std::uint32_t builder = 0;  ///< one more than an index into `builders_`; 0 for none
    Symbol symbol;              ///< empty for a variable
    Sort sort;
  };
  struct Used {
    const Variable* declared;
    Type type;
  };

  void start(const Site& site, Position position);
  // Each tells whether it could. It leaves the sort of what it has read on `types_`.
  bool read(const Tree& tree, std::size_t depth);
  bool read_variable(const Variable& declared);
  bool read_name(const Tree& tree);
  bool add_call(std::span<const Sort> domain, Sort result, Symbol symbol, std::size_t arity);
  bool add_call(Symbol symbol) { return add_call(symbol->domain, symbol->result, symbol, symbol.arity()); }
  /// The sorts from the item `closed_from` on may have no new sort variable.
  bool lower(std::size_t closed_from, std::string_view owner, const Word& start);

  Scope& scope_;
  TermStore& store_;
  Unifier sorts_;
  Unifier::Instance instance_;
  ScratchArena<> arena_;  // for grouping
  Site site_;
  Position position_ = Position::term;
  bool allows_new_variables_ = true;
  std::vector<Item> items_;
  std::vector<Type> types_;
  std::vector<Used> used_;
  std::vector<Builder> builders_;
};

}  // namespace tacit::syntax::spec
