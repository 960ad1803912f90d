// The recursive path ordering with status, of which LPO and MPO are the two pure cases.
// The cases are arranged so that none is tried when an earlier one has settled it, and the results for
// large terms are remembered, which keeps a comparison polynomial even on shared terms.
#include <algorithm>

#include "order/orderings.hpp"
#include "term/budget.hpp"

namespace tacit::order {
namespace {

class PathComparison {
 public:
  PathComparison(const Parameters& parameters, const ArgumentFilter& filter)
      : parameters_(parameters), filter_(filter) {}

  Relation relate(Term s, Term t) {
    s = collapsed(s);
    t = collapsed(t);
    while (filter_.empty() && s != t && s.arity() == 1 && s.head() == t.head()) {
      s = s[0];
      t = t[0];
    }
    if (s == t) return Relation::at_least;
    if (s.is_variable() || (s.is_ground() && !t.is_ground() && filter_.empty())) return Relation::none;
    if (s.size() + t.size() < worth_remembering) return by_cases(s, t);
    const std::uint64_t key = std::uint64_t{s.id()} << 32U | t.id();
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    if (++depth_ > greatest_depth || known_.size() > most_pairs) throw Abandoned();
    const Relation result = by_cases(s, t);
    --depth_;
    return known_[key] = result;
  }

 private:
  static constexpr std::uint32_t worth_remembering = 16;
  static constexpr std::uint32_t greatest_depth = 2 * Term::max_open_depth;
  static constexpr std::size_t most_pairs = 400'000;

  [[nodiscard]] Term collapsed(Term term) const {
    while (!filter_.empty()) {
      const auto found = filter_.find(term.head());
      if (found == filter_.end() || !found->second.collapses) break;
      term = term[found->second.kept[0]];
    }
    return term;
  }

  /// Those that the filter keeps, in the order in which they are compared.
  [[nodiscard]] std::vector<Term> arguments(Term term) const {
    std::vector<Term> result;
    if (const auto found = filter_.find(term.head()); found != filter_.end()) {
      for (const std::uint32_t index : found->second.kept) result.push_back(term[index]);
    } else {
      result.assign(term.arguments().begin(), term.arguments().end());
    }
    if (parameters_.status(term.head()) == Status::right_to_left) std::ranges::reverse(result);
    return result;
  }

  Relation by_subterm(std::span<const Term> parts, Term t) {
    const bool found =
        std::ranges::any_of(parts, [&](Term part) { return relate(part, t) != Relation::none; });
    return found ? Relation::greater : Relation::none;
  }

  Relation above_all(Term s, std::span<const Term> parts) {
    const bool all =
        std::ranges::all_of(parts, [&](Term part) { return relate(s, part) == Relation::greater; });
    return all ? Relation::greater : Relation::none;
  }

  Relation by_cases(Term s, Term t) {
    const std::vector<Term> left = arguments(s);
    if (std::ranges::count(left, t) > 0) return Relation::greater;
    if (t.is_variable()) return by_subterm(left, t);
    const std::strong_ordering roots = parameters_.compare_roots(s, t);
    if (std::is_lt(roots)) return by_subterm(left, t);
    const std::vector<Term> right = arguments(t);
    if (std::is_gt(roots)) return above_all(s, right);
    if (parameters_.status(s.head()) == Status::multiset) return as_multisets(left, right);
    for (std::size_t i = 0; i < left.size(); ++i) {
      const Relation first = relate(left[i], right[i]);
      if (first == Relation::greater) return above_all(s, std::span(right).subspan(i + 1));
      if (first == Relation::none) return by_subterm(std::span(left).subspan(i + 1), t);
    }
    return Relation::at_least;
  }

  Relation as_multisets(std::vector<Term> left, std::vector<Term> right) {
    std::erase_if(right, [&](Term part) {
      const auto twin =
          std::ranges::find_if(left, [&](Term other) { return relate(other, part) == Relation::at_least; });
      if (twin == left.end()) return false;
      left.erase(twin);
      return true;
    });
    if (left.empty()) return Relation::at_least;
    const auto is_covered = [&](Term part) { return by_subterm(left, part) == Relation::greater; };
    return std::ranges::all_of(right, is_covered) ? Relation::greater : Relation::none;
  }

  const Parameters& parameters_;
  const ArgumentFilter& filter_;
  std::unordered_map<std::uint64_t, Relation> known_;
  std::uint32_t depth_ = 0;
};

class PathOrdering final : public TermOrdering {
 public:
  PathOrdering(Parameters given, ArgumentFilter filter)
      : TermOrdering(std::move(given)), filter_(std::move(filter)) {}

  [[nodiscard]] Relation relate(Term s, Term t) const override {
    return PathComparison(parameters(), filter_).relate(s, t);
  }

  [[nodiscard]] std::string describe() const override {
    return TermOrdering::describe() + (filter_.empty() ? "" : ", with an argument filter");
  }

 private:
  ArgumentFilter filter_;
};

}  // namespace

std::shared_ptr<const TermOrdering> make_path_ordering(Parameters parameters, ArgumentFilter filter) {
  return std::make_shared<PathOrdering>(std::move(parameters), std::move(filter));
}

}  // namespace tacit::order
