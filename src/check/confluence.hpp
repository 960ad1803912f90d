// Confluence of one group, by its critical pairs.
//
// A pair is settled if it is trivial, if its conditions exclude each other, or, given termination, if its
// sides join, perhaps only case by case. Where pairs are left, some rules are set aside so that the rest
// are ground confluent, and each is then proved from the rest by induction. So no argument rests on the
// confluence that it is to show.
#pragma once

#include "check/context.hpp"

namespace tacit::check {

struct Confluence {
  Finding open{Property::confluence};  ///< a `yes` holds if the whole system terminates
  Finding ground{Property::ground_confluence};
  bool is_left_linear = true;
  /// Every critical pair is trivial, or has conditions that exclude each other.
  bool is_unambiguous = true;
  bool overlaps_below_root = false;
  std::size_t pairs = 0;
};

/// `terminates` speaks of the group and of all that it needs.
Confluence check_confluence(Context& context, const Group& group, bool terminates);

}  // namespace tacit::check
