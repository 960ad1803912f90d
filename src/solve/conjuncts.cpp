#include "solve/conjuncts.hpp"

#include <algorithm>
#include <memory_resource>

#include "syntax/smtlib/goals.hpp"
#include "syntax/smtlib/operators.hpp"

namespace tacit::solve {
namespace {

using syntax::smtlib::negation;

/// A formula stays whole if sharing makes it so many times smaller, since each conjunct may hold most of it.
constexpr std::size_t most_sharing = 64;

/// It leaves out the names that Tacit has made up, which are numbered in the order of the script.
std::uint64_t rank_of(Draft& draft, std::span<const Term> subterms) {
  std::pmr::monotonic_buffer_resource arena;
  std::pmr::unordered_map<Term, std::uint64_t> ranks(subterms.size(), &arena);
  for (const Term term : subterms) {
    const Symbol head = term.head();
    std::uint64_t rank = term.is(Builtin::integer) ? term.integer().hash()
                         : term.is_variable()      ? term.index()
                                                   : static_cast<std::uint64_t>(draft.entry(head).form);
    if (head->role <= Role::tester) {
      for (const char letter : head.name()) rank = mix(rank, static_cast<unsigned char>(letter));
    }
    for (const Term argument : term.arguments()) rank = mix(rank, ranks[argument]);
    ranks[term] = rank;
  }
  return ranks[subterms.back()];
}

/// Functions differ only if they differ somewhere. Where a formula denies that two are equal, this names the
/// place, so that proofs and models can speak of it. Where it asserts that two arrays are equal, this adds
/// that they agree at the keys of each `store`, which leads the search for a model.
class Extensionality {
 public:
  Extensionality(Draft& draft, syntax::Enclosure& context)
      : draft_(draft), store_(draft.store()), context_(context) {}

  Term operator()(Term term, bool positive) {
    draft_.budget().spend();
    if (term.is(Builtin::equal) && term[0].sort().kind() == SortKind::function)
      return positive ? with_instances(term) : pointwise(term);
    const bool negates_first = term.is(Builtin::not_) || term.is(Builtin::implies);
    if (!negates_first && !term.is(Builtin::and_) && !term.is(Builtin::or_)) return term;
    if (const auto known = results_.find({term, positive}); known != results_.end()) return known->second;
    ArgumentBuffer parts(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i)
      parts[i] = (*this)(term[i], positive != (negates_first && i == 0));
    return results_[{term, positive}] = store_.remake(term, parts.span());
  }

 private:
  Term with_instances(Term equation) {
    std::vector<Term> parts;
    for (const Term side : equation.arguments()) {
      for (Term array = side; array.head() == draft_.array_update; array = array[0]) {
        const auto at_key = [&](Term function) { return store_.make(Builtin::apply, {function, array[1]}); };
        parts.push_back(store_.equal(at_key(equation[0]), at_key(equation[1])));
      }
    }
    parts.push_back(equation);
    return syntax::smtlib::join(draft_, Builtin::and_, parts);
  }

  Term pointwise(Term equation) {
    const std::span<const Sort> profile = equation[0].sort().arguments();
    std::vector<Term> call{equation[0]};
    for (const Sort sort : profile.first(profile.size() - 1))
      call.push_back(context_.add_variable(store_, "j", sort));
    const Term left = store_.make(Builtin::apply, call);
    call[0] = equation[1];
    Term formula = (*this)(store_.equal(left, store_.make(Builtin::apply, call)), false);
    for (const Term variable : std::span(call).subspan(1))
      formula = draft_.quantify(syntax::Form::forall, variable, formula);
    return formula;
  }

  Draft& draft_;
  TermStore& store_;
  syntax::Enclosure& context_;
  std::map<std::pair<Term, bool>, Term> results_;
};

}  // namespace

void sort_by_content(Conjuncts& set) {
  std::ranges::stable_sort(set, {},
                           [](const Conjunct* each) { return std::pair(each->formula.negated, each->rank); });
}

Conjunct make_conjunct(Draft& draft, Term term, const syntax::Enclosure& context, std::size_t assertion) {
  const std::vector<Term> subterms = draft.subterms(term);
  Conjunct made{
      {.term = term, .context = {context.owner, context.position}}, assertion, rank_of(draft, subterms)};
  Formula& formula = made.formula;
  std::ranges::copy_if(subterms, std::back_inserter(formula.constants),
                       [&](Term part) { return draft.is_constant(part.head()); });
  formula.context.source_size = subterms.size();
  formula.has_quantifiers = !term.is_ground();
  formula.negated = term.is(Builtin::not_) || draft.is(term, syntax::Form::exists);
  if (!formula.has_quantifiers && !term.is_polymorphic()) return made;
  draft.budget().spend(context.names.variables.size());
  formula.context = context;
  formula.existential = syntax::smtlib::is_existential(draft, term);
  made.is_universal =
      term.is_polymorphic() || (!syntax::open_quantifiers(draft, term).variables.empty() &&
                                syntax::open_quantifiers(draft, negation(draft, term)).variables.empty());
  return made;
}

std::vector<Conjunct> conjuncts_of(Draft& draft, const Formula& formula, std::size_t assertion) {
  if (!formula.term) return {{formula, assertion}};
  const std::size_t size = formula.term.size();
  if (size > Term::small_size && size > most_sharing * draft.subterms(formula.term).size())
    return {make_conjunct(draft, formula.term, formula.context, assertion)};
  syntax::Enclosure context = formula.context;
  std::vector<Conjunct> found;
  std::unordered_set<Term> seen;
  for (std::vector<Term> pending{Extensionality(draft, context)(formula.term, true)}; !pending.empty();) {
    draft.budget().spend();
    const Term term = pending.back();
    pending.pop_back();
    if (term.is(Builtin::true_) || !seen.insert(term).second) continue;
    const Term denied = term.is(Builtin::not_) ? term[0] : draft.store().truth(true);
    if (term.is(Builtin::and_)) {
      pending.insert(pending.end(), {term[0], term[1]});
    } else if (denied.is(Builtin::not_)) {
      pending.push_back(denied[0]);
    } else if (denied.is(Builtin::or_) || denied.is(Builtin::implies)) {
      pending.insert(pending.end(), {denied.is(Builtin::or_) ? negation(draft, denied[0]) : denied[0],
                                     negation(draft, denied[1])});
    } else {
      found.push_back(make_conjunct(draft, term, context, assertion));
    }
  }
  return found;
}

}  // namespace tacit::solve
