// What `tacit complete` prints.
#pragma once

#include <string>

#include "completion/completion.hpp"

namespace tacit::report {

/// A file in the language of the input, with the answer and the ordering at its head.
std::string completion_text(const Theory& theory, const completion::Completion& found);
std::string completion_json(const Theory& theory, const completion::Completion& found, double seconds);
/// One line of `--trace`.
std::string inference_text(const Theory& theory, const completion::Inference& inference);

}  // namespace tacit::report
