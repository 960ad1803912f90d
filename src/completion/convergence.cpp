#include "completion/convergence.hpp"

#include <algorithm>

#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tacit::completion {
namespace {

class Joiner {
 public:
  Joiner(const Candidate& candidate, TermStore& store, Budget& budget)
      : modulo_(!candidate.attributes.empty()), store_(store), budget_(budget) {
    for (const Equation& rule : candidate.rules) rules_[rule.lhs.head()].emplace_back(rule.lhs, rule.rhs);
  }

  bool joins(Term s, Term t) {
    const Term left = normal_form(s);
    const Term right = normal_form(t);
    return left == right || (modulo_ && arranged(left) == arranged(right));
  }

  /// Whether all overlaps of `inner` on `outer` join. The two have no variable in common.
  bool joins_overlaps(const Equation& outer, const Equation& inner) {
    Path path;
    const auto at = [&](const auto& below, Term part) -> bool {
      budget_.spend();
      if (part.is_variable()) return true;
      if (Substitution unifier; part.head() == inner.lhs.head() && unify(store_, part, inner.lhs, unifier)) {
        const Term rewritten = replace_at(store_, outer.lhs, path, inner.rhs);
        if (!is_composite(unifier.apply(store_, part)) &&
            !joins(unifier.apply(store_, outer.rhs), unifier.apply(store_, rewritten))) {
          return false;
        }
      }
      for (path.push_back(0); path.back() < part.arity(); ++path.back()) {
        if (!below(below, part[path.back()])) return false;
      }
      path.pop_back();
      return true;
    };
    return at(at, outer.lhs);
  }

 private:
  bool is_composite(Term redex) {
    return !modulo_ &&
           std::ranges::any_of(redex.arguments(), [&](Term part) { return normal_form(part) != part; });
  }

  Term normal_form(Term term) {
    if (term.is_variable()) return term;
    if (const auto found = normal_.find(term); found != normal_.end()) return found->second;
    ArgumentBuffer arguments(term.arity());
    budget_.spend();
    for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = normal_form(term[i]);
    const Term reduced = store_.remake(term, arguments.span());
    const Term result = reduced == term ? at_root(term) : normal_form(reduced);
    return normal_[term] = result;
  }

  Term at_root(Term term) {
    for (const auto& [lhs, rhs] : rules_[term.head()]) {
      budget_.spend();
      instance_.clear();
      if (lhs.size() <= term.size() && match(lhs, term, instance_))
        return normal_form(instance_.apply(store_, rhs));
    }
    return term;
  }

  void gather(Term term, Symbol head, std::vector<Term>& operands) {
    for (const Term argument : term.arguments()) {
      budget_.spend();
      if (head->associative && argument.head() == head) {
        gather(argument, head, operands);
      } else {
        operands.push_back(arranged(argument));
      }
    }
  }

  /// The same term for all that the attributes make equal.
  Term arranged(Term term) {
    if (term.arity() == 0) return term;
    std::vector<Term> operands;
    gather(term, term.head(), operands);
    if (term.head()->commutative) std::sort(operands.begin(), operands.end());
    if (!term.head()->associative) return store_.remake(term, operands);
    Term result = operands.front();
    for (const Term operand : std::span(operands).subspan(1)) {
      result = store_.make(term.head(), term.sort(), {result, operand});
    }
    return result;
  }

  bool modulo_;
  TermStore& store_;
  Budget& budget_;
  std::unordered_map<Symbol, std::vector<std::pair<Term, Term>>> rules_;
  std::unordered_map<Term, Term> normal_;
  Substitution instance_;
};

}  // namespace

bool is_convergent(const Candidate& candidate, const order::TermOrdering& ordering, TermStore& store,
                   Budget& budget) {
  const auto is_fit = [&](const Equation& rule) {
    budget.spend(rule.lhs.size());
    return ordering.greater(rule.lhs, rule.rhs) && (candidate.attributes.empty() || is_linear(rule.lhs));
  };
  const auto is_compatible = [&](const Equation& law) {
    return ordering.at_least(law.lhs, law.rhs) && ordering.at_least(law.rhs, law.lhs);
  };
  if (!std::ranges::all_of(candidate.rules, is_fit) ||
      !std::ranges::all_of(candidate.attributes, is_compatible)) {
    return false;
  }
  Joiner joiner(candidate, store, budget);
  const auto joins = [&](const Equation& equation) { return joiner.joins(equation.lhs, equation.rhs); };
  if (!std::ranges::all_of(candidate.input, joins)) return false;

  std::vector<Equation> steps(candidate.rules.begin(), candidate.rules.end());
  for (const Equation& law : candidate.attributes) steps.insert(steps.end(), {law, {law.rhs, law.lhs}});
  VariableBound bound;
  for (const Equation& step : steps) bound.include(step.lhs);
  return std::ranges::all_of(steps, [&](const Equation& step) {
    const Equation inner{shift(store, step.lhs, bound), shift(store, step.rhs, bound)};
    return std::ranges::all_of(steps,
                               [&](const Equation& outer) { return joiner.joins_overlaps(outer, inner); });
  });
}

}  // namespace tacit::completion
