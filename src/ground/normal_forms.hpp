// The ground normal forms of each sort, smallest first, and the search among them for an instance that
// keeps given terms irreducible. Whatever it returns has been checked on the ground terms themselves.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::ground {

class NormalForms {
 public:
  NormalForms(const System& system, TermStore& store, Budget& budget)
      : system_(system), store_(store), budget_(budget) {}

  /// A few dozen, by size. A sort variable and an uninterpreted sort have abstract values.
  const std::vector<Term>& smallest(Sort sort);

  /// True only if nothing rewrites any part of the ground term.
  bool is_irreducible(Term ground);

  /// Tries values for `variables`, the smaller combinations first, until `accept` takes one or the steps
  /// are spent. A partial choice that `viable` rejects is not extended.
  std::optional<Substitution> search(std::span<const Term> variables, std::uint64_t steps,
                                     const std::function<bool(const Substitution&)>& accept,
                                     const std::function<bool(const Substitution&)>& viable = {});

  /// See `Analysis::irreducible_instance`.
  std::optional<Substitution> irreducible_instance(std::span<const Term> terms,
                                                   std::span<const std::pair<Term, Term>> distinct,
                                                   std::uint64_t steps);

 private:
  struct Filling;
  const std::vector<Term>& of_size(Sort sort, std::uint32_t size);
  std::vector<Term> build(Sort sort, std::uint32_t size);
  bool fill(Filling& filling, std::size_t position, std::uint32_t size);
  bool is_irreducible_at_root(Term ground);

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::map<std::pair<Sort, std::uint32_t>, std::vector<Term>> by_size_;
  std::map<Sort, std::vector<Term>> smallest_;
};

}  // namespace tacit::ground
