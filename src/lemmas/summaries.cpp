// Summaries: what an observer says of a function's result, in terms of what observers say of its arguments.
// So `occurs(x, balance(l, y, r))` is written without `balance`, a fold over `xs ++ ys` by the folds over
// each, and a loop with an accumulator by a function that has none. An observer of tuples has a summary for
// each part.
#include <algorithm>

#include "lemmas/countermodel.hpp"
#include "lemmas/decision_tree.hpp"
#include "lemmas/sizes.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {
namespace {

std::size_t depth_of(SummaryForm form) {
  return form == SummaryForm::tree         ? tuning::tree_depth
         : form == SummaryForm::short_tree ? tuning::short_tree_depth
                                           : 0;
}

class Summariser {
 public:
  explicit Summariser(Discovery& discovery)
      : discovery_(discovery),
        store_(discovery.store),
        system_(discovery.normaliser.system()),
        signature_(discovery.wide_signature()) {}

  /// The term itself; for a tuple, its parts.
  std::vector<Term> parts_of(Term term) {
    std::vector<Term> parts;
    for (const Term function : signature_.functions) {
      if (function.arity() != 1 || function[0].sort() != term.sort() ||
          !is_projection(system_, function.head()))
        continue;
      std::ranges::copy(parts_of(store_.with_argument(function, 0, term)), std::back_inserter(parts));
    }
    if (parts.empty()) parts.push_back(term);
    return parts;
  }

