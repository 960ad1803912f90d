#include "prove/facts/triggers.hpp"

#include <algorithm>

#include "kernel/theorem.hpp"
#include "prove/tuning.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

std::size_t count_in(Term term, std::span<const Term> variables) {
  return static_cast<std::size_t>(
      std::ranges::count_if(variables, [&](Term variable) { return contains(term, variable); }));
}

class Covers {
 public:
  /// Each trigger starts with `fixed`.
  Covers(const kernel::Fact& fact, std::vector<Term> fixed, std::vector<Trigger>& triggers)
      : fact_(fact), fixed_(std::move(fixed)), triggers_(triggers), variables_(variables_of(fact.clause)) {
    std::erase_if(variables_, [&](Term variable) { return occurs_in_any(fixed_, variable); });
  }

  [[nodiscard]] bool is_covered_by(Term term) const {
    return count_in(term, variables_) == variables_.size();
  }
  [[nodiscard]] bool binds_any(Term term) const { return count_in(term, variables_) > 0; }

  void add(std::vector<Term> patterns, Reach reach) {
    patterns.insert(patterns.begin(), fixed_.begin(), fixed_.end());
    const auto is_implied = [&](const Trigger& old) {
      return std::ranges::all_of(old.patterns,
                                 [&](Term pattern) { return occurs_in_any(patterns, pattern); });
    };
    if (!patterns.empty() && std::ranges::none_of(triggers_, is_implied))
      triggers_.push_back({&fact_, std::move(patterns), reach});
  }

  /// From each of the first few calls, goes on with those that bind the most until no variable is left.
  void add_greedily(std::span<const Term> calls, Reach reach) {
    for (std::size_t i = 0; i < std::min(calls.size(), tuning::triggers_of_a_fact); ++i) {
      std::vector<Term> open = variables_;
      std::vector<Term> patterns;
      for (Term next = calls[i]; count_in(next, open) > 0;) {
        patterns.push_back(next);
        std::erase_if(open, [&](Term variable) { return contains(next, variable); });
        next = std::ranges::max(calls, {}, [&](Term call) {
          return std::pair(count_in(call, open), count_in(call, variables_));
        });
      }
      if (open.empty() || reach == Reach::enumerated) {
        patterns.insert(patterns.end(), open.begin(), open.end());
        add(std::move(patterns), reach);
      }
    }
    if (calls.empty() && reach == Reach::enumerated) add(variables_, reach);
  }

 private:
  const kernel::Fact& fact_;
  std::vector<Term> fixed_;
  std::vector<Trigger>& triggers_;
  std::vector<Term> variables_;
};

}  // namespace

bool TriggerChoice::is_call(Term term) const {
  if (term.is_ground() || (term.head().is_builtin() && !term.is(Builtin::apply))) return false;
  if (system_.is_free(term.head()) || peano_.interprets(term)) return false;
  bool is_plain = true;
  walk(term, [&](Term part) { return is_plain = is_plain && !part.is_lazy(); });
  return is_plain;
}

TriggerChoice::Calls TriggerChoice::calls_in(const Clause& clause) const {
  Calls calls;
  const auto add = [](std::vector<Term>& list, Term term) {
    if (std::ranges::count(list, term) == 0) list.push_back(term);
  };
  for (const Literal literal : clause) {
    // A premise such as `lookup(k, m) = some(v)` also binds the variables of its result.
    const Term call = call_of(literal.atom);
    const auto is_result = [&](Term variable) { return !contains(call, variable); };
    if (!literal.positive && is_call(call) && std::ranges::any_of(variables_of(literal.atom), is_result) &&
        rewrite::is_pattern(system_, literal.atom[literal.atom[0] == call ? 1 : 0])) {
      add(calls.outer, literal.atom);
    } else {
      walk(literal.atom, [&](Term part) { return !is_call(part) || (add(calls.outer, part), false); });
    }
    walk(literal.atom, [&](Term part) { return !is_call(part) || (add(calls.all, part), true); });
  }
  // A sum of two variables cannot be solved for either, so other calls bind those first where they can.
  const auto is_unsolvable = [](Term call) {
    return std::ranges::any_of(call.arguments(), [](Term argument) {
      return (argument.is(Builtin::add) || argument.is(Builtin::subtract)) && argument[0].is_variable() &&
             argument[1].is_variable();
    });
  };
  if (!std::ranges::all_of(calls.outer, is_unsolvable)) {
    std::erase_if(calls.outer, is_unsolvable);
    std::erase_if(calls.all, is_unsolvable);
  }
  std::ranges::stable_sort(calls.outer, std::greater<>(), &Term::size);
  std::ranges::stable_sort(calls.all, {}, &Term::size);
  return calls;
}

bool TriggerChoice::is_arithmetic(const Clause& clause) const {
  bool arithmetic = true;
  for (const Literal literal : clause) {
    walk(literal.atom, [&](Term part) {
      if (part.is_variable()) return arithmetic = arithmetic && peano_.is_numeric(part.sort());
      return arithmetic = arithmetic && (part.head().is_builtin() || peano_.interprets(part));
    });
  }
  return arithmetic;
}

