// The model behind a `sat`, made whole. The refuter gives only the values and tables that it has consulted;
// all else gets the least value of its sort, in the printed model and in the value of any term alike.
#pragma once

#include "solve/solution.hpp"

namespace tacit::solve {

class Valuation {
 public:
  /// The solution must outlive it.
  Valuation(Scope& scope, const Solution& solution);

  /// The reply to `get-model`.
  std::string definitions();
  /// The text of the value of each closed term of the draft; empty where it has none that is known.
  std::vector<std::string> values(const std::vector<Term>& terms);

 private:
  /// A theory in which the model can be read.
  struct Workspace {
    syntax::smtlib::Emitted emitted;
    std::shared_ptr<TermStore> store;
    models::Model model;
  };

  Workspace workspace_for(std::vector<Term> terms);
  /// Gives each abstract value of an opaque sort a literal.
  std::vector<std::string>& literals_of(Sort sort);
  void place_literal(Term literal);

  Scope& scope_;
  Draft& draft_;
  const Solution& solution_;
  models::Model model_;  // over the draft's terms, with a table for each constant
  std::map<Sort, std::vector<std::string>> literals_;
};

}  // namespace tacit::solve
