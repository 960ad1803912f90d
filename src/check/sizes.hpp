// The size of a value as an integer term: the length of a list, the number of inner nodes of a tree, an
// integer itself. Each data type gets an auxiliary function for it, which unfolds like any other.
#pragma once

#include <random>

#include "check/tableau.hpp"

namespace tacit::check {

/// Empty unless the term is an integer, or its sort is recursive and has free constructors.
Term size_of(Context& context, Term term);

/// `generic_term`, with each argument whose sort has just one constructor opened up to show its fields.
Term call_with_open_tuples(Context& context, Symbol function);

/// That no size is negative, for the size functions made so far.
std::vector<Lemma> size_laws(Context& context);

/// Some value of the sort, of this size if the sort has sizes. Empty if none was found.
Term value_of_size(Context& context, Sort sort, int size, std::minstd_rand& random);

}  // namespace tacit::check