bool TriggerChoice::is_finite(const Clause& clause) const {
  const auto is_constant = [](Symbol generator) { return generator.arity() == 0; };
  bool finite = true;
  for (const Literal literal : clause) {
    walk(literal.atom, [&](Term part) {
      const bool has_cases = part.is_variable()
                                 ? part.sort().kind() == SortKind::data &&
                                       std::ranges::all_of(system_.generators(part.sort()), is_constant)
                                 : !part.head()->partial;
      return finite = finite && has_cases;
    });
  }
  return finite;
}

bool is_discovered(const kernel::Fact& fact) { return fact.theorem && fact.theorem->proof().name.empty(); }

std::vector<Trigger> TriggerChoice::of(const kernel::Fact& fact,
                                       std::span<const std::vector<Term>> given) const {
  std::vector<Trigger> triggers;
  Clause clause = fact.clause;
  std::vector<Term> fixed;
  if (fact.kind == kernel::FactKind::quantifier) {
    fixed.push_back(clause.front().atom);
    clause.erase(clause.begin());
  } else if (fact.kind == kernel::FactKind::theorem && (is_arithmetic(clause) || is_finite(clause))) {
    return triggers;
  }
  Covers covers(fact, fixed, triggers);
  for (const std::vector<Term>& patterns : given) {
    const auto is_bound = [&](Term variable) {
      return occurs_in_any(patterns, variable) || occurs_in_any(fixed, variable);
    };
    if (std::ranges::all_of(variables_of(clause), is_bound)) covers.add(patterns, Reach::strict);
  }
  Calls calls = calls_in(clause);
  std::erase_if(calls.outer, [&](Term call) { return !covers.binds_any(call); });
  std::erase_if(calls.all, [&](Term call) { return !covers.binds_any(call); });

  // An equation that rewrites is triggered by the side that it rewrites.
  std::vector<Term> outer = calls.outer;
  for (const auto [atom, positive] : clause) {
    for (std::size_t side = 0; positive && atom.is(Builtin::equal) && side < 2; ++side) {
      if (is_call(atom[side]) && covers.is_covered_by(atom[side]) &&
          orientation_.greater(atom[side], atom[1 - side]))
        outer = {atom[side]};
    }
  }
  const auto largest = std::ranges::find_if(outer, [&](Term call) { return covers.is_covered_by(call); });
  for (const Term call : outer) {
    if (covers.is_covered_by(call) && (call.size() == largest->size() || !is_flat(call)))
      covers.add({call}, Reach::strict);
  }
  if (largest == outer.end()) covers.add_greedily(outer, Reach::strict);
  if (is_discovered(fact) && clause.size() == 1 && clause[0].atom.is(Builtin::equal) && !triggers.empty())
    return triggers;

  for (const Term call : calls.all) {
    if (covers.is_covered_by(call)) covers.add({call}, Reach::liberal);
  }
  covers.add_greedily(calls.outer, Reach::liberal);
  if (triggers.empty()) {
    for (const Literal literal : clause) {
      walk(literal.atom, [&](Term part) {
        const bool matches = !part.head().is_builtin() || part.is(Builtin::multiply) ||
                             part.is(Builtin::div) || part.is(Builtin::mod);
        if (matches && covers.binds_any(part) && part.sort() != literal.atom.sort())
          calls.outer.push_back(part);
        return !matches;
      });
    }
    covers.add_greedily(calls.outer, Reach::liberal);
  }
  const auto is_quantified = [](Term call) { return call.head()->role == Role::quantifier; };
  if ((!is_discovered(fact) && (triggers.empty() || std::ranges::all_of(calls.outer, is_quantified))) ||
      fact.kind == kernel::FactKind::quantifier) {
    if (triggers.empty()) covers.add_greedily(calls.all, Reach::enumerated);
    covers.add_greedily({}, Reach::enumerated);
  }
  return triggers;
}

std::vector<Trigger> TriggerChoice::of_hypothesis(const kernel::Fact& fact) const {
  std::vector<Trigger> triggers;
  const Calls calls = calls_in(fact.clause);
  Covers covers(fact, {}, triggers);
  // A quantified premise is never there at new arguments, so other calls must be able to bind them.
  std::vector<Term> plain = calls.outer;
  std::erase_if(plain, [](Term call) { return call.head()->role == Role::quantifier; });
  covers.add_greedily(plain, Reach::strict);
  covers.add_greedily(calls.outer, Reach::strict);
  const auto add = [&](Term call, Reach reach) {
    const auto is_same = [&](const Trigger& old) { return old.patterns == std::vector{call}; };
    if (std::ranges::none_of(triggers, is_same)) triggers.push_back({&fact, {call}, reach});
  };
  for (const Term call : calls.outer) add(call, Reach::strict);
  for (const Term call : calls.all) add(call, Reach::liberal);
  return triggers;
}

}  // namespace tacit::prove
