// Programs whose proofs need an invariant that their file does not define, or a hypothesis about a result.
#include <catch2/catch.hpp>

#include "prove/answers.hpp"

using namespace tacit;
using testing::Answers;

namespace {

const std::string tree_sort = R"(
data List = nil | cons(Int, List)
data Tree = leaf | node(Tree, Int, Tree)
op add : Int, Tree -> Tree
op planted : List -> Tree
op onto : Tree, List -> List
op insert : Int, List -> List
op isort : List -> List
op sorted : List -> Bool
var x, y : Int
var xs : List
var l, r : Tree
rule add(x, leaf) -> node(leaf, x, leaf)
rule add(x, node(l, y, r)) -> if x <= y then node(add(x, l), y, r) else node(l, y, add(x, r))
rule planted(nil) -> leaf
rule planted(cons(x, xs)) -> add(x, planted(xs))
rule onto(leaf, xs) -> xs
rule onto(node(l, x, r), xs) -> onto(l, cons(x, onto(r, xs)))
rule insert(x, nil) -> cons(x, nil)
rule insert(x, cons(y, xs)) -> if x <= y then cons(x, cons(y, xs)) else cons(y, insert(x, xs))
rule isort(nil) -> nil
rule isort(cons(x, xs)) -> insert(x, isort(xs))
rule sorted(nil) -> true
rule sorted(cons(x, nil)) -> true
rule sorted(cons(x, cons(y, xs))) -> x <= y and sorted(cons(y, xs))
)";

/// The most that one of its lemmas has.
std::size_t definitions_in(const prove::Answer& answer) {
  std::size_t most = 0;
  for (const kernel::Theorem* lemma : kernel::lemmas_first(*answer.theorem))
    most = std::max(most, lemma->theory().definitions().size());
  return most;
}

}  // namespace

TEST_CASE("tree sort sorts, by the invariant of a search tree") {
  Answers answers(tree_sort + "conjecture c: sorted(onto(planted(xs), nil))");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK(definitions_in(answers.of("c")) >= 4);
}

TEST_CASE("two sorts are equal because their results are in order and have the same counts") {
  Answers answers(tree_sort + R"(
op meld : Tree, Tree -> Tree
op heaped : List -> Tree
op drain : Tree -> List
var a, b : Tree
rule meld(leaf, a) -> a
rule meld(node(l, x, r), leaf) -> node(l, x, r)
rule meld(node(l, x, r), node(a, y, b)) ->
  if x <= y then node(meld(r, node(a, y, b)), x, l) else node(meld(node(l, x, r), b), y, a)
rule heaped(nil) -> leaf
rule heaped(cons(x, xs)) -> meld(node(leaf, x, leaf), heaped(xs))
rule drain(leaf) -> nil
rule drain(node(l, x, r)) -> cons(x, drain(meld(l, r)))
conjecture c: drain(heaped(xs)) = isort(xs)
)");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK(definitions_in(answers.of("c")) >= 4);
}

TEST_CASE("a sort that drops repeats is in order too, and is not equal") {
  Answers answers(tree_sort + R"(
op once : Int, List -> List
op set : List -> List
rule once(x, nil) -> cons(x, nil)
rule once(x, cons(y, xs)) -> if x < y then cons(x, cons(y, xs)) else if x = y then cons(y, xs) else cons(y, once(x, xs))
rule set(nil) -> nil
rule set(cons(x, xs)) -> once(x, set(xs))
conjecture c: set(xs) = isort(xs)
)");
  CHECK(answers.verdict("c") == "refuted");
}

