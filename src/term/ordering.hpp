// The interface of reduction orderings. It stands here, apart from the orderings in `order`, so that a
// rewrite system can name the ordering under which its unorientable equations apply.
#pragma once

#include <string>

#include "term/term.hpp"

namespace tacit {

class Ordering {
 public:
  Ordering() = default;
  Ordering(const Ordering&) = default;
  Ordering& operator=(const Ordering&) = default;
  virtual ~Ordering() = default;

  /// Well founded, and closed under substitution and context. Safe to call from several threads.
  [[nodiscard]] virtual bool greater(Term s, Term t) const = 0;
  /// As a user would write it after `order`.
  [[nodiscard]] virtual std::string describe() const = 0;
};

}  // namespace tacit
