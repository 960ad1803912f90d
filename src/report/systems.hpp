// What `tacit complete` prints.
#pragma once

#include <string>

#include "completion/completion.hpp"

namespace tacit::report {

/// A file in the language of the input, with the answer and the ordering at its head.
std::string completion_text(const Theory& theory, const completion::Completion& found, Budget& budget);
std::string completion_json(const Theory& theory, const completion::Completion& found, double seconds,
                            Budget& budget);
/// One line of `--trace`.
std::string inference_text(const Theory& theory, const completion::Inference& inference, Budget& budget);

}  // namespace tacit::report
