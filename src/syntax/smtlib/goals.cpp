#include "syntax/smtlib/goals.hpp"

#include <algorithm>

#include "syntax/smtlib/operators.hpp"
#include "syntax/smtlib/rules.hpp"

namespace tacit::syntax::smtlib {
namespace {

class GoalPoser {
 public:
  GoalPoser(Draft& draft, const Formula& claim)
      : draft_(draft),
        store_(draft.store()),
        claim_(claim),
        context_{claim.context.owner,
                 claim.context.position,
                 {.sort_variables = claim.context.names.sort_variables}} {}

  PosedGoal pose(std::span<const Formula* const> assertions) {
    PosedGoal posed{{.name = claim_.name, .position = context_.position, .unsupported = claim_.unsupported}};
    std::vector<const Formula*> premises;
    try {
      divide(assertions, premises, posed.background);
      if (claim_.term) state(premises, posed.goal);
    } catch (const Unsupported& unsupported) {
      posed.goal.unsupported = unsupported.feature;
    } catch (const Abandoned&) {
      posed.goal.unsupported = too_deep;
    }
    return posed;
  }

 private:
  bool can_be_premise(const Formula& assertion) {
    if (!assertion.term || assertion.term.is_polymorphic()) return false;
    return !assertion.has_quantifiers ||
           !has_quantifier(draft_, open_quantifiers(draft_, negation(draft_, assertion.term)).body);
  }

  bool varies(Term constant) { return !draft_.entry(constant.head()).fixed && !fixed_.contains(constant); }

  void divide(std::span<const Formula* const> assertions, std::vector<const Formula*>& premises,
              std::vector<const Formula*>& background) {
    std::vector<bool> possible;
    for (const Formula* assertion : assertions) {
      draft_.budget().spend();
      possible.push_back(can_be_premise(*assertion));
      if (!possible.back()) fixed_.insert(assertion->constants.begin(), assertion->constants.end());
    }
    for (std::size_t i = 0; i < assertions.size(); ++i) {
      const Formula& assertion = *assertions[i];
      const bool has_variables =
          assertion.has_quantifiers ||
          std::ranges::any_of(assertion.constants, [&](Term constant) { return varies(constant); });
      (possible[i] && has_variables ? premises : background).push_back(&assertion);
    }
  }

  Term new_variable(std::string_view name, Sort sort) {
    return variables_.emplace_back(context_.add_variable(store_, name, sort));
  }

  /// The formula over the goal's variables, without its quantifiers.
  Term adopt(const Formula& formula, bool as_premise) {
    const Opened opened =
        open_quantifiers(draft_, as_premise ? negation(draft_, formula.term) : formula.term);
    if (has_quantifier(draft_, opened.body)) throw Unsupported{inner_quantifier};
    context_.source_size += formula.context.source_size;
    std::unordered_map<Term, Term> own;
    for (const Term bound : opened.variables) {
      own[bound] = new_variable(formula.context.names.variables[bound.index()], bound.sort());
    }
    const Term body = draft_.rebuild(opened.body, [&](Term term, std::span<const Term> arguments) {
      if (term.is_variable()) return own.at(term);
      return constants_.contains(term) ? constants_[term] : store_.remake(term, arguments);
    });
    return as_premise ? negation(draft_, body) : body;
  }

  void state(const std::vector<const Formula*>& premises, Goal& goal) {
    for (const Term constant : claim_.constants) constants_[constant];
    for (const Formula* premise : premises) {
      for (const Term constant : premise->constants) constants_[constant];
    }
    std::erase_if(constants_, [&](const auto& entry) { return !varies(entry.first); });
    for (auto& [constant, variable] : constants_)
      variable = new_variable(constant.head().name(), constant.sort());
    const Term conclusion = adopt(claim_, false);
    std::vector<Term> parts;
    for (const Formula* premise : premises) parts.push_back(adopt(*premise, true));
    parts.push_back(conclusion);
    make_distinct(context_.names.variables);
    goal.term = finished(draft_, implication(draft_, parts), context_);
    goal.variables = std::move(variables_);
    goal.names = std::move(context_.names);
  }

  Draft& draft_;
  TermStore& store_;
  const Formula& claim_;
  Context context_;
  std::unordered_set<Term> fixed_;
  std::map<Term, Term> constants_;
  std::vector<Term> variables_;
};

}  // namespace

PosedGoal pose_goal(Draft& draft, const Formula& claim, std::span<const Formula* const> assertions) {
  return GoalPoser(draft, claim).pose(assertions);
}

}  // namespace tacit::syntax::smtlib
