// How the values of each sort are made: their generators, a smallest one, and random ones of a given size.
// Functions are finite tables, so that they too are generated, by `constant_function` and
// `updated_function`.
#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::eval {

/// Seeded, and the same on every platform, which the distributions of the standard library are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// From 0 to `most`, which is not negative.
  std::int32_t up_to(std::int64_t most) {
    state_ += 0x9E3779B97F4A7C15ULL;
    const std::uint64_t word = mix(mix(0, state_), state_ >> 32U) >> 32U;
    return static_cast<std::int32_t>((word * static_cast<std::uint64_t>(most + 1)) >> 32U);
  }
  bool one_in(std::int32_t count) { return up_to(count - 1) == 0; }
  template <class T>
  const T& among(const std::vector<T>& items) {
    return items[up_to(static_cast<std::int64_t>(items.size()) - 1)];
  }

 private:
  std::uint64_t state_;
};

struct Domain;

struct Generator {
  struct Field {
    Domain* domain;
    bool recursive;  ///< it can hold a value of the generator's own sort
  };
  Symbol symbol;
  std::vector<Field> fields;
  std::uint32_t recursive_fields = 0;
  std::uint32_t cost = 0;  ///< by how much its smallest value is larger than that of the sort
};

struct Domain {
  enum class Kind : std::uint8_t { generated, integer, abstract };
  Sort sort;
  Kind kind = Kind::generated;
  Term smallest;  ///< empty if the sort has no value
  bool expanded = false;
  std::vector<Generator> generators;  ///< the cheapest first; filled in by `Domains::generators`
  std::vector<std::uint32_t> leaves;  ///< the generators that end a recursion
  std::vector<std::uint32_t> branches;
};

/// The size that a random value should have: the number of recursive generators in it, and at most how
/// many there are in each of its elements.
struct Size {
  std::int32_t own = 0;
  std::int32_t elements = 0;
};

class Domains {
 public:
  Domains(const System& system, TermStore& store, Budget& budget)
      : system_(system), store_(store), budget_(budget) {}

  Domain& of(Sort sort);
  const std::vector<Generator>& generators(Domain& domain) {
    if (!domain.expanded) expand(domain);
    return domain.generators;
  }

  /// A ground term, which related generators may make reducible. Empty if the sort has no value.
  Term random_term(Domain& domain, Size size, Random& random);
  /// The place of a generator that suits the size.
  std::uint32_t random_generator(Domain& domain, std::int32_t size, Random& random);
  static std::int64_t random_number(const Domain& domain, std::int32_t size, Random& random);
  /// Shares a value's size among its fields.
  static void share(const Domain& domain, const Generator& generator, Size size, Random& random,
                    std::vector<std::int32_t>& sizes);

  Term number(const Domain& domain, std::int64_t value);

 private:
  using Profile = std::pair<Symbol, std::vector<Sort>>;
  const std::vector<Profile>& profiles(Sort sort);
  Term lowest(Sort sort, std::size_t height);
  bool reaches(Sort from, Sort to);
  void expand(Domain& domain);

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::unordered_map<Sort, Domain> domains_;
  std::unordered_map<Sort, std::vector<Profile>> profiles_;
  std::unordered_map<Sort, Term> lowest_;
  std::unordered_map<Sort, std::size_t> failed_height_;
};

}  // namespace tacit::eval
