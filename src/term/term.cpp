#include "term/term.hpp"

#include <algorithm>

namespace tacit {
namespace {

bool mentions(Sort sort, Sort variable) {
  return sort == variable ||
         std::ranges::any_of(sort.arguments(), [&](Sort argument) { return mentions(argument, variable); });
}

bool has_variable_outside(Sort sort, Sort other) {
  if (sort.is_variable()) return !mentions(other, sort);
  return sort.is_polymorphic() && std::ranges::any_of(sort.arguments(), [&](Sort argument) {
           return has_variable_outside(argument, other);
         });
}

}  // namespace

bool Symbol::hides_a_sort() const {
  return std::ranges::any_of(node().domain,
                             [&](Sort sort) { return has_variable_outside(sort, node().result); });
}

}  // namespace tacit
