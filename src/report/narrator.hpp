// Tells one theorem's proof in sentences, step by step.
#pragma once

#include "report/citations.hpp"
#include "report/narrative.hpp"

namespace tacit::report {

/// Fills in the proof and the cases of a section that has its title and its statement.
void tell_proof(const kernel::Theorem& theorem, const Titles& lemmas, Section& section, Budget& budget);

}  // namespace tacit::report
