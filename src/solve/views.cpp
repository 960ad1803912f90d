#include "solve/views.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "syntax/core/lifting.hpp"
#include "syntax/smtlib/cases.hpp"
#include "syntax/smtlib/patterns.hpp"

namespace tacit::solve {
namespace {

namespace smtlib = syntax::smtlib;

/// Where the cases of a function conflict, so many are tried as the first of its definition.
constexpr std::size_t most_seeds = 16;

/// A conjunct that can be read as cases of one function.
struct Offer {
  const Conjunct* conjunct;
  std::vector<Term> left_sides;
  bool is_guarded = true;
  bool recurs = false;
};
using Offers = std::vector<const Offer*>;

Offer offer_of(Draft& draft, const Conjunct& conjunct) {
  const Formula& formula = conjunct.formula;
  const Term body =
      syntax::lift_quantifiers(draft, syntax::open_quantifiers(draft, formula.term).body, formula.context);
  Offer offer{&conjunct};
  for (const smtlib::GuardedFormula& part : smtlib::guarded_parts(draft, body, syntax::Edition::current)) {
    const std::vector<smtlib::Case> readings =
        smtlib::as_cases(draft, part, formula.context, syntax::Edition::current);
    if (readings.empty()) continue;
    const smtlib::Case& first = readings.front();
    if (!offer.left_sides.empty() && first.lhs.head() != offer.left_sides[0].head()) continue;
    offer.left_sides.push_back(first.lhs);
    offer.is_guarded = offer.is_guarded && (first.guard || first.endless_call);
    offer.recurs =
        offer.recurs || std::ranges::count(draft.subterms(first.value), first.lhs.head(), &Term::head) > 0;
  }
  return offer;
}

bool conflict(Draft& draft, const Offer& a, const Offer& b) {
  return std::ranges::any_of(a.left_sides, [&](Term x) {
    return std::ranges::any_of(b.left_sides, [&](Term y) {
      return smtlib::overlap(x, y, draft.budget()) && !(x == y && a.is_guarded && b.is_guarded);
    });
  });
}

/// Laws of a function look like its cases. The definition is taken to be a choice without conflicts that is
/// complete, failing that recursive, and failing that large.
Offers choose_definition(Draft& draft, const std::vector<Offer>& offers) {
  Offers best;
  std::tuple<bool, bool, std::size_t> best_merit;
  for (std::size_t seed = 0; seed < std::min(offers.size(), most_seeds) && best.size() < offers.size();
       ++seed) {
    Offers chosen{&offers[seed]};
    std::vector<Term> left_sides;
    for (const Offer& offer : offers) {
      const auto excludes = [&](const Offer* other) {
        return other == &offer || conflict(draft, *other, offer);
      };
      if (std::ranges::none_of(chosen, excludes)) chosen.push_back(&offer);
    }
    for (const Offer* offer : chosen)
      left_sides.insert(left_sides.end(), offer->left_sides.begin(), offer->left_sides.end());
    const std::tuple merit(smtlib::cover_everything(draft, left_sides),
                           std::ranges::any_of(chosen, &Offer::recurs), chosen.size());
    if (merit > best_merit) std::tie(best, best_merit) = std::pair(std::move(chosen), merit);
  }
  return best;
}

/// A ground formula counts as a case only of a function that universal ones speak of.
std::unordered_set<const Conjunct*> definitions_among(Draft& draft, const Conjuncts& set) {
  std::map<Symbol, std::vector<Offer>> offers;
  std::unordered_set<Symbol> mentioned;
  for (const Conjunct* conjunct : set) {
    if (!conjunct->is_universal) continue;
    for (const Term part : draft.subterms(conjunct->formula.term)) mentioned.insert(part.head());
    if (Offer offer = offer_of(draft, *conjunct); !offer.left_sides.empty())
      offers[offer.left_sides[0].head()].push_back(offer);
  }
  for (const Conjunct* conjunct : set) {
    if (conjunct->is_universal || conjunct->formula.has_quantifiers || mentioned.empty()) continue;
    const Offer offer = offer_of(draft, *conjunct);
    if (offer.left_sides.empty()) continue;
    const Symbol function = offer.left_sides[0].head();
    if (conjunct->formula.negated ? offers.contains(function) : mentioned.contains(function))
      offers[function].push_back(offer);
  }
  std::unordered_set<const Conjunct*> found;
  for (const auto& entry : offers) {
    for (const Offer* offer : choose_definition(draft, entry.second)) found.insert(offer->conjunct);
  }
  return found;
}

/// The groups that share no declared constant.
std::vector<Conjuncts> independent_groups(const Conjuncts& members) {
  boost::disjoint_sets_with_storage<> sets(members.size());
  std::unordered_map<Term, std::size_t> first_user;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (const Term constant : members[i]->formula.constants)
      sets.union_set(i, first_user.emplace(constant, i).first->second);
  }
  std::map<std::size_t, Conjuncts> groups;
  for (std::size_t i = 0; i < members.size(); ++i) groups[sets.find_set(i)].push_back(members[i]);
  std::vector<Conjuncts> found;
  for (auto& entry : groups) found.push_back(std::move(entry.second));
  return found;
}

}  // namespace

View main_view(Draft& draft, const Conjuncts& set) {
  const std::unordered_set<const Conjunct*> definitions = definitions_among(draft, set);
  View view;
  for (const Conjunct* conjunct : set)
    (definitions.contains(conjunct) ? view.definitions
     : conjunct->is_universal       ? view.axioms
                                    : view.denied)
        .push_back(conjunct);
  return view;
}

std::vector<View> other_views(Draft& draft, const View& main) {
  std::vector<View> views;
  const auto add_denying = [&](const auto& is_moved) {
    draft.budget().spend(main.definitions.size() + main.axioms.size() + main.denied.size());
    View view{.denied = main.denied};
    for (const Conjunct* each : main.definitions)
      (is_moved(each) ? view.denied : view.definitions).push_back(each);
    for (const Conjunct* each : main.axioms) (is_moved(each) ? view.denied : view.axioms).push_back(each);
    if (view.denied.size() > main.denied.size()) views.push_back(std::move(view));
  };
  add_denying([](const Conjunct* each) { return !each->is_universal; });
  for (Conjuncts& group : independent_groups(main.denied)) {
    if (group.size() < main.denied.size())
      views.push_back({main.definitions, main.axioms, std::move(group), false});
  }
  add_denying([](const Conjunct* each) {
    return !each->formula.constants.empty() && !each->formula.term.is_polymorphic();
  });
  for (const Conjuncts* background : {&main.axioms, &main.definitions}) {
    for (const Conjunct* one : *background) {
      const bool may_be_a_goal = background == &main.axioms || one->formula.negated || main.denied.empty();
      if (may_be_a_goal && one->is_universal && !one->formula.term.is_polymorphic())
        add_denying([&](const Conjunct* each) { return each == one; });
    }
  }
  return views;
}

}  // namespace tacit::solve
