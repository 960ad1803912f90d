#include "check/sizes.hpp"

#include <algorithm>

#include "ground/normal_forms.hpp"

namespace tacit::check {
namespace {

constexpr std::size_t values_per_element = 6;

bool is_recursive_field(Term field, Term whole) {
  return &field.sort().constructor() == &whole.sort().constructor();
}

std::ptrdiff_t recursive_fields(Term pattern) {
  return std::ranges::count_if(pattern.arguments(),
                               [&](Term field) { return is_recursive_field(field, pattern); });
}

/// One pattern for each constructor, or nothing if the sort has no sizes.
std::vector<Term> constructors_of(Context& context, Sort sort) {
  std::uint32_t next = 0;
  const auto patterns = context.analysis.patterns(sort, next).value_or(std::vector<Term>());
  const auto is_free = [&](Term pattern) { return context.system.is_free(pattern.head()); };
  const bool has_sizes = std::ranges::all_of(patterns, is_free) &&
                         std::ranges::any_of(patterns, recursive_fields) &&
                         patterns.size() == context.system.generators(sort).size();
  return has_sizes ? patterns : std::vector<Term>();
}

Symbol declare_size(Context& context, const SortConstructor& constructor) {
  TermStore& store = context.store;
  std::vector<Sort> parameters;
  for (std::uint32_t i = 0; i < constructor.arity; ++i) parameters.push_back(store.sort_variable(i));
  const Sort sort = store.sort(constructor, parameters);
  const std::vector<Term> patterns = constructors_of(context, sort);
  if (patterns.empty()) return {};
  const Symbol size = store.declare({"size", {sort}, store.int_sort(), Role::auxiliary});
  for (const Term pattern : patterns) {
    Term sum = store.integer(recursive_fields(pattern) > 0 ? 1 : 0);
    for (const Term field : pattern.arguments()) {
      if (!is_recursive_field(field, pattern)) continue;
      sum = store.make(Builtin::add, {sum, store.make(size, store.int_sort(), {field})});
    }
    context.known.auxiliary[size].push_back({store.make(size, store.int_sort(), {pattern}), sum});
  }
  return size;
}

}  // namespace

Term size_of(Context& context, Term term) {
  if (term.sort().is_integer()) return term;
  if (term.sort().kind() != SortKind::data) return {};
  auto& functions = context.known.size_functions;
  const SortConstructor& constructor = term.sort().constructor();
  if (!functions.contains(&constructor)) functions.emplace(&constructor, declare_size(context, constructor));
  const Symbol size = functions.at(&constructor);
  return size ? context.store.make(size, context.store.int_sort(), {term}) : Term();
}

Term call_with_open_tuples(Context& context, Symbol function) {
  Term call = generic_term(context.store, function);
  auto next = static_cast<std::uint32_t>(call.arity());
  for (std::size_t i = 0; i < call.arity(); ++i) {
    const auto patterns = context.analysis.patterns(call[i].sort(), next);
    if (patterns && patterns->size() == 1 && context.is_pattern(patterns->front())) {
      call = context.store.with_argument(call, i, patterns->front());
    }
  }
  return call;
}

std::vector<Lemma> size_laws(Context& context) {
  std::vector<Lemma> laws;
  for (const auto& entry : context.known.auxiliary) {
    const Term size = generic_term(context.store, entry.first);
    laws.push_back({size, context.store.make(Builtin::less_equal, {context.store.integer(0), size})});
  }
  return laws;
}

Term value_of_size(Context& context, Sort sort, int size, std::minstd_rand& random) {
  context.budget.spend();
  if (sort.is_integer()) return context.store.integer(size);
  const auto any_value = [&](Sort of) {
    const std::vector<Term>& values = context.analysis.normal_forms().smallest(of);
    return values.empty() ? Term() : values[random() % std::min(values.size(), values_per_element)];
  };
  std::vector<Term> patterns = constructors_of(context, sort);
  std::erase_if(patterns, [&](Term pattern) { return (recursive_fields(pattern) > 0) != (size > 0); });
  if (patterns.empty()) return any_value(sort);
  const Term pattern = patterns[random() % patterns.size()];
  std::ptrdiff_t branches = recursive_fields(pattern);
  int left = size - 1;
  std::vector<Term> fields;
  for (const Term field : pattern.arguments()) {
    if (is_recursive_field(field, pattern)) {
      const int share = --branches == 0 ? left : static_cast<int>(random() % static_cast<unsigned>(left + 1));
      left -= share;
      fields.push_back(value_of_size(context, field.sort(), share, random));
    } else {
      fields.push_back(any_value(field.sort()));
    }
    if (!fields.back()) return {};
  }
  return context.store.remake(pattern, fields);
}

}  // namespace tacit::check
