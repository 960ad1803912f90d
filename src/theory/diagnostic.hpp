// Faults in the input, and warnings about it. Readers and checks make them; only `report` formats them.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "theory/theory.hpp"

namespace tacit {

enum class Severity { error, warning, note };

struct Diagnostic {
  Severity severity = Severity::error;  ///< a note adds to the diagnostic before it
  SourcePosition position;              ///< line 0 stands for the file as a whole
  std::string message;
};

/// Bad input: nothing that rests on it gets a verdict.
class InputError : public std::runtime_error {
 public:
  /// There must be at least one diagnostic.
  explicit InputError(std::vector<Diagnostic> diagnostics)
      : std::runtime_error(diagnostics.at(0).message), diagnostics_(std::move(diagnostics)) {}
  InputError(SourcePosition position, std::string message)
      : InputError(std::vector<Diagnostic>{{Severity::error, std::move(position), std::move(message)}}) {}

  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace tacit