  /// `is_usable` tells whether the premises of a law hold where it is wanted.
  std::optional<Clause> summary_of(Term pattern, Term call,
                                   const std::function<bool(const Clause&)>& is_usable) {
    const std::vector<Term> variables = variables_of(pattern);
    const auto inner = std::ranges::find_if(call.arguments(), [](Term argument) {
      return !argument.is_variable() && argument.head()->role != Role::closure;
    });
    const bool is_flat = inner == call.arguments().end();
    const std::vector<Term> plain = is_flat ? std::vector<Term>() : plain_forms(*inner);
    const bool is_formula = pattern.sort() == store_.bool_sort();
    std::vector<Term> features;
    const auto law = [&](const Clause& premises, SummaryForm form_of_law) {
      return remembered(pattern, premises, form_of_law, [&] {
        if (features.empty()) {
          for (const Term form : plain) features.push_back(replace_all(store_, pattern, *inner, form));
          std::ranges::copy(observations(variables, is_flat ? call.head() : Symbol(), pattern.sort()),
                            std::back_inserter(features));
        }
        return form_of_law == SummaryForm::one_case
                   ? law_of_one_case(pattern, features, discovery_)
                   : law_by_cases(pattern, features, premises, depth_of(form_of_law), discovery_);
      });
    };
    // That one predicate is a formula of others is mostly true by chance, and harder to prove than any goal.
    const bool is_curt = is_flat && is_formula;
    const SummaryForm short_form = is_curt ? SummaryForm::leaf : SummaryForm::short_tree;
    // A short law under an invariant is likelier to be true than a long one without.
    std::optional<Clause> found = law({}, short_form);
    for (const Clause& premises : found ? std::vector<Clause>() : premises_for(plain, variables)) {
      if (premises[0].atom != pattern && is_usable(premises) && (found = law(premises, short_form))) break;
    }
    if (!found && !is_flat && !is_formula) found = commuting_law(pattern, *inner, is_usable);
    if (!found && !is_curt) found = law({}, SummaryForm::tree);
    if (found || is_flat || !plain.empty() || is_formula) return found;
    found = law({}, SummaryForm::one_case);
    return found && is_usable({found->front().negated()}) ? found : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_structure(Sort sort) const { return lemmas::is_structure(system_, sort); }

  /// That the observer commutes with the inner call: some function does to the observations what that does to
  /// the structures, as in `text(before(n, t)) = take(n, text(t))`.
  std::optional<Clause> commuting_law(Term pattern, Term inner,
                                      const std::function<bool(const Clause&)>& is_usable) {
    std::vector<Term> operands;
    std::vector<Term> observed;
    for (const Term argument : inner.arguments()) {
      if (argument.sort() == inner.sort()) observed.push_back(replace_all(store_, pattern, inner, argument));
      operands.push_back(argument.sort() == inner.sort() ? observed.back() : argument);
    }
    if (observed.empty() || pattern.sort() == inner.sort() || pattern.head() == inner.head())
      return std::nullopt;
    std::vector<Term> sides;
    for (const auto* operations : {&signature_.functions, &signature_.builtins}) {
      for (const Term operation : *operations) {
        if (operation.sort() != pattern.sort() || operation.arity() > operands.size()) continue;
        std::ranges::copy_if(
            applications_to(store_, operation, operands), std::back_inserter(sides), [&](Term side) {
              return std::ranges::all_of(observed, [&](Term each) { return contains(side, each); });
            });
      }
    }
    if (sides.empty()) return std::nullopt;
    std::vector<Clause> conditions = premises_for({}, variables_of(pattern));
    conditions.insert(conditions.begin(), Clause());
    for (const Clause& premises : conditions) {
      if (!premises.empty() && !is_usable(premises)) continue;
      if (auto law = remembered(pattern, premises, SummaryForm::commuting,
                                [&] { return law_by_cases(pattern, sides, premises, 0, discovery_); }))
        return law;
    }
    return std::nullopt;
  }

  template <class Search>
  std::optional<Clause> remembered(Term pattern, Clause premises, SummaryForm form, const Search& search) {
    premises.push_back({store_.equal(pattern, pattern), true});
    const std::pair key(formula_of(store_, premises), form);
    if (const auto known = discovery_.summaries.find(key); known != discovery_.summaries.end())
      return known->second;
    std::optional<Clause> found;
    discovery_.normaliser.budget().outside_shares([&] { found = search(); });
    return discovery_.summaries[key] = found;
  }

  /// A helper's arguments in a constructor of its result, in their order, with a constant where it needs
  /// more.
  std::vector<Term> plain_forms(Term call) {
    std::vector<Term> forms;
    if (call.head().is_constructor() ||
        discovery_.normaliser.orientation().in_one_cycle(call.head(), call.head()))
      return forms;
    for (const Term constructor : signature_.constructors) {
      if (constructor.sort() != call.sort() || constructor.arity() < call.arity()) continue;
      Term form = constructor;
      std::size_t used = 0;
      for (std::size_t i = 0; form && i < constructor.arity(); ++i) {
        const auto is_filler = [&](Term other) {
          return other.arity() == 0 && other.sort() == constructor[i].sort();
        };
        const auto filler = std::ranges::find_if(signature_.constructors, is_filler);
        if (used < call.arity() && call[used].sort() == constructor[i].sort()) {
          form = store_.with_argument(form, i, call[used++]);
        } else {
          form = filler == signature_.constructors.end() ? Term() : store_.with_argument(form, i, *filler);
        }
      }
      if (form && used == call.arity()) forms.push_back(form);
    }
    return forms;
  }

  /// The variables, the constants and what functions say of the variables. Those of `excluded` would be
  /// circular.
  std::vector<Term> observations(std::span<const Term> variables, Symbol excluded, Sort wanted) {
    std::vector<Term> found;
    const auto add = [&](Term term) {
      for (const Term part : parts_of(term)) {
        if ((part.sort() == wanted || !is_structure(part.sort())) && found.size() < tuning::observations &&
            std::ranges::count(found, part) == 0)
          found.push_back(part);
      }
    };
    std::ranges::for_each(variables, add);
    for (const Term function : signature_.functions) {
      const bool compares = function.sort() == store_.bool_sort() && function.arity() == 2;
      // A function that the goal does not reach says nothing of a plainer one that it could not say itself.
      const rewrite::Orientation& orientation = discovery_.normaliser.orientation();
      const bool is_detour = excluded && orientation.rank(function.head()) > orientation.rank(excluded) &&
                             std::ranges::count(discovery_.signature().functions, function) == 0;
      if (function.head() == excluded || is_detour ||
          (!compares && std::ranges::none_of(function.arguments(),
                                             [&](Term argument) { return is_structure(argument.sort()); })))
        continue;
      for (const Term call : applications_to(store_, function, variables)) {
        if (is_linear(call) && discovery_.normaliser.cheap_normal_form(call) == call) add(call);
      }
    }
    std::vector<Term> all;
    std::ranges::copy_if(signature_.constructors, std::back_inserter(all), [&](Term constant) {
      return constant.arity() == 0 &&
             (constant.sort() == wanted || std::ranges::count(found, constant.sort(), &Term::sort) > 0);
    });
    all.insert(all.end(), found.begin(), found.end());
    return all;
  }

  /// For each predicate on structures, that it holds of the plain form, or else of all the variables.
  std::vector<Clause> premises_for(std::span<const Term> plain, std::span<const Term> variables) {
    std::vector<Clause> found;
    for (const Term predicate : signature_.functions) {
      if (predicate.arity() != 1 || predicate.sort() != store_.bool_sort() ||
          !is_structure(predicate[0].sort()) ||
          !discovery_.normaliser.orientation().in_one_cycle(predicate.head(), predicate.head()))
        continue;
      Clause premises;
      for (const Term atom : applications_to(store_, predicate, plain.empty() ? variables : plain.first(1)))
        premises.push_back({atom, true});
      if (!premises.empty() && found.size() < tuning::invariants_tried) found.push_back(std::move(premises));
    }
    return found;
  }

  Discovery& discovery_;
  TermStore& store_;
  const System& system_;
  const Signature& signature_;
};

/// A stuck call over new variables, down to the arguments of its inner call. A specific one keeps the
/// constructors that the inner call is passed, and has one variable for equal arguments.
class Skeleton {
 public:
  Skeleton(const Countermodel::Stuck& stuck, bool is_specific, Discovery& discovery)
      : discovery_(discovery), is_specific_(is_specific) {
    term = of(stuck.call, stuck.inner, false);
  }

