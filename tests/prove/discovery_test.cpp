// What single strategies propose for a stuck clause, before anything is proved.
#include <catch2/catch.hpp>

#include "lemmas/canonical.hpp"
#include "lemmas/exploration.hpp"
#include "lemmas/neighbours.hpp"
#include "lemmas/registry.hpp"
#include "lemmas/strategies.hpp"
#include "prove/suggestions.hpp"
#include "support/terms.hpp"
#include "theory/dependencies.hpp"

using namespace tacit;
using lemmas::Occasion;

namespace {

struct Stuck : testing::TermBench {
  Stuck()
      : TermBench(R"(
data Nat = 0 | s(Nat)
data List = nil | cons(Nat, List)
data Route = stop | left(Route) | right(Route)
op plus : Nat, Nat -> Nat
op le : Nat, Nat -> Bool
op append : List, List -> List
op len : List -> Nat
op take, delete : Nat, List -> List
op elem : Nat, List -> Bool
op short : List -> Bool
op rev : List -> List
op sorted : List -> Bool
op perm : List, List -> Bool
op walk : Route, List -> List
var m, n : Nat
var xs, ys : List
var r : Route
rule plus(0, n) -> n
rule plus(s(m), n) -> s(plus(m, n))
rule le(0, n) -> true
rule le(s(m), 0) -> false
rule le(s(m), s(n)) -> le(m, n)
rule append(nil, ys) -> ys
rule append(cons(n, xs), ys) -> cons(n, append(xs, ys))
rule len(nil) -> 0
rule len(cons(n, xs)) -> s(len(xs))
rule take(0, xs) -> nil
rule take(s(m), nil) -> nil
rule take(s(m), cons(n, xs)) -> cons(n, take(m, xs))
rule delete(m, nil) -> nil
rule delete(m, cons(n, xs)) -> if m = n then xs else cons(n, delete(m, xs))
rule elem(m, nil) -> false
rule elem(m, cons(n, xs)) -> m = n or elem(m, xs)
rule short(xs) -> le(len(xs), 1)
rule rev(nil) -> nil
rule rev(cons(n, xs)) -> append(rev(xs), cons(n, nil))
rule sorted(nil) -> true
rule sorted(cons(n, nil)) -> true
rule sorted(cons(m, cons(n, xs))) -> le(m, n) and sorted(cons(n, xs))
rule perm(nil, ys) -> ys = nil
rule perm(cons(n, xs), ys) -> elem(n, ys) and perm(xs, delete(n, ys))
rule walk(stop, xs) -> xs
rule walk(left(r), xs) -> rev(rev(walk(r, xs)))
rule walk(right(r), xs) -> take(len(xs), walk(r, xs))
)") {
    declare({"k", "m", "n", "p"}, "Nat");
    declare({"xs", "ys"}, "List");
    declare({"r"}, "Route");
  }

  std::vector<lemmas::Candidate> proposed(Occasion occasion, const Clause& stuck) {
    lemmas::Discovery discovery(tools.normaliser, {.roots = {formula_of(*store, stuck)}}, true, {});
    discovery.breadth = 1;
    return lemmas::proposals(occasion, stuck, discovery);
  }

  bool is_same(const Clause& a, const Clause& b) {
    return lemmas::canonical(*store, a).key == lemmas::canonical(*store, b).key;
  }

  bool has(const std::vector<lemmas::Candidate>& candidates, const Clause& lemma) {
    for (const lemmas::Candidate& own : candidates) UNSCOPED_INFO(show(formula_of(*store, own.clause)));
    return std::ranges::any_of(candidates,
                               [&](const lemmas::Candidate& own) { return is_same(own.clause, lemma); });
  }

  prove::Environment tools{system, *store, budget};
};

}  // namespace

TEST_CASE_METHOD(Stuck, "a side is found under the premises that it needs, and no others") {
  const Clause stuck = clause({"-le(n, len(xs))", "-elem(n, xs)", "=(len(take(n, append(xs, ys))), n)"});
  CHECK(has(proposed(Occasion::stuck_clause, stuck),
            clause({"-le(n, len(xs))", "=(take(n, append(xs, ys)), take(n, xs))"})));
}

TEST_CASE_METHOD(Stuck, "a test gives one side where it holds and another where it fails") {
  const auto found = proposed(Occasion::stuck_clause,
                              clause({"-elem(m, delete(n, append(xs, ys)))", "elem(m, append(ys, xs))"}));
  CHECK(has(found, clause({"-elem(n, xs)", "=(delete(n, append(xs, ys)), append(delete(n, xs), ys))"})));
  CHECK(has(found, clause({"elem(n, xs)", "=(delete(n, append(xs, ys)), append(xs, delete(n, ys)))"})));
}

TEST_CASE_METHOD(Stuck, "a side may be the pattern at a constant, joined with what that leaves out") {
  CHECK(has(proposed(Occasion::stuck_clause, clause({"-sorted(xs)", "sorted(append(xs, cons(n, ys)))"})),
            clause({"=(sorted(append(xs, cons(n, ys))), and(sorted(append(xs, cons(n, nil))), sorted(cons(n, "
                    "ys))))"})));
}

