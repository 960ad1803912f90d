#include "ground/reducibility.hpp"

#include <algorithm>

#include "ground/normal_forms.hpp"
#include "ground/redex.hpp"
#include "ground/splitter.hpp"
#include "term/traversal.hpp"

namespace tacit::ground {
namespace {

constexpr std::uint64_t steps_per_instance = 200'000;
constexpr std::uint64_t steps_per_open_case = 20'000;
constexpr std::size_t max_open_cases_tried = 64;

void collect_open_cases(const SplitTree& tree, std::vector<Term>& cases) {
  if (tree.kind == SplitTree::Kind::open) cases.push_back(tree.term);
  for (const SplitTree& child : tree.children) collect_open_cases(child, cases);
}

}  // namespace

bool SplitTree::is_closed() const {
  return kind != Kind::open && std::ranges::all_of(children, &SplitTree::is_closed);
}

std::vector<Term> SplitTree::open_cases() const {
  std::vector<Term> cases;
  collect_open_cases(*this, cases);
  return cases;
}

struct Analysis::State {
  State(const System& rules, TermStore& terms, Budget& work)
      : system(rules),
        store(terms),
        budget(work),
        patterns(rules, terms, work),
        normal_forms(rules, terms, work),
        any_rule(rules, terms, work, patterns, Conditions::ignored),
        sure_rule(rules, terms, work, patterns, Conditions::respected) {}

  /// An irreducible ground instance of `instance`, as a substitution for `term`.
  std::optional<Substitution> witness(Term term, Term instance, std::uint64_t steps) {
    const auto values = normal_forms.irreducible_instance({&instance, 1}, {}, steps);
    Substitution result;
    if (!values || !match(term, values->apply(store, instance), result)) return std::nullopt;
    return result;
  }

  /// Splits each of `variables` once into exact patterns, and stops at the first case with a witness.
  SplitTree split_exactly(const PatternSet& set, Term term, std::span<const Term> variables, Term example,
                          std::uint32_t next_variable, Term original, std::optional<Substitution>& found) {
    if (const Term redex = find_redex(system, store, term, budget)) {
      return {.kind = SplitTree::Kind::redex, .term = redex};
    }
    const auto has_patterns = [&](Term variable) {
      return std::ranges::any_of(set.patterns, [&](Term p) { return p.sort() == variable.sort(); });
    };
    while (!variables.empty() && !has_patterns(variables.front())) variables = variables.subspan(1);
    if (variables.empty()) {
      found = witness(original, example, steps_per_open_case);
      if (!found) found = witness(original, term, steps_per_open_case);
      return {.term = term};
    }
    const Term variable = variables.front();
    SplitTree tree{SplitTree::Kind::split, variable, set.instantiate(store, next_variable)};
    for (std::size_t i = 0; i < tree.patterns.size() && !found; ++i) {
      if (tree.patterns[i].sort() != variable.sort()) continue;
      const Term value = shift(store, set.examples[i], {next_variable, 0});
      tree.children.push_back(split_exactly(
          set, Substitution(variable, tree.patterns[i]).apply(store, term), variables.subspan(1),
          Substitution(variable, value).apply(store, example), next_variable, original, found));
    }
    return tree;
  }

  /// Complete for left-linear rules without conditions.
  Reducibility decide_exactly(Term term, std::span<const Term> subjects, std::uint32_t next_variable) {
    const std::vector<Term> variables = variables_of(term);
    std::vector<Sort> sorts;
    for (const Term variable : variables) sorts.push_back(variable.sort());
    std::vector<Term> sides;
    for (const Term subject : subjects) {
      for (const Rule& rule : system.rules(subject.head())) sides.push_back(rule.lhs);
    }
    const auto set = patterns.exact(sorts, sides);
    if (!set) return {};
    std::optional<Substitution> found;
    SplitTree tree = split_exactly(*set, term, variables, term, next_variable, term, found);
    if (found) return {.ground_reducible = Decision::no, .witness = std::move(*found)};
    if (tree.is_closed()) return {Decision::yes, std::move(tree)};
    return {};
  }

  const System& system;
  TermStore& store;
  Budget& budget;
  Patterns patterns;
  NormalForms normal_forms;
  Splitter any_rule;
  Splitter sure_rule;
};

Analysis::Analysis(const System& system, TermStore& store, Budget& budget)
    : state_(std::make_unique<State>(system, store, budget)) {}

Analysis::~Analysis() = default;

Reducibility Analysis::decide(Term term, std::uint32_t next_variable) {
  std::vector<Term> subjects{term};
  walk(term, [&](Term part) {
    state_->budget.spend();
    if (part != term && !part.head().is_builtin() && !state_->system.is_free(part.head())) {
      subjects.push_back(part);
    }
    return true;
  });
  SplitTree tree = state_->sure_rule.split(subjects, next_variable);
  if (tree.is_closed()) return {Decision::yes, std::move(tree)};
  std::vector<Term> cases = tree.open_cases();
  cases.resize(std::min(cases.size(), max_open_cases_tried));
  for (const Term instance : cases) {
    if (auto witness = state_->witness(term, instance, steps_per_open_case)) {
      return {.ground_reducible = Decision::no, .witness = std::move(*witness)};
    }
  }
  Reducibility result = state_->decide_exactly(term, subjects, next_variable);
  if (result.ground_reducible != Decision::unknown) return result;
  if (auto witness = state_->witness(term, term, steps_per_instance)) {
    return {.ground_reducible = Decision::no, .witness = std::move(*witness)};
  }
  return {Decision::unknown, std::move(tree)};
}

SplitTree Analysis::cover(std::span<const Term> subterms, std::uint32_t next_variable) {
  return state_->any_rule.split(subterms, next_variable);
}

SplitTree Analysis::cases(Term call, std::uint32_t next_variable) {
  return state_->sure_rule.split({&call, 1}, next_variable);
}

std::optional<std::vector<Term>> Analysis::patterns(Sort sort, std::uint32_t& next_variable) {
  const PatternSet* set = state_->patterns.of(sort);
  if (set == nullptr) return std::nullopt;
  return set->instantiate(state_->store, next_variable);
}

std::optional<Substitution> Analysis::irreducible_instance(std::span<const Term> terms,
                                                           std::span<const std::pair<Term, Term>> distinct) {
  return state_->normal_forms.irreducible_instance(terms, distinct, steps_per_instance);
}

NormalForms& Analysis::normal_forms() { return state_->normal_forms; }

}  // namespace tacit::ground
