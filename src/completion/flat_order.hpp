// An ordering of `order`, on flat terms. KBO and LPO are computed in place, and can use what is assumed
// of the variables, which ground joinability needs. Any other ordering is asked through sorted terms.
#pragma once

#include <array>

#include "completion/alphabet.hpp"
#include "order/orderings.hpp"

namespace tacit::completion {

/// What is assumed of the ground instances in question.
struct Assumptions {
  static constexpr std::size_t max_ordered = 12;
  /// A constant that is below every other ground term, if negative none.
  Letter least = -1;
  /// Variables in strictly ascending order.
  std::array<Letter, max_ordered> ascending{};
  std::size_t ordered = 0;

  /// From 1; 0 for a variable of which nothing is assumed.
  [[nodiscard]] std::size_t place(Letter variable) const {
    for (std::size_t i = 0; i < ordered; ++i) {
      if (ascending[i] == variable) return i + 1;
    }
    return 0;
  }
};

class FlatOrder {
 public:
  /// The alphabet must have all its letters.
  FlatOrder(const Alphabet& alphabet, std::shared_ptr<const order::TermOrdering> ordering, Budget& budget);

  /// `at_least` is for identical terms, and for those that only the least constant tells apart.
  order::Relation relate(Ref s, Ref t, const Assumptions& assumed);
  /// Whether the letter's arguments are compared as KBO and LPO do by default.
  [[nodiscard]] bool is_left_to_right(Letter letter) const { return !foreign_ && !entry(letter).reversed; }

 private:
  struct Entry {
    std::uint64_t rank = 0;
    std::int64_t weight = 1;
    bool reversed = false;
  };

  [[nodiscard]] const Entry& entry(Letter letter) const { return entries_[static_cast<std::size_t>(letter)]; }
  [[nodiscard]] order::Relation from_variable(Ref s, Ref t) const;
  [[nodiscard]] bool reaches(Ref s, Letter variable) const;
  template <class Visit>
  order::Relation in_turn(Ref s, Ref t, Visit visit);

  order::Relation by_weight(Ref s, Ref t);
  std::int64_t weigh(Ref term, int sign);
  bool take_balance();

  order::Relation by_path(Ref s, Ref t);
  bool some_argument_reaches(Ref s, Ref t);
  bool is_above_arguments(Ref s, Ref t);

  Term unsorted(Ref term);

  const Alphabet& alphabet_;
  std::shared_ptr<const order::TermOrdering> ordering_;
  Budget& budget_;
  bool weighted_;
  bool foreign_;
  std::vector<Entry> entries_;
  const Assumptions* assumed_ = nullptr;
  std::vector<int> balance_;  // of each variable; all zero between comparisons
  std::size_t variables_ = 0;
};

}  // namespace tacit::completion
