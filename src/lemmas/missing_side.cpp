// Lemmas that would let rewriting go on. The top few symbols of a stuck subterm are cut off as a pattern,
// with variables for what lay below, and enumeration finds what the pattern equals. This is how the
// constant in an accumulator becomes a variable, and how a function is moved past another.
#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {
namespace {

/// A top part of a term.
struct Cut {
  Term pattern;
  std::size_t symbols = 0;
};

class Cutter {
 public:
  Cutter(Workshop& workshop, std::uint32_t first_variable) : workshop_(workshop), next_(first_variable) {}

  /// The cuts of at most `most` symbols, the first being a lone variable. Equal subterms become one variable.
  std::vector<Cut> cuts(Term term, std::size_t most) {
    constexpr std::size_t most_cuts = 48;
    std::vector<Cut> result{{variable_for(term), 0}};
    if (most == 0 || term.is_variable() || term.is(Builtin::ite)) return result;
    std::vector<std::pair<std::vector<Term>, std::size_t>> partial{{{}, 1}};
    for (const Term argument : term.arguments()) {
      const std::vector<Cut> below = cuts(argument, most - 1);
      for (const auto& [arguments, symbols] : std::exchange(partial, {})) {
        for (const Cut& cut : below) {
          if (symbols + cut.symbols > most) continue;
          partial.emplace_back(arguments, symbols + cut.symbols).first.push_back(cut.pattern);
        }
      }
      std::ranges::stable_sort(partial, {}, [](const auto& entry) { return entry.second; });
      partial.resize(std::min(partial.size(), most_cuts));
    }
    workshop_.normaliser.budget().spend(4 * partial.size());
    for (const auto& [arguments, symbols] : partial)
      result.push_back({workshop_.store.remake(term, arguments), symbols});
    return result;
  }

  Term linearised(Term term) {
    if (term.is_variable()) return workshop_.store.variable(next_++, term.sort());
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = linearised(term[i]);
    return workshop_.store.remake(term, arguments.span());
  }

 private:
  Term variable_for(Term term) {
    Term& variable = variables_[term];
    if (!variable) variable = workshop_.store.variable(next_++, term.sort());
    return variable;
  }

  Workshop& workshop_;
  std::uint32_t next_;
  std::unordered_map<Term, Term> variables_;
};

bool is_stuck_call(const System& system, Term term) {
  return !term.head().is_builtin() && !system.is_free(term.head());
}

/// The calls in the clause, and the sums of two calls of one function that stand in one sum or equation.
std::vector<Term> stuck_terms(const Clause& clause, Workshop& workshop) {
  const System& system = workshop.normaliser.system();
  std::vector<Term> terms;
  const auto add = [&](Term term) {
    if (std::ranges::count(terms, term) == 0) terms.push_back(term);
  };
  const auto add_pairs = [&](std::span<const Term> parts, const auto& join) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (parts[i].head() == parts[j].head() && is_stuck_call(system, parts[i]))
          add(join(parts[j], parts[i]));
      }
    }
  };
  for (const bool positive : {true, false}) {
    for (const Literal literal : clause) {
      if (literal.positive != positive) continue;
      std::vector<Term> integers;
      walk(literal.atom, [&](Term term) {
        if (is_stuck_call(system, term) && !term.is_ground()) add(term);
        if (is_stuck_call(system, term) && term.sort().is_integer()) integers.push_back(term);
        if (workshop.normaliser.algebra().is_ac(term)) {
          std::vector<Term> operands;
          rewrite::Algebra::operands(term, term, operands);
          add_pairs(operands, [&](Term a, Term b) {
            return workshop.store.make(term.head(), term.sort(), {a, b});
          });
        }
        return true;
      });
      add_pairs(integers, [&](Term a, Term b) { return workshop.store.make(Builtin::add, {a, b}); });
    }
  }
  return terms;
}

/// Whether it is a call, or a sum of calls, rather than of a variable.
bool says_something(Term pattern) {
  return !pattern.is_variable() && !pattern.is_ground() &&
         (!pattern.is(Builtin::add) || (!pattern[0].is_variable() && !pattern[1].is_variable()));
}

