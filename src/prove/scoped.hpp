// What an attempt changes for its own duration. Attempts end by exceptions as often as not.
#pragma once

#include <utility>

#include "rewrite/normaliser.hpp"

namespace tacit::prove {

/// Gives a variable a value for as long as it lives.
template <class T>
class Setting {
 public:
  Setting(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

/// Frees the derivations of an attempt, however it ends.
class Scratch {
 public:
  explicit Scratch(rewrite::Normaliser& normaliser)
      : normaliser_(normaliser), mark_(normaliser.derivations().mark()) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { normaliser_.rewind(mark_); }

 private:
  rewrite::Normaliser& normaliser_;
  rewrite::Derivations::Mark mark_;
};

}  // namespace tacit::prove
