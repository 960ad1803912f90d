#include "eval/rows.hpp"

#include <algorithm>
#include <array>

#include "term/traversal.hpp"

namespace tacit::eval {
namespace {

/// The greatest size of a row's values and of their elements. Rows take these in turn, so that any
/// first few are a fair mix. Tiny values coincide often; large ones tell more terms apart.
constexpr std::array<Size, 8> row_sizes{{{3, 3}, {2, 1}, {5, 4}, {1, 1}, {4, 2}, {3, 5}, {2, 2}, {8, 6}}};

/// Of so many rows, one has variants of one value for each sort with elements. In another a variable is
/// likely to take one of two values that all of its sort share.
constexpr std::size_t period = 5;
constexpr std::size_t row_of_variants = 2;
constexpr std::size_t row_of_coincidences = 4;
/// A smaller value would have no second order of its elements.
constexpr Size least_varied{2, 2};

/// The positions in a value: of the parts that have its own sort, and of their other arguments.
struct Layout {
  std::vector<Path> tails;
  std::vector<Path> elements;

  void add(Term part, Path& path) {
    for (std::uint32_t i = 0; i < part.arity(); ++i) {
      path.push_back(i);
      const bool is_tail = part[i].sort() == part.sort();
      (is_tail ? tails : elements).push_back(path);
      if (is_tail) add(part[i], path);
      path.pop_back();
    }
  }
};

Term shuffled(TermStore& store, Term value, const std::vector<Path>& elements, Random& random) {
  for (std::size_t i = 1; i < elements.size(); ++i) {
    const Path& other = elements[random.up_to(static_cast<std::int64_t>(i))];
    const Term a = subterm_at(value, elements[i]);
    const Term b = subterm_at(value, other);
    if (a.sort() == b.sort()) value = replace_at(store, replace_at(store, value, elements[i], b), other, a);
  }
  return value;
}

/// Most often the same elements in any order; otherwise with one changed or left out, or the value itself.
Term variant(Domains& domains, Term value, Size size, Random& random) {
  TermStore& store = domains.store();
  Layout layout;
  Path root;
  layout.add(value, root);
  if (!random.one_in(4)) return shuffled(store, value, layout.elements, random);
  if (random.one_in(3)) return value;
  if (!layout.tails.empty() && random.one_in(2)) {
    const Path& tail = random.among(layout.tails);
    return replace_at(store, value, std::span(tail).first(tail.size() - 1), subterm_at(value, tail));
  }
  if (layout.elements.empty()) return value;
  const Path& place = random.among(layout.elements);
  Domain& domain = domains.of(subterm_at(value, place).sort());
  return replace_at(store, value, place,
                    domains.random_term(domain, {random.up_to(size.elements), 1}, random));
}

}  // namespace

Term sample_value(Domains& domains, Term variable, std::size_t row, std::uint64_t seed) {
  Domain& domain = domains.of(variable.sort());
  const std::uint64_t place = mix(mix(seed, row), variable.sort().id());
  Random random(mix(place, variable.index() + 2));
  const Size most = row_sizes[row % row_sizes.size()];
  if (row % period == row_of_variants && domains.holds_elements(domain)) {
    Random common(place);
    const Size size{least_varied.own + common.up_to(1), std::max(most.elements, least_varied.elements)};
    return variant(domains, domains.random_term(domain, size, common), size, random);
  }
  if (row % period == row_of_coincidences && !random.one_in(4)) {
    random = Random(mix(place, random.one_in(4) ? 1 : 0));
  }
  // A variable should often occur among the elements of another, so elements draw from the same range.
  const std::int32_t size = random.up_to(domain.kind == Domain::Kind::generated ? most.own : most.elements);
  return domains.random_term(domain, {size, most.elements}, random);
}

}  // namespace tacit::eval