TEST_CASE_METHOD(Stuck, "exploration finds laws modulo an equivalence, and modulo no other relation") {
  lemmas::Discovery discovery(tools.normaliser, {.roots = {term("perm(rev(xs), ys)"), term("le(m, n)")}},
                              true, {});
  CHECK(lemmas::is_equivalence(generic_term(*store, term("perm(xs, ys)").head()), discovery));
  CHECK_FALSE(lemmas::is_equivalence(generic_term(*store, term("le(m, n)").head()), discovery));
  std::vector<lemmas::Candidate> laws;
  lemmas::explore(discovery, {[&](const lemmas::Candidate& law) { return laws.push_back(law), true; },
                              [] { return true; }});
  CHECK(has(laws, clause({"=(perm(rev(xs), ys), perm(xs, ys))"})));
  CHECK(has(laws, clause({"-perm(xs, ys)", "perm(delete(n, xs), delete(n, ys))"})));
}

TEST_CASE("a function is explored at the only lambda that the goal can pass it") {
  const bool has_rival = GENERATE(false, true);
  const auto theory = testing::read(std::string(R"(
(declare-datatype list ((nil) (cons (head Int) (tail list))))
(define-fun-rec each ((f (=> Int Int)) (l list)) list (match l ((nil nil) ((cons h t) (cons (@ f h) (each f t))))))
(prove (forall ((l list) (g (=> Int Int))) (= (each (lambda ((n Int)) (+ n 1)) l) )") +
                                        (has_rival ? "(each g l))))" : "l)))"),
                                    "test.smt2");
  const Term goal = theory->goals[0].term;
  const System system(*theory, Dependencies(*theory).closure({&goal, 1}).symbols);
  TermStore store(theory->store());
  Budget budget({.seconds = 600});
  const lemmas::Signature signature(system, store, rewrite::Orientation(system, budget), {&goal, 1});
  CHECK(signature.is_only_lambda(goal[0][0]) == !has_rival);
  CHECK(signature.specialised(store, signature.functions.back())[0].is_variable() == has_rival);
}

TEST_CASE_METHOD(Stuck, "a subterm becomes a variable under what a lemma says of it") {
  const Clause stuck = clause({"=(rev(take(s(0), xs)), take(s(0), xs))", "-short(rev(xs))"});
  const Clause general = clause({"-short(ys)", "=(rev(ys), ys)"});
  CHECK_FALSE(has(proposed(Occasion::generalisation, stuck), general));
  tools.normaliser.rules().add({kernel::FactKind::assumption, clause({"le(len(take(s(0), xs)), s(0))"})});
  CHECK(has(proposed(Occasion::generalisation, stuck), general));
}

TEST_CASE_METHOD(Stuck,
                 "discovery takes in what joins the results of a goal's functions, and their invariants") {
  const Term goal = term("len(take(n, xs))");
  std::vector<std::string> names;
  for (const Symbol symbol : lemmas::neighbours_of(
           System(*theory, Dependencies(*theory).closure({&goal, 1}).symbols), *store, budget))
    names.push_back(symbol.name());
  CHECK(names == std::vector<std::string>{"short", "sorted", "plus", "append"});
}

TEST_CASE_METHOD(Stuck, "where no one lemma closes a proof, some are suggested that do so together") {
  const Clause goal = clause({"=(walk(r, xs), xs)"});
  lemmas::Discovery discovery(tools.normaliser, {.roots = {goal[0].atom}}, true, {});
  discovery.breadth = 1;
  prove::Suggestions suggestions(tools, discovery, [](const Clause&) { return false; });
  suggestions.look_for(goal);
  const std::vector<Clause> found = suggestions.found();
  const auto is_suggested = [&](const Clause& lemma) {
    return std::ranges::any_of(found, [&](const Clause& own) { return is_same(own, lemma); });
  };
  for (const Clause& lemma : found) UNSCOPED_INFO(show(formula_of(*store, lemma)));
  CHECK(is_suggested(clause({"=(rev(rev(xs)), xs)"})));
  CHECK(is_suggested(clause({"=(take(len(xs), xs), xs)"})));
  CHECK(found.size() == 2);
}

TEST_CASE("the search for a guard spends steps in a term that is vast as a tree") {
  testing::TermBench bench(R"(
data Tree = leaf | fork(Tree, Tree)
op big : Tree -> Bool
op prune, trim : Tree -> Tree
var t : Tree
rule prune(t) -> if big(t) then prune(trim(t)) else t
)");
  bench.declare({"t"}, "Tree");
  const Term call = bench.term("prune(t)");
  Term vast = call;
  for (int level = 0; level < 60; ++level)
    vast = bench.store->remake(bench.term("fork(t, t)"), std::array{vast, vast});
  rewrite::Normaliser normaliser(bench.system, *bench.store, bench.budget);
  rewrite::ContextualRewriter context(normaliser);
  CHECK_FALSE(
      bench.budget.within(100'000, [&] { context.simplify(bench.store->with_argument(call, 0, vast)); }));
}
