// Innermost rewriting with nothing clever in it: the reference for what a term's value is.
// It confirms every refutation, and the compiled evaluator is tested against it.
//
// An unspecified value (a missing case, a wrong selector, a division by zero, a function without rules)
// stays in the result as the term that could not be rewritten. It may be passed on or dropped, but no
// pattern, test or comparison learns anything from it, so a result without such a term holds however the
// gaps are filled.
#pragma once

#include <memory>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::rewrite {

class PlainRewriter {
 public:
  PlainRewriter(const System& system, TermStore& store, Budget& budget);
  PlainRewriter(const PlainRewriter&) = delete;
  PlainRewriter& operator=(const PlainRewriter&) = delete;
  ~PlainRewriter();

  /// Of a ground or an open term. The later arguments of an `if` or a connective whose test stays
  /// undecided are left as they are, since evaluating them might not end.
  Term normal_form(Term term);

  /// Whether a normal form is ground and has no unspecified part.
  bool is_value(Term normal_form);

  /// Whether a rule, an ordered equation or a built-in operation rewrites some part of the term.
  bool is_reducible(Term ground) { return normal_form(ground) != ground; }

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace tacit::rewrite
