// Generalisation of the arguments that a recursion changes on its way down: environments, stacks, offsets and
// de Bruijn indices. A claim about particular ones is not inductive, and one about any is false, so they have
// to be related. `constants` looks for a function or an order that does so. `base-cases` needs none: it
// assumes just that the claim holds at the leaves, as a logical relation does.
#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/countermodel.hpp"
#include "lemmas/inventions.hpp"
#include "lemmas/number_table.hpp"
#include "lemmas/sizes.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::lemmas {
namespace {

/// Rebuilds the term with `replace` applied to each subterm from the top, until it gives one. It is told
/// whether that is an environment of its parent.
template <class Replace>
Term rebuilt(Term term, Discovery& discovery, const Replace& replace) {
  ArgumentBuffer arguments(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) {
    const Term other = replace(term[i], term, is_environment(discovery.normaliser.system(), term.head(), i));
    arguments[i] = other ? other : rebuilt(term[i], discovery, replace);
  }
  return discovery.store.remake(term, arguments.span());
}

bool is_constant(Term term) {
  return term.arity() == 0 && term.is_ground() && !term.is_truth_value() &&
         (term.head().is_constructor() || term.is(Builtin::integer));
}

class Constants {
 public:
  Constants(const Candidate& from, Discovery& discovery)
      : from_(from), discovery_(discovery), store_(discovery.store) {
    for (const Literal literal : from.clause) {
      rebuilt(literal.atom, discovery, [&](Term part, Term /*parent*/, bool changes) {
        if (is_constant(part)) places_.push_back(part);
        if (is_constant(part) && changes && std::ranges::count(seeds_, part) == 0) seeds_.push_back(part);
        return Term();
      });
    }
  }

  /// By the seed that leaves the fewest constants.
  std::optional<Candidate> generalised() {
    std::optional<Candidate> best;
    std::ptrdiff_t fewest = std::ssize(seeds_);
    for (const Term seed : places_.size() <= tuning::occurrences_renamed ? seeds_ : std::vector<Term>()) {
      const Term variable = store_.variable(next_variable_of(from_), seed.sort());
      std::vector<std::vector<Term>> options;
      for (const Term constant : places_) options.push_back(options_for(constant, seed, variable));
      // The first choice replaces them all.
      std::vector<std::size_t> picks(places_.size());
      for (std::size_t tried = 0; tried < tuning::constant_choices; ++tried) {
        if (std::optional<Candidate> found = chosen(options, picks, seed, variable)) {
          const std::ptrdiff_t left = std::ssize(Constants(*found, discovery_).seeds_);
          if (!best || left < fewest) best = std::move(found);
          if ((fewest = std::min(fewest, left)) == 0) return best;
          break;
        }
        std::size_t i = 0;
        while (i < picks.size() && ++picks[i] == options[i].size()) picks[i++] = 0;
        if (i == picks.size()) break;
      }
    }
    return best;
  }

 private:
  /// The terms over the variable that are this constant where it is the seed, and last the constant itself.
  std::vector<Term> options_for(Term constant, Term seed, Term variable) {
    std::vector<Term> options;
    if (constant == seed) options.push_back(variable);
    for (const Term function :
         constant.sort() == seed.sort() ? std::vector<Term>() : discovery_.wide_signature().functions) {
      if (function.arity() == 1 && function[0].sort() == seed.sort() && function.sort() == constant.sort() &&
          discovery_.normaliser.cheap_normal_form(store_.with_argument(function, 0, seed)) == constant)
        options.push_back(store_.with_argument(function, 0, variable));
    }
    options.push_back(constant);
    return options;
  }

  std::optional<Candidate> chosen(const std::vector<std::vector<Term>>& options,
                                  std::span<const std::size_t> picks, Term seed, Term variable) {
    Candidate trial = from_;
    trial.instance->bind(variable, seed);
    std::size_t place = 0;
    bool is_freed = false;
    for (Literal& literal : trial.clause) {
      literal.atom = rebuilt(literal.atom, discovery_, [&](Term part, Term /*parent*/, bool changes) {
        if (!is_constant(part)) return Term();
        const Term option = options[place][picks[place]];
        is_freed = is_freed || (changes && option == variable);
        return ++place, option;
      });
    }
    if (!is_freed) return std::nullopt;
    if (discovery_.passes(trial.clause)) return trial;
    // A least number is below any other.
    if (!is_number(discovery_.normaliser.system(), seed.sort()) ||
        std::ranges::count(picks, 0U) + 1 < std::ssize(picks))
      return std::nullopt;
    for (const Term other : variables_of(from_.clause)) {
      if (other.sort() != seed.sort()) continue;
      Candidate bounded = trial;
      bounded.clause.push_back(
          {store_.make(Builtin::less_equal, {integer_of(store_, variable), integer_of(store_, other)}),
           false});
      if (discovery_.passes(bounded.clause)) return bounded;
    }
    return std::nullopt;
  }