/// Whether a linear pattern of functions alone has the same symbols and variables as `side`.
bool is_permutation(Term pattern, Term side) {
  const auto parts_of = [](Term term) {
    std::vector<std::pair<Symbol, std::uint32_t>> parts;
    walk(term, [&](Term part) {
      parts.emplace_back(part.head(), part.is_variable() ? part.index() : 0);
      return true;
    });
    std::sort(parts.begin(), parts.end());
    return parts;
  };
  const auto parts = parts_of(pattern);
  return is_linear(pattern) && parts == parts_of(side) &&
         std::ranges::none_of(parts, [](const auto& part) { return part.first.is_constructor(); });
}

void find_missing_sides(const Candidate& from, Workshop& workshop, std::vector<Candidate>& proposals) {
  Cutter cutter(workshop, 0);
  std::vector<Cut> patterns;
  const auto add = [&](Term pattern, std::size_t symbols) {
    pattern = workshop.bank().standardised(pattern);
    if (std::ranges::count(patterns, pattern, &Cut::pattern) == 0) patterns.push_back({pattern, symbols});
  };
  for (const Term term : stuck_terms(from.clause, workshop)) {
    // The two calls of a sum are counted as one.
    const bool is_sum = term.is(Builtin::add) || workshop.normaliser.algebra().is_ac(term);
    const std::size_t discount = is_sum && term[0].head() == term[1].head() ? 2 : 0;
    for (const Cut& cut : cutter.cuts(term, tuning::pattern_symbols.at(workshop.breadth) + discount)) {
      if (!says_something(cut.pattern)) continue;
      const std::size_t symbols = cut.symbols > discount + 1 ? cut.symbols - discount : cut.symbols;
      if (symbols <= 2 && discount == 0) add(cutter.linearised(cut.pattern), symbols);
      add(cut.pattern, symbols);
    }
  }
  std::ranges::stable_sort(patterns, {}, &Cut::symbols);
  patterns.resize(std::min(patterns.size(), tuning::patterns.at(workshop.breadth)));
  std::vector<Term> settled;
  for (const Cut& cut : patterns) {
    const auto rewrites_it = [&](Term general) {
      bool found = false;
      walk(cut.pattern, [&](Term part) {
        Substitution instance;
        return !(found = found || match(general, part, instance));
      });
      return found;
    };
    // Of the instances of a pattern that has a law, only the smallest get a law of their own, which may be
    // the easier to prove.
    if ((cut.symbols > 2 || cut.pattern.is(Builtin::add)) && std::ranges::any_of(settled, rewrites_it))
      continue;
    if (std::optional<Clause> law = law_about(cut.pattern, workshop)) {
      proposals.push_back({std::move(*law)});
      settled.push_back(cut.pattern);
      if (settled.size() == tuning::sides_found) return;
    }
  }
}

}  // namespace

std::optional<Clause> law_about(Term pattern, Workshop& workshop) {
  rewrite::Normaliser& normaliser = workshop.normaliser;
  const rewrite::Orientation& orientation = normaliser.orientation();
  const Term normal = normaliser.cheap_normal_form(pattern);
  std::optional<Clause> law;
  std::optional<Clause> unoriented;
  workshop.bank().find(pattern, workshop.breadth, [&](Term found) {
    const Term side = normaliser.cheap_normal_form(found);
    if (side == normal) return false;
    // A law that turns a constructor into a choice makes more cases than it saves.
    const auto is_built = [](Term argument) { return argument.head().is_constructor(); };
    if ((side.is(Builtin::and_) || side.is(Builtin::or_)) &&
        std::ranges::any_of(pattern.arguments(), is_built))
      return false;
    if (pattern.is(Builtin::add) &&
        (contains(side, pattern[0]) || contains(side, pattern[1]) || side.is(Builtin::add)))
      return false;
    const bool simplifies = pattern.is(Builtin::add) || orientation.greater(normal, side);
    if (!simplifies && (unoriented || orientation.greater(side, normal) || !is_permutation(pattern, side)))
      return false;
    // A side with a test in it reads better, and is proved as easily, before it is unfolded.
    const Term shown = side.size() > found.size() && orientation.greater(pattern, found) ? found : side;
    const Clause clause{
        {side.is_truth_value() ? pattern : workshop.store.equal(pattern, shown), !side.is(Builtin::false_)}};
    if (!workshop.oracle().passes(clause, refute::Effort::low)) return false;
    (simplifies ? law : unoriented) = clause;
    return simplifies;
  });
  return law ? law : unoriented;
}

const Strategy missing_side{"missing-side", find_missing_sides};

}  // namespace tacit::lemmas
