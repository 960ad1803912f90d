#include "completion/joinability.hpp"

#include <algorithm>

namespace tacit::completion {
namespace {

constexpr std::size_t most_cases = 1500;

/// A text that two terms share exactly if they are equal modulo the laws.
Flat canonical(Ref term, std::span<const unsigned> laws, Budget& budget) {
  budget.spend(2 + term->size / 8U);
  if (term->size == 1) return {*term};
  const unsigned own = laws[static_cast<std::size_t>(term->letter)];
  std::vector<Flat> operands;
  for (Ref part = term + 1; part != after(term);) {
    if ((own & Laws::associative) != 0 && part->letter == term->letter) {
      ++part;
    } else {
      operands.push_back(canonical(part, laws, budget));
      part = after(part);
    }
  }
  if ((own & Laws::commutative) != 0) std::ranges::sort(operands);
  const auto is_term = [](const Flat& operand) { return operand.front().letter != Alphabet::sorts; };
  if (own != 0 && !std::ranges::all_of(operands, is_term)) {
    std::stable_partition(operands.begin(), operands.end(), is_term);
  }
  Flat result{*term};
  for (const Flat& operand : operands) result.insert(result.end(), operand.begin(), operand.end());
  return result;
}

/// A variable of a term's own, not of a sort, that is not ordered yet.
std::optional<Letter> unplaced_variable(Ref term, const Assumptions& assumed) {
  for (Ref at = term; at != after(term); at = at->letter == Alphabet::sorts ? after(at) : at + 1) {
    if (at->is_variable() && assumed.place(at->letter) == 0) return at->letter;
  }
  return std::nullopt;
}

}  // namespace

unsigned Laws::stated_by(const Flat& lhs, const Flat& rhs) {
  if (lhs.size() > 5 || lhs.size() != rhs.size()) return 0;
  const Cell pair{lhs[0].letter, 3};
  const Cell triple{lhs[0].letter, 5};
  const Cell x = Cell::of_variable(0);
  const Cell y = Cell::of_variable(1);
  const Cell z = Cell::of_variable(2);
  if (lhs == Flat{pair, x, y} && rhs == Flat{pair, y, x}) return commutative;
  if (lhs == Flat{triple, pair, x, y, z} && rhs == Flat{triple, x, pair, y, z}) return associative;
  return lhs == Flat{triple, x, pair, y, z} && rhs == Flat{triple, y, pair, x, z} ? left_commutative : 0;
}

bool equal_modulo(Ref s, Ref t, std::span<const unsigned> laws, Budget& budget) {
  const auto checksum = [](Ref term) {
    std::uint64_t sum = 0;
    for (Ref at = term; at != after(term); ++at) sum += mix(1, static_cast<std::uint16_t>(at->letter));
    return sum;
  };
  return *s == *t && checksum(s) == checksum(t) && canonical(s, laws, budget) == canonical(t, laws, budget);
}

bool GroundJoiner::joins(Ref s, Ref t, const Assumptions& assumed) {
  cases_left_ = most_cases;
  return in_all_cases(s, t, assumed);
}

bool GroundJoiner::in_all_cases(Ref s, Ref t, const Assumptions& assumed) {
  if (cases_left_ == 0) return false;
  --cases_left_;
  budget_.spend();
  Cell* left = rewriter_.normalise(s, &assumed);
  const Ref right = rewriter_.normalise(t, &assumed);
  bool joined = rewriter_.is_subsumed(left, right);
  if (!joined && assumed.ordered < Assumptions::max_ordered) {
    std::optional<Letter> variable = unplaced_variable(left, assumed);
    if (!variable) variable = unplaced_variable(right, assumed);
    joined = variable && with_variable_placed(left, right, *variable, assumed);
  }
  rewriter_.tape().rewind(left);
  return joined;
}

bool GroundJoiner::with_variable_placed(Ref s, Ref t, Letter variable, const Assumptions& assumed) {
  for (std::size_t place = 0; place <= assumed.ordered; ++place) {
    Assumptions more = assumed;
    for (std::size_t i = more.ordered++; i > place; --i) more.ascending[i] = more.ascending[i - 1];
    more.ascending[place] = variable;
    if (!in_all_cases(s, t, more)) return false;
  }
  Tape& tape = rewriter_.tape();
  for (std::size_t place = 0; place < assumed.ordered; ++place) {
    Cell* left = tape.append(s);
    const Ref right = tape.append(t);
    std::replace(left, tape.top(), Cell{variable, 1}, Cell{assumed.ascending[place], 1});
    if (!in_all_cases(left, right, assumed)) return false;
    tape.rewind(left);
  }
  return true;
}

}  // namespace tacit::completion