TEST_CASE("ordered values of mutually recursive and of nested sorts are inspected without a fault") {
  Answers answers(R"(
data List = nil | cons(Int, List)
data Heap = empty | top(Int, Forest, Heap)
data Forest = one(Heap) | two(Forest, Forest)
data Crown = bare | crown(Int, Forest, Crown)
data Nest(a) = flat | deep(a, Nest(Nest(a)))
op push : Int, Heap -> Heap
op heap : List -> Heap
op lift : Int, Crown -> Crown
op crowned : List -> Crown
op forest : Crown -> Forest
op nest : List -> Nest(Int)
op rare : List -> List
var x, y : Int
var xs, ys : List
var h : Heap
var f : Forest
var c : Crown
rule push(x, empty) -> top(x, one(empty), empty)
rule push(x, top(y, f, h)) -> if x <= y then top(x, one(top(y, f, h)), empty) else top(y, f, push(x, h))
rule heap(nil) -> empty
rule heap(cons(x, xs)) -> push(x, heap(xs))
rule lift(x, bare) -> crown(x, one(empty), bare)
rule lift(x, crown(y, f, c)) -> if x <= y then crown(x, one(top(y, f, empty)), crown(y, f, c)) else crown(y, f, lift(x, c))
rule crowned(nil) -> bare
rule crowned(cons(x, xs)) -> lift(x, crowned(xs))
rule forest(bare) -> one(empty)
rule forest(crown(x, f, c)) -> two(f, forest(c))
rule nest(nil) -> flat
rule nest(cons(x, xs)) -> deep(x, deep(nest(xs), flat))
rule rare(nil) -> nil
rule rare(cons(x, xs)) -> cons(if (x * x * x) mod 1000003 = 777 and x > 100000 then 0 else x, rare(xs))
conjecture mutual: heap(xs) = heap(rare(xs)) and forest(crowned(ys)) = forest(crowned(rare(ys)))
conjecture nested: (heap(xs), nest(xs)) = (heap(rare(xs)), nest(xs))
)");
  // No cube leaves 777, so both are true, and stay open long enough for invariants to be sought.
  for (const char* goal : {"mutual", "nested"})
    CHECK(answers.of(goal, 3'000'000).verdict != prove::Verdict::refuted);
}

TEST_CASE("equal normal forms have equal values") {
  Answers answers(R"(
data List = nil | cons(Int, List)
data Sum = number(Int) | plus(Sum, Sum)
op value : Sum -> Int
op onto : Sum, List -> List
op total : List -> Int
var s, t : Sum
var x : Int
var xs : List
rule value(number(x)) -> x
rule value(plus(s, t)) -> value(s) + value(t)
rule onto(number(x), xs) -> if x = 0 then xs else cons(x, xs)
rule onto(plus(s, t), xs) -> onto(s, onto(t, xs))
rule total(nil) -> 0
rule total(cons(x, xs)) -> x + total(xs)
conjecture c: onto(s, nil) = onto(t, nil) ==> value(s) = value(t)
)");
  CHECK(answers.verdict("c") == "proved");
}

TEST_CASE("code for a register leaves all those below it alone") {
  Answers answers(R"(
data Store = blank | set(Int, Int, Store)
data Sum = number(Int) | plus(Sum, Sum)
op get : Int, Store -> Int
op value : Sum -> Int
op run : Int, Sum, Store -> Store
var s, t : Sum
var q, r, x : Int
var m : Store
rule get(q, blank) -> 0
rule get(q, set(r, x, m)) -> if q = r then x else get(q, m)
rule value(number(x)) -> x
rule value(plus(s, t)) -> value(s) + value(t)
rule run(r, number(x), m) -> set(r, x, m)
rule run(r, plus(s, t), m) -> let both = run(r + 1, t, run(r, s, m)) in set(r, get(r, both) + get(r + 1, both), both)
conjecture c: get(0, run(0, s, m)) = value(s)
)");
  CHECK(answers.verdict("c") == "proved");
}

TEST_CASE("a hypothesis is used at the results that its premises name") {
  Answers answers(R"(
data Option(a) = none | some(a)
data Kind = number | truth
data Term = zero | yes | next(Term) | is_zero(Term)
op kind : Term -> Option(Kind)
op step : Term -> Option(Term)
var t, u : Term
var k : Kind
rule kind(zero) -> some(number)
rule kind(yes) -> some(truth)
rule kind(next(t)) -> if kind(t) = some(number) then some(number) else none
rule kind(is_zero(t)) -> if kind(t) = some(number) then some(truth) else none
rule step(next(t)) -> case step(t) of none -> none | some(u) -> some(next(u))
rule step(is_zero(t)) -> if t = zero then some(yes) else case step(t) of none -> none | some(u) -> some(is_zero(u))
rule step(_) -> none otherwise
conjecture c: kind(t) = some(k) and step(t) = some(u) ==> kind(u) = some(k)
)");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK(answers.lemmas("c").size() <= 1);
}
