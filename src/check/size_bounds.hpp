// Recursion on computed values, such as the halves of a list. Linear bounds on the size of each function's
// result are guessed from sample values, and those are kept that together hold by induction on the
// evaluation. With them, a comparison of sizes is a question of linear arithmetic.
#pragma once

#include "check/measures.hpp"

namespace tacit::check {

/// The sizes of the arguments, their total, and the differences between two of them.
std::vector<Measure> size_measures(Context& context, const Pairs& pairs);

/// What is shown of the functions in the pairs' guards and arguments, for calls that end.
std::vector<Lemma> infer_size_bounds(Context& context, const Group& group, const Pairs& pairs);

/// For `values`.
std::optional<Progress> bound_sizes(Context& context, const Group& group, const Pairs& pairs);

}  // namespace tacit::check