  const Candidate& from_;
  Discovery& discovery_;
  TermStore& store_;
  std::vector<Term> places_;  ///< the occurrences of constants, from the left
  std::vector<Term> seeds_;   ///< those that are an environment somewhere
};

/// An environment `s(n)` as any number above `n`: a recursion that counts up leaves `n` ever further behind.
std::optional<Candidate> with_any_offset(const Candidate& from, Discovery& discovery) {
  TermStore& store = discovery.store;
  const auto is_successor = [&](Term part) {
    const bool adds_one = part.is(Builtin::add) && part[1] == store.integer(1);
    const bool is_next = part.arity() == 1 && part.head().is_constructor() &&
                         is_number(discovery.normaliser.system(), part.sort());
    return (adds_one || is_next) && part[0].is_variable();
  };
  Candidate trial = from;
  Term offset;
  Term any;
  for (Literal& literal : trial.clause) {
    literal.atom = rebuilt(literal.atom, discovery, [&](Term part, Term /*parent*/, bool changes) {
      if (!offset && changes && is_successor(part))
        any = store.variable(next_variable_of(from), (offset = part).sort());
      return changes && part == offset ? any : Term();
    });
  }
  if (!offset || std::ranges::count(variables_of(trial.clause), offset[0]) == 0) return std::nullopt;
  trial.instance->bind(any, from.instance->apply(store, offset));
  trial.clause.push_back(
      {store.make(Builtin::less_equal, {integer_of(store, any), integer_of(store, offset[0])}), true});
  return discovery.passes(trial.clause) ? std::optional(trial) : std::nullopt;
}

/// A loop that starts from a numeral and gives back where it stops, as from any start. The start must not be
/// below that numeral, or must be a result that the claim would accept, or both.
std::optional<Candidate> with_any_start(const Candidate& from, Term loop, std::size_t place,
                                        Discovery& discovery) {
  TermStore& store = discovery.store;
  const Term start = store.variable(next_variable_of(from), loop.sort());
  Candidate general = from;
  general.instance->bind(start, loop[place]);
  Clause at_start;
  for (Literal& literal : general.clause) {
    if (contains(literal.atom, loop))
      at_start.push_back({replace_all(store, literal.atom, loop, start), literal.positive});
    literal.atom = replace_all(store, literal.atom, loop, store.with_argument(loop, place, start));
  }
  if (at_start.size() != 1) return std::nullopt;
  const Literal is_below{store.make(Builtin::less_equal, {loop[place], start}), false};
  for (const Clause& premises :
       {Clause{is_below}, {at_start[0].negated()}, {is_below, at_start[0].negated()}}) {
    Candidate trial = general;
    trial.clause.insert(trial.clause.end(), premises.begin(), premises.end());
    if (discovery.passes(trial.clause)) return trial;
  }
  return std::nullopt;
}

std::optional<Candidate> with_any_start(const Candidate& from, Discovery& discovery) {
  const System& system = discovery.normaliser.system();
  for (const Term loop : subterms_of(from.clause)) {
    const std::span<const Rule> rules = system.rules(loop.head());
    for (std::size_t i = 0; i < loop.arity() && rules.size() == 1 && rules[0].rhs.is(Builtin::ite); ++i) {
      if (loop[i].is(Builtin::integer) && is_environment(system, loop.head(), i) &&
          std::ranges::count(rules[0].rhs.arguments(), rules[0].lhs[i]) > 0)
        return with_any_start(from, loop, i, discovery);
    }
  }
  return std::nullopt;
}

void generalise_constants(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  std::optional<Candidate> found = Constants(from, discovery).generalised();
  if (!found) found = with_any_offset(from, discovery);
  if (!found) found = with_any_start(from, discovery);
  if (found) proposals.push_back(std::move(*found));
}

/// The clause with any environments for the calls that go down `subject`, if it holds at the leaves.
std::optional<Candidate> from_base_cases(const Candidate& from, Term subject, Discovery& discovery) {
  TermStore& store = discovery.store;
  Candidate general{{}, from.instance};
  std::uint32_t next = next_variable_of(from);
  std::unordered_map<Term, Term> names;
  for (const Literal literal : from.clause) {
    if (!contains(literal.atom, subject)) continue;
    general.clause.push_back({rebuilt(literal.atom, discovery,
                                      [&](Term part, Term parent, bool changes) {
                                        if (!changes || !contains(parent, subject) || contains(part, subject))
                                          return Term();
                                        if (!names.contains(part))
                                          general.instance->bind(
                                              names[part] = store.variable(next++, part.sort()),
                                              from.instance->apply(store, part));
                                        return names[part];
                                      }),
                              literal.positive});
  }
  if (names.size() < 2 || names.size() > tuning::environments) return std::nullopt;
  const Clause claim = general.clause;
  const std::vector<Term> kept = variables_of(claim);
  for (const Literal literal : from.clause) {
    const auto is_kept = [&](Term variable) {
      return variable != subject && std::ranges::count(kept, variable) > 0;
    };
    if (std::ranges::all_of(variables_of(literal.atom), is_kept)) general.clause.push_back(literal);
  }
  const std::size_t before = general.clause.size();
  const System& system = discovery.normaliser.system();
  for (const Symbol constructor : system.generators(subject.sort())) {
    const Term leaf = generic_term(store, constructor, subject.sort(), next);
    if (std::ranges::count(leaf.arguments(), subject.sort(), &Term::sort) > 0) continue;
    const Clause base = instantiate(store, claim, {subject, leaf});
    if (discovery.oracle().passes(base, refute::TestSize::low)) continue;
    const Term formula = discovery.normaliser.cheap_normal_form(formula_of(store, base));
    const Term premise = leaf.arity() == 0 ? Term() : universal_closure(formula, leaf.arguments(), discovery);
    if (!premise || general.clause.size() > before) return std::nullopt;
    general.clause.push_back({premise, false});
  }
  if (general.clause.size() == before) return std::nullopt;
  discovery.oracle().presume(general.clause);
  return general;
}

void assume_base_cases(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  const auto is_quantified = [](Literal literal) { return literal.atom.head()->role == Role::quantifier; };
  if (std::ranges::any_of(from.clause, is_quantified)) return;
  for (const Term subject : variables_of(from.clause)) {
    if (!is_structure(discovery.normaliser.system(), subject.sort())) continue;
    if (std::optional<Candidate> found = from_base_cases(from, subject, discovery))
      return proposals.push_back(std::move(*found));
  }
}

/// Two calls that differ in the model, though only their environments do.
void compare_environments(const Candidate& /*from*/, Discovery& discovery,
                          std::vector<Candidate>& proposals) {
  TermStore& store = discovery.store;
  Countermodel& model = *discovery.model;
  for (std::size_t i = 0; i < model.stuck.size() && !model.wants_summaries_only; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::array calls{model.stuck[i].call, model.stuck[j].call};
      if (calls[0].head() != calls[1].head() || calls[0].sort() != calls[1].sort()) continue;
      Candidate pair{{}, Substitution()};
      std::array general = calls;
      bool fits = true;
      for (std::size_t k = 0; k < calls[0].arity() && fits; ++k) {
        fits =
            calls[0][k] == calls[1][k] || is_environment(discovery.normaliser.system(), calls[0].head(), k);
        for (const std::size_t side : {0U, 1U}) {
          const Term variable =
              store.variable(static_cast<std::uint32_t>(2 * k + (calls[0][k] == calls[1][k] ? 0 : side)),
                             calls[side][k].sort());
          if (!pair.instance->find(variable)) pair.instance->bind(variable, calls[side][k]);
          general.at(side) = store.with_argument(general.at(side), k, variable);
        }
      }
      if (!fits || calls[0] == calls[1] || !model.excludes({store.equal(calls[0], calls[1]), true})) continue;
      pair.clause = {{store.equal(general[0], general[1]), true}};
      for (Candidate& lemma : discovery.run(base_cases, pair)) {
        lemma.subject = calls[0];
        if (model.take(lemma)) proposals.push_back(std::move(lemma));
      }
    }
  }
}

}  // namespace

const Strategy constants{"constants", Occasion::generalisation, generalise_constants};
const Strategy base_cases{"base-cases", Occasion::generalisation, assume_base_cases};
const Strategy extensionality{"extensionality", Occasion::countermodel, compare_environments};

}  // namespace tacit::lemmas
