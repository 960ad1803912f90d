#include "lemmas/sizes.hpp"

#include <algorithm>

#include "lemmas/number_table.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {
namespace {

/// The constant and the successor.
std::optional<std::pair<Symbol, Symbol>> numerals_of(const System& system, Sort sort) {
  std::vector<Symbol> generators = system.generators(sort);
  if (sort.kind() != SortKind::data || sort.is_polymorphic() || generators.size() != 2) return std::nullopt;
  std::ranges::sort(generators, {}, &Symbol::arity);
  const auto is_plain = [&](Symbol generator) {
    return !system.admits(generator) || system.is_free(generator);
  };
  const bool fits = generators[0].arity() == 0 && generators[1]->domain == std::vector{sort} &&
                    std::ranges::all_of(generators, is_plain);
  return fits ? std::optional(std::pair(generators[0], generators[1])) : std::nullopt;
}

/// The two constants of a sort that has no other values, as `Bool` has none.
std::optional<std::pair<Term, Term>> truth_values_of(const System& system, TermStore& store, Sort sort) {
  const std::vector<Symbol> generators = system.generators(sort);
  const auto is_constant = [&](Symbol generator) {
    return generator.arity() == 0 && system.is_free(generator);
  };
  if (generators.size() != 2 || !std::ranges::all_of(generators, is_constant)) return std::nullopt;
  return std::pair(store.make(generators[0], sort), store.make(generators[1], sort));
}

struct Sample {
  std::vector<std::int64_t> point;
  Term value;
};

/// The call's value at all small arguments; nothing if one is missing.
std::vector<Sample> samples_of(Term call, Discovery& discovery) {
  TermStore& store = discovery.store;
  std::vector<Sample> samples;
  const int values = tuning::numerals_tried.at(call.arity() - 1);
  for (std::vector<std::int64_t> point(call.arity());;) {
    Term ground = call;
    for (std::size_t i = 0; i < point.size(); ++i) {
      const auto [zero, successor] = numerals_of(discovery.normaliser.system(), call[i].sort()).value();
      Term numeral = store.make(zero, call[i].sort());
      for (int n = 0; n < point[i]; ++n) numeral = store.make(successor, call[i].sort(), {numeral});
      ground = store.with_argument(ground, i, numeral);
    }
    const Term value = discovery.cheap_value_of(ground);
    if (!value) return {};
    samples.push_back({point, value});
    if (std::ranges::none_of(point, [&](std::int64_t& n) { return (n = (n + 1) % values) != 0; }))
      return samples;
  }
}

/// Of the number that `read` takes from each value, where it takes one.
template <class Read>
NumberTable table_of(Term call, std::span<const Sample> samples, Discovery& discovery, const Read& read) {
  std::vector<Term> sizes;
  for (const Term argument : call.arguments()) sizes.push_back(integer_of(discovery.store, argument));
  NumberTable table(discovery.store, discovery.normaliser.budget(), std::move(sizes));
  for (const Sample& sample : samples) {
    if (const std::optional<std::int64_t> number = read(sample.value)) table.add(sample.point, *number);
  }
  return table;
}

Term number_in(NumberTable& table, std::size_t greatest_degree) {
  Term sum;
  for (std::size_t degree = 1; degree <= greatest_degree && !sum; ++degree) sum = table.as_polynomial(degree);
  if (!sum) sum = table.as_choice();
  return sum ? sum : table.as_quotient();
}

/// For a result that wraps numbers, as a signed one, a pair or an option does: what each of them is.
void propose_fields(Term call, std::span<const Sample> samples, Discovery& discovery,
                    std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  const System& system = discovery.normaliser.system();
  for (const Symbol constructor : system.generators(call.sort())) {
    std::uint32_t next = call.arity();
    const Term form = generic_term(store, constructor, call.sort(), next);
    const Literal is_other{store.equal(call, form), false};
    const auto has_form = [&](Term value) { return value.head() == constructor; };
    if (std::ranges::none_of(samples, has_form, &Sample::value)) continue;
    if (form.arity() == 0) {
      const auto read = [&](Term value) { return std::optional<std::int64_t>(has_form(value) ? 1 : 0); };
      if (const Term test = table_of(call, samples, discovery, read).as_formula())
        proposals.push_back({{is_other, {test, true}}});
    }
    for (std::size_t i = 0; i < form.arity(); ++i) {
      if (!numerals_of(system, form[i].sort())) continue;
      const auto read = [&](Term value) { return has_form(value) ? number_of(value[i]) : std::nullopt; };
      NumberTable table = table_of(call, samples, discovery, read);
      if (const Term side = number_in(table, 1))
        proposals.push_back({{is_other, {store.equal(integer_of(store, form[i]), side), true}}});
    }
  }
}

void propose_sizes(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  const Term subject = from.clause[0].atom[0];
  const auto size = [&](Term term) { return store.make(Builtin::size, {term}); };
  if (subject.is_variable()) {
    const Term other = store.variable(subject.index() + 1, subject.sort());
    return proposals.push_back(
        {{{store.equal(size(subject), size(other)), false}, {store.equal(subject, other), true}}});
  }
  const std::vector<Sample> samples = samples_of(subject, discovery);
  if (samples.empty()) return;
  const System& system = discovery.normaliser.system();
  const auto truths = truth_values_of(system, store, subject.sort());
  if (!truths && !numerals_of(system, subject.sort()))
    return propose_fields(subject, samples, discovery, proposals);
  NumberTable table = table_of(subject, samples, discovery, [&](Term value) {
    return truths ? std::optional<std::int64_t>(value == truths->second ? 1 : 0) : number_of(value);
  });
  Term side = truths ? table.as_formula() : number_in(table, 3);
  if (side && truths && side.sort() != subject.sort())
    side = store.make(Builtin::ite, {side, truths->second, truths->first});
  if (side) proposals.push_back({{{store.equal(truths ? subject : size(subject), side), true}}});
}

}  // namespace

bool is_number(const System& system, Sort sort) { return sort.is_integer() || numerals_of(system, sort); }

std::vector<Term> numeric_subjects(Discovery& discovery) {
  const System& system = discovery.normaliser.system();
  const auto is_peano = [&](Term term) { return numerals_of(system, term.sort()).has_value(); };
  std::vector<Term> subjects;
  for (const Term constructor : discovery.wide_signature().constructors) {
    if (constructor.arity() == 1 && is_peano(constructor)) subjects.push_back(constructor[0]);
  }
  const auto wraps = [&](Term call) {
    const auto is_free = [&](Symbol generator) {
      return system.admits(generator) && system.is_free(generator);
    };
    return call.sort().kind() == SortKind::data && !is_recursive(system.theory(), call.sort()) &&
           discovery.normaliser.orientation().in_one_cycle(call.head(), call.head()) &&
           std::ranges::all_of(system.generators(call.sort()), is_free);
  };
  for (const Term call : discovery.wide_signature().functions) {
    if (call.arity() > 0 && call.arity() <= tuning::numerals_tried.size() &&
        (is_peano(call) || truth_values_of(system, discovery.store, call.sort()) || wraps(call)) &&
        std::ranges::all_of(call.arguments(), is_peano))
      subjects.push_back(call);
  }
  return subjects;
}

const Strategy sizes{"sizes", Occasion::pattern, propose_sizes};

}  // namespace tacit::lemmas
