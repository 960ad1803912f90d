// What arithmetic should know of a recursive function into the integers, before any goal asks: its least
// value, perhaps only where its arguments are not negative.
#include <algorithm>
#include <unordered_set>

#include "lemmas/strategies.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {
namespace {

Literal is_below(TermStore& store, Term term, Term bound) {
  return {store.make(Builtin::less_equal, {bound, term}), false};
}

std::optional<Clause> lower_bound_of(Term call, Discovery& discovery) {
  TermStore& store = discovery.store;
  for (const std::optional<int> least_argument : {std::optional<int>(), {0}, {1}}) {
    for (const int least : {1, 0}) {
      Clause law{is_below(store, call, store.integer(least)).negated()};
      for (const Term argument : least_argument ? call.arguments() : std::span<const Term>()) {
        if (argument.sort().is_integer())
          law.push_back(is_below(store, argument, store.integer(*least_argument)));
      }
      if (!discovery.oracle().passes(law, refute::TestSize::low)) continue;
      const std::vector<Candidate> fewer = discovery.run(drop_premises, {law});
      return fewer.empty() ? law : fewer.front().clause;
    }
  }
  return std::nullopt;
}

void propose_ranges(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  if (std::optional<Clause> law = lower_bound_of(from.clause[0].atom[0], discovery))
    proposals.push_back({std::move(*law)});
}

/// The functions that are still called once the roots and the rules that they lead to are rewritten.
std::unordered_set<Symbol> live_functions(Discovery& discovery) {
  std::unordered_set<Symbol> live;
  std::unordered_set<Term> seen;
  for (std::vector<Term> pending = discovery.roots(); !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    walk(next, [&](Term part) {
      if (!seen.insert(part).second) return false;
      if (part.head().is_builtin()) return true;
      if (const Term form = discovery.normaliser.cheap_normal_form(part);
          form != part && !seen.contains(form))
        return pending.push_back(form), false;
      if (!live.insert(part.head()).second) return true;
      const System& system = discovery.normaliser.system();
      for (const Rule& rule : system.rules(part.head())) {
        pending.push_back(rule.rhs);
        if (rule.condition) pending.push_back(rule.condition);
      }
      if (const Quantifier* quantifier = system.theory().quantifier_of(part.head()))
        pending.push_back(quantifier->body);
      return true;
    });
  }
  return live;
}

}  // namespace

std::vector<Term> integer_subjects(Discovery& discovery) {
  std::vector<Term> subjects;
  std::ranges::copy_if(discovery.signature().functions, std::back_inserter(subjects), [&](Term call) {
    return call.sort().is_integer() &&
           discovery.normaliser.orientation().in_one_cycle(call.head(), call.head());
  });
  const std::unordered_set<Symbol> live =
      subjects.empty() ? std::unordered_set<Symbol>() : live_functions(discovery);
  std::erase_if(subjects, [&](Term call) { return !live.contains(call.head()); });
  for (const auto& definition : discovery.normaliser.system().theory().definitions()) {
    if (definition->symbol->result.is_integer())
      subjects.push_back(generic_term(discovery.store, definition->symbol));
  }
  return subjects;
}

const Strategy ranges{"ranges", Occasion::pattern, propose_ranges};

}  // namespace tacit::lemmas
