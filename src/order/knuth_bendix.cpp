// The Knuth-Bendix ordering: by weight, then by precedence, then by the first argument that differs.
#include <map>

#include "order/orderings.hpp"
#include "term/budget.hpp"

namespace tacit::order {
namespace {

class KnuthBendixOrdering final : public TermOrdering {
 public:
  using TermOrdering::TermOrdering;

  [[nodiscard]] Relation relate(Term s, Term t) const override {
    std::uint64_t work = 0;
    return compare(s, t, work);
  }

 private:
  static constexpr std::uint64_t most_work = 5'000'000;
  static constexpr std::uint64_t work_per_level = 50;  // bounds the depth of `compare`

  /// How much heavier `s` is than `t`; none if some variable occurs more often in `t`. Arguments are older
  /// than their parents, so taking the newest subterm first visits a shared one once, with its net count.
  std::optional<std::int64_t> excess(Term s, Term t, std::uint64_t& work) const {
    if (s.size() == Term::max_size || t.size() == Term::max_size) throw Abandoned();
    work += work_per_level;
    std::int64_t weight = 0;
    for (std::map<Term, std::int64_t, std::greater<>> pending{{s, 1}, {t, -1}}; !pending.empty();) {
      const auto [term, count] = *pending.begin();
      pending.erase(pending.begin());
      work += 1 + term.arity();
      if (work > most_work) throw Abandoned();
      if (count == 0) continue;
      if (term.is_variable() && count < 0) return std::nullopt;
      weight += count * static_cast<std::int64_t>(parameters().weight(term.head()));
      for (const Term argument : term.arguments()) pending[argument] += count;
    }
    return weight;
  }

  Relation compare(Term s, Term t, std::uint64_t& work) const {
    while (s != t && s.arity() == 1 && s.head() == t.head()) {
      s = s[0];
      t = t[0];
    }
    if (s == t) return Relation::at_least;
    if (s.is_variable()) return Relation::none;
    const std::optional<std::int64_t> heavier = excess(s, t, work);
    if (!heavier || *heavier < 0) return Relation::none;
    if (*heavier > 0 || t.is_variable()) return Relation::greater;
    const std::strong_ordering roots = parameters().compare_roots(s, t);
    if (std::is_neq(roots)) return std::is_gt(roots) ? Relation::greater : Relation::none;
    const bool reversed = parameters().status(s.head()) == Status::right_to_left;
    for (std::size_t i = 0; i < s.arity(); ++i) {
      const std::size_t at = reversed ? s.arity() - 1 - i : i;
      if (const Relation first = compare(s[at], t[at], work); first != Relation::at_least) return first;
    }
    return Relation::at_least;
  }
};

}  // namespace

std::shared_ptr<const TermOrdering> make_knuth_bendix_ordering(Parameters parameters) {
  return std::make_shared<KnuthBendixOrdering>(std::move(parameters));
}

}  // namespace tacit::order
