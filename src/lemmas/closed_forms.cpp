// A recursive function on integers as a polynomial with rational coefficients, as sums of powers are. The
// degree in each argument is read off a table of differences, so a function that grows faster costs only a
// few evaluations.
#include <algorithm>
#include <numeric>

#include "lemmas/number_table.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {
namespace {

using Point = std::vector<std::int64_t>;

std::optional<std::int64_t> value_at(Term call, const Point& point, Discovery& discovery) {
  for (std::size_t i = 0; i < point.size(); ++i)
    call = discovery.store.with_argument(call, i, discovery.store.integer(point[i]));
  return number_of(discovery.cheap_value_of(call));
}

/// Along one line, on which the other arguments are small and differ from each other.
std::optional<std::size_t> degree_in(Term call, std::size_t argument, std::int64_t start,
                                     Discovery& discovery) {
  Point point(call.arity());
  std::iota(point.begin(), point.end(), 3);
  std::vector<std::int64_t> differences;  // the last of each order
  for (std::size_t zeros = 0; differences.size() - zeros <= tuning::degree_of_a_closed_form + 1;) {
    point[argument] = start + std::ssize(differences);
    std::optional<std::int64_t> next = value_at(call, point, discovery);
    if (!next) break;
    for (std::int64_t& difference : differences) next = *next - std::exchange(difference, *next);
    differences.push_back(*next);
    zeros = *next == 0 && differences.size() > 1 ? zeros + 1 : 0;
    if (zeros == tuning::vanishing_differences) return differences.size() - zeros - 1;
  }
  return std::nullopt;
}

void propose_closed_form(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  const Term call = from.clause[0].atom[0];
  const auto is_integer = [](Term argument) { return argument.sort().is_integer(); };
  if (!std::ranges::all_of(call.arguments(), is_integer)) return;
  std::vector<std::size_t> degrees;
  std::size_t points = 1;
  for (std::size_t i = 0; i < call.arity(); ++i) {
    const std::optional<std::size_t> degree = degree_in(call, i, 0, discovery);
    if (!degree || (points *= *degree + 1) > tuning::coefficients_of_a_closed_form) return;
    degrees.push_back(*degree);
  }
  NumberTable table(store, discovery.normaliser.budget(), {call.arguments().begin(), call.arguments().end()});
  for (std::size_t number = 0; number < points; ++number) {
    Point point;
    for (std::size_t rest = number; const std::size_t degree : degrees)
      point.push_back(static_cast<std::int64_t>(std::exchange(rest, rest / (degree + 1)) % (degree + 1)));
    const std::optional<std::int64_t> value = value_at(call, point, discovery);
    if (!value) return;
    table.add(std::move(point), *value);
  }
  const NumberTable::Fraction form = table.as_fraction(degrees);
  if (!form.numerator) return;
  const Term multiple =
      form.denominator == 1 ? call : store.make(Builtin::multiply, {store.integer(form.denominator), call});
  Clause law{{store.equal(multiple, form.numerator), true}};
  for (std::size_t i = 0; i < call.arity(); ++i) {
    if (degree_in(call, i, tuning::far_below_zero, discovery) != degrees[i])
      law.push_back({store.make(Builtin::less_equal, {store.integer(0), call[i]}), false});
  }
  if (discovery.oracle().passes(law, refute::TestSize::low)) proposals.push_back({std::move(law)});
}

}  // namespace

const Strategy closed_forms{"closed-forms", Occasion::pattern, propose_closed_form};

}  // namespace tacit::lemmas