  Substitution instance;
  Term term;

 private:
  Term of(Term call, std::optional<std::size_t> inner, bool keeps_constructors) {
    for (std::size_t i = 0; i < call.arity(); ++i) {
      // A lambda is part of the function that takes it.
      const bool is_kept = i == inner || call[i].head()->role == Role::closure ||
                           (keeps_constructors && call[i].head().is_constructor() &&
                            is_structure(discovery_.normaliser.system(), call[i].sort()));
      call = discovery_.store.with_argument(
          call, i, is_kept ? of(call[i], std::nullopt, is_specific_ && i == inner) : variable_for(call[i]));
    }
    return call;
  }

  Term variable_for(Term part) {
    for (const auto& [variable, value] : instance.terms()) {
      if (is_specific_ && value == part) return variable;
    }
    const Term variable =
        discovery_.store.variable(static_cast<std::uint32_t>(instance.terms().size()), part.sort());
    instance.bind(variable, part);
    return variable;
  }

  Discovery& discovery_;
  bool is_specific_;
};

/// Tells whether each part of the skeleton has a summary that may yet be proved.
bool offer_summaries(Term call, const Skeleton& skeleton, Discovery& discovery,
                     std::vector<Candidate>& proposals) {
  Summariser summariser(discovery);
  const Countermodel& model = *discovery.model;
  const Substitution& instance = skeleton.instance;
  if (instance.terms().size() > tuning::pattern_variables + 1) return true;
  const auto is_usable = [&](const Clause& premises) {
    return std::ranges::all_of(instantiate(discovery.store, premises, instance), [&](Literal premise) {
      if (contains(model.formulas, premise)) return true;
      Clause follows{premise};
      for (const Literal known : model.premises) follows.push_back(known.negated());
      return discovery.oracle().passes(follows, refute::TestSize::low);
    });
  };
  bool has_all = true;
  for (const Term pattern : summariser.parts_of(skeleton.term)) {
    const std::optional<Clause> law = summariser.summary_of(pattern, skeleton.term, is_usable);
    if (law && model.take({.clause = *law, .instance = instance, .subject = call}))
      proposals.push_back({*law});
    has_all = has_all && law && !model.is_dropped(*law);
  }
  return has_all;
}

/// The place where a predicate is passed a node that joins two structures, and no rule looks at it: the
/// expression in `matches(alt(p, q), w)`, if that recurses on the word.
std::optional<std::size_t> unread_constructor(Term call, Discovery& discovery) {
  const std::span<const Rule> rules = discovery.normaliser.system().rules(call.head());
  for (std::size_t i = 0; i < call.arity() && call.sort() == discovery.store.bool_sort(); ++i) {
    if (call[i].head().is_constructor() && is_over(call[i], call[i].sort()) &&
        std::ranges::all_of(rules, [&](const Rule& rule) { return rule.lhs[i].is_variable(); }))
      return i;
  }
  return std::nullopt;
}

void summarise(const Candidate& /*from*/, Discovery& discovery, std::vector<Candidate>& proposals) {
  Countermodel& model = *discovery.model;
  for (const Countermodel::Stuck& stuck : model.stuck) {
    const Skeleton general(stuck, false, discovery);
    if (offer_summaries(stuck.call, general, discovery, proposals)) continue;
    if (!stuck.inner) {
      if (const std::optional<std::size_t> place = unread_constructor(stuck.call, discovery))
        offer_summaries(stuck.call, Skeleton({stuck.call, place}, false, discovery), discovery, proposals);
      continue;
    }
    if (std::ranges::count(model.folded, stuck.call[*stuck.inner]) > 0) {
      model.wants_summaries_only = true;
    } else if (const Skeleton specific(stuck, true, discovery); specific.term != general.term) {
      offer_summaries(stuck.call, specific, discovery, proposals);
    }
  }
}

}  // namespace

const Strategy summaries{"summaries", Occasion::countermodel, summarise};

}  // namespace tacit::lemmas
