// Tries out values for what the rules leave unspecified. A formula that one such filling makes false
// cannot be proved, though it is not refuted either.
#pragma once

#include <unordered_map>

#include "eval/domains.hpp"
#include "eval/evaluator.hpp"
#include "rewrite/plain.hpp"

namespace tacit::refute {

class GapFiller {
 public:
  GapFiller(eval::Evaluator& evaluator, std::uint64_t seed);

  /// Whether one of a few fillings makes a ground formula false. Each gives equal calls equal values.
  bool can_falsify(Term formula);

 private:
  Term filled(Term formula, std::int32_t size);
  Term first_gap(Term normal_form);

  eval::Evaluator& evaluator_;
  rewrite::PlainRewriter rewriter_;
  eval::Random random_;
  std::unordered_map<Term, Term> filling_;
};

}  // namespace tacit::refute
