// The Knuth-Bendix ordering: by weight, then by precedence, then by the first argument that differs.
#include <algorithm>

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
  static constexpr std::uint64_t most_work = 10'000'000;

  /// What one term has more of than another.
  struct Balance {
    std::int64_t weight = 0;
    std::unordered_map<Term, std::int64_t> variables;
  };

  void add(Term term, std::int64_t sign, Balance& balance, std::uint64_t& work) const {
    work += term.size() + 50;  // the constant also bounds the depth of `compare`
    if (work > most_work) throw Abandoned();
    for (std::vector<Term> pending{term}; !pending.empty();) {
      const Term next = pending.back();
      pending.pop_back();
      if (next.is_variable()) balance.variables[next] += sign;
      balance.weight += sign * static_cast<std::int64_t>(parameters().weight(next.head()));
      pending.insert(pending.end(), next.arguments().begin(), next.arguments().end());
    }
  }

  Relation compare(Term s, Term t, std::uint64_t& work) const {
    while (s != t && s.arity() == 1 && s.head() == t.head()) {
      s = s[0];
      t = t[0];
    }
    if (s == t) return Relation::at_least;
    if (s.is_variable()) return Relation::none;
    Balance balance;
    add(s, 1, balance, work);
    add(t, -1, balance, work);
    const auto is_lacking = [](const auto& entry) { return entry.second < 0; };
    if (balance.weight < 0 || std::ranges::any_of(balance.variables, is_lacking)) return Relation::none;
    if (balance.weight > 0 || t.is_variable()) return Relation::greater;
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
