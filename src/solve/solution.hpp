// A model of a set of assertions that evaluation has confirmed, in the terms of the theory where it was
// found.
#pragma once

#include "models/model.hpp"
#include "solve/conjuncts.hpp"
#include "syntax/smtlib/emit.hpp"

namespace tacit::solve {

struct Solution {
  std::shared_ptr<const syntax::smtlib::Emitted> emitted;
  std::shared_ptr<const TermStore> store;  ///< keeps the values alive
  syntax::smtlib::Background background;   ///< over the draft's terms
  std::vector<Symbol> symbols;             ///< of the draft: those that the background may rest on
  /// Constants of the draft with their values. Any other is a table of the model, or does not matter.
  std::vector<std::pair<Term, Term>> values;
  models::Model model;
};

}  // namespace tacit::solve
