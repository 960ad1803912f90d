// Worked examples of what the prover finds, and of what it says when it does not.
#include <catch2/catch.hpp>

#include "prove/answers.hpp"

using namespace tacit;
using Catch::Matchers::StartsWith;
using Catch::Matchers::VectorContains;
using testing::Answers;

namespace {

const std::string lists = R"(
data Nat = 0 | s(Nat)
data List(a) = nil | cons(a, List(a))
op + : Nat, Nat -> Nat
op <= : Nat, Nat -> Bool
op ++, onto : List(a), List(a) -> List(a)
op rev : List(a) -> List(a)
op len : List(a) -> Nat
op insert : Nat, List(Nat) -> List(Nat)
op isort : List(Nat) -> List(Nat)
op sorted : List(Nat) -> Bool
var m, n : Nat
var ns : List(Nat)
var x : a
var xs, ys : List(a)
rule 0 + n -> n
rule s(m) + n -> s(m + n)
rule 0 <= n -> true
rule s(m) <= 0 -> false
rule s(m) <= s(n) -> m <= n
rule nil ++ ys -> ys
rule cons(x, xs) ++ ys -> cons(x, xs ++ ys)
rule rev(nil) -> nil
rule rev(cons(x, xs)) -> rev(xs) ++ cons(x, nil)
rule onto(nil, ys) -> ys
rule onto(cons(x, xs), ys) -> onto(xs, cons(x, ys))
rule len(nil) -> 0
rule len(cons(x, xs)) -> s(len(xs))
rule insert(m, nil) -> cons(m, nil)
rule insert(m, cons(n, ns)) -> if m <= n then cons(m, cons(n, ns)) else cons(n, insert(m, ns))
rule isort(nil) -> nil
rule isort(cons(n, ns)) -> insert(n, isort(ns))
rule sorted(nil) -> true
rule sorted(cons(n, nil)) -> true
rule sorted(cons(m, cons(n, ns))) -> m <= n and sorted(cons(n, ns))
)";

const std::string permutations = lists + R"(
op elem : a, List(a) -> Bool
op delete : a, List(a) -> List(a)
op perm : List(a), List(a) -> Bool
op count : a, List(a) -> Nat
var y : a
var zs : List(a)
rule elem(x, nil) -> false
rule elem(x, cons(y, ys)) -> x = y or elem(x, ys)
rule delete(x, nil) -> nil
rule delete(x, cons(y, ys)) -> if x = y then ys else cons(y, delete(x, ys))
rule perm(nil, ys) -> ys = nil
rule perm(cons(x, xs), ys) -> elem(x, ys) and perm(xs, delete(x, ys))
rule count(x, nil) -> 0
rule count(x, cons(y, ys)) -> if x = y then s(count(x, ys)) else count(x, ys)
)";

std::string smt_verdict(const std::string& text) { return Answers(text, {}, "test.smt2").verdict("goal"); }

const std::string smt_lists = "(declare-datatype list ((nil) (cons (head Int) (tail list))))\n";

}  // namespace

TEST_CASE("double reversal needs one lemma, which superposition alone finds too") {
  const bool is_aided = GENERATE(false, true);
  Answers answers(lists + "conjecture c: rev(rev(xs)) = xs", {.discovery = is_aided, .testing = is_aided});
  REQUIRE(answers.verdict("c") == "proved");
  CHECK(answers.lemmas("c") == std::vector<std::string>{"rev(xs ++ cons(x, nil)) = cons(x, rev(xs))"});
}

TEST_CASE("an accumulator is generalised") {
  Answers answers(lists + "conjecture c: onto(xs, nil) = rev(xs)");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK_THAT(answers.lemmas("c"), VectorContains(std::string("onto(xs, ys) = rev(xs) ++ ys")));
}

TEST_CASE("induction follows a recursion that only a test stops, under a constructor") {
  Answers answers(lists + R"(
op -, mod : Nat, Nat -> Nat
rule 0 - n -> 0
rule s(m) - 0 -> s(m)
rule s(m) - s(n) -> m - n
rule mod(m, 0) -> 0
rule mod(m, s(n)) -> if m <= n then m else mod(m - s(n), s(n))
conjecture c: mod(m, s(n)) <= n
)");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK(answers.lemmas("c").empty());
}

TEST_CASE("bounds on integers multiply, and are used where a lemma states them") {
  const std::string factorial = "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 1 (* n (f (- n 1)))))\n";
  CHECK(smt_verdict(factorial + "(prove (forall ((n Int)) (<= 1 (f n))))") == "proved");
  CHECK(smt_verdict("(prove (forall ((m Int) (n Int)) (=> (<= 0 m) (<= 0 (* m n)))))") == "refuted");
  CHECK(smt_verdict(smt_lists + R"(
(define-fun-rec len ((l list)) Int (match l ((nil 0) ((cons h t) (+ 1 (len t))))))
(prove (forall ((l list)) (distinct (len l) (- 1))))
)") == "proved");
}

TEST_CASE("induction follows a recursion that a premise would unfold first") {
  CHECK(smt_verdict(R"(
(define-fun-rec span ((m Int) (n Int)) Int (ite (< n m) 0 (+ 1 (span (+ m 1) n))))
(prove (forall ((m Int) (n Int)) (=> (<= m n) (= (span m n) (+ 1 (- n m))))))
)") == "proved");
}

TEST_CASE("a recursive call that would unfold for ever is left as a variable") {
  const std::string selection = permutations + R"(
op least : Nat, List(Nat) -> Nat
op select : List(Nat) -> List(Nat)
rule least(m, nil) -> m
rule least(m, cons(n, ns)) -> if m <= n then least(m, ns) else least(n, ns)
rule select(nil) -> nil
rule select(cons(n, ns)) -> cons(least(n, ns), select(delete(least(n, ns), cons(n, ns))))
conjecture c: perm(select(ns), ns)
conjecture d: select(ns) = ns
)";
  Answers answers(selection, {.assume_terminating = true});
  CHECK(answers.verdict("c") == "proved");
  CHECK(answers.verdict("d") == "refuted");
}

TEST_CASE("selection sort ends, by a bound on sizes that takes an induction") {
  Answers answers(R"(
data List = nil | cons(Int, List)
op least : Int, List -> Int
op delete : Int, List -> List
op select : List -> List
var x, y : Int
var xs : List
rule least(x, nil) -> x
rule least(x, cons(y, xs)) -> if y <= x then least(y, xs) else least(x, xs)
rule delete(x, nil) -> nil
rule delete(x, cons(y, xs)) -> if x = y then xs else cons(y, delete(x, xs))
rule select(nil) -> nil
rule select(cons(x, xs)) -> cons(least(x, xs), select(delete(least(x, xs), cons(x, xs))))
conjecture c: select(xs) = nil ==> xs = nil
)");
  CHECK(answers.verdict("c") == "proved");
}

TEST_CASE("a witness may use functions that occur only under the quantifier") {
  CHECK(Answers(lists + "conjecture c: exists zs. onto(zs, nil) = xs ++ ys").verdict("c") == "proved");
}

TEST_CASE("an equivalence is shown transitive by way of its congruences") {
  Answers answers(permutations + "conjecture c: perm(xs, ys) and perm(ys, zs) ==> perm(xs, zs)");
  REQUIRE(answers.verdict("c") == "proved");
  CHECK_THAT(answers.lemmas("c"),
             VectorContains(std::string("perm(xs, ys) ==> perm(delete(x, xs), delete(x, ys))")));
}

TEST_CASE("a hypothesis whose premises are met is not also guessed at") {
  CHECK(Answers(permutations + "conjecture c: perm(xs, ys) ==> count(x, xs) = count(x, ys)")
            .of("c", 3'000'000)
            .verdict == prove::Verdict::proved);
}

TEST_CASE("occurrences of a variable are renamed apart") {
  Answers answers(lists + R"(
op take, drop : Nat, List(a) -> List(a)
rule take(0, xs) -> nil
rule take(s(n), nil) -> nil
rule take(s(n), cons(x, xs)) -> cons(x, take(n, xs))
rule drop(0, xs) -> xs
rule drop(s(n), nil) -> nil
rule drop(s(n), cons(x, xs)) -> drop(n, xs)
conjecture c: take(n + n, xs) = take(n, xs) ++ take(n, drop(n, xs))
)");
  CHECK(answers.verdict("c") == "proved");
}

TEST_CASE("a context that both sides share is cancelled") {
  Answers answers(permutations + R"(
op square : Nat -> Nat
rule square(0) -> 0
rule square(s(n)) -> s(square(n) + n + n)
conjecture c: perm(xs, ys) ==> square(len(xs)) = square(len(ys))
)");
  CHECK(answers.verdict("c") == "proved");
}

TEST_CASE("an answer has the lemmas that its proof uses, and no others") {
  Answers answers(lists +
                  "lemma idle: len(rev(ns)) = len(ns)\nlemma unit: n + 0 = n\nconjecture c: len(ns) + 0 = "
                  "len(ns)\nconjecture d: sorted(isort(ns))");
  for (const char* name : {"idle", "unit", "c", "d"}) REQUIRE(answers.verdict(name) == "proved");
  CHECK(answers.lemmas("c").size() == 1);
  for (const std::string& lemma : answers.lemmas("d")) CHECK(lemma.find("len") == std::string::npos);
}

TEST_CASE("a goal is not among its own lemmas") {
  Answers answers(lists + "conjecture c: len(rev(ns)) = len(ns)",
                  {.without = {"common-subterms", "superposition"}});
  REQUIRE(answers.verdict("c") == "proved");
  for (const std::string& lemma : answers.lemmas("c")) CHECK(lemma.find("len(rev(") == std::string::npos);
}

TEST_CASE("a lemma at one sort is not used at another") {
  Answers answers(lists + R"(
data Unit = unit
var us, vs : List(Unit)
lemma units: len(us) = len(vs) ==> us = vs
conjecture c: len(xs) = len(ys) ==> xs = ys
)",
                  {.testing = false});
  CHECK(answers.verdict("units") == "proved");
  CHECK(answers.verdict("c") == "refuted");
}

TEST_CASE("a false generalisation does not refute the goal") {
  // Replacing isort(ns) by a variable makes this false.
  CHECK(Answers(lists + "conjecture c: sorted(insert(n, isort(ns)))", {.testing = GENERATE(true, false)})
            .of("c", 300'000)
            .verdict != prove::Verdict::refuted);
}

TEST_CASE("an assumption is named, and does not hide a counterexample") {
  Answers answers(lists + R"(
partial op pick : Nat -> Nat
assume fixed: pick(n) = n
conjecture uses: pick(pick(n)) = n
assume wrong: len(ns) <= 9
conjecture false_anyway: len(ns) <= 9
)");
  REQUIRE(answers.verdict("uses") == "proved");
  CHECK(answers.of("uses").theorem->assumptions() == std::set<std::size_t>{0});
  CHECK(answers.verdict("false_anyway") == "refuted");
}

TEST_CASE("mutual data types get a mutual induction") {
  CHECK(Answers(R"(
data Tree = node(Forest)
data Forest = none | more(Tree, Forest)
op copy : Tree -> Tree
op copies : Forest -> Forest
var t : Tree
var f : Forest
rule copy(node(f)) -> node(copies(f))
rule copies(none) -> none
rule copies(more(t, f)) -> more(copy(t), copies(f))
conjecture c: copy(t) = t
)",
                {.discovery = false})
            .verdict("c") == "proved");
}

TEST_CASE("integers serve as keys, as counts and as a guarded recursion") {
  CHECK(smt_verdict(smt_lists + R"(
(define-fun-rec least ((x Int) (l list)) Int (match l ((nil x) ((cons y r) (least (ite (< y x) y x) r)))))
(prove (forall ((x Int) (l list)) (<= (least x l) x))))") == "proved");
  CHECK(smt_verdict(smt_lists + R"(
(define-fun-rec size ((l list)) Int (match l ((nil 0) ((cons y r) (+ 1 (size r))))))
(define-fun-rec upto ((n Int)) list (ite (<= n 0) nil (cons n (upto (- n 1)))))
(prove (forall ((n Int)) (=> (>= n 0) (= (size (upto n)) n)))))") == "proved");
  CHECK(smt_verdict("(prove (forall ((n Int)) (=> (>= n 2) (< (div n 2) n))))") == "proved");
  CHECK(smt_verdict("(prove (forall ((n Int)) (< (div n 2) n)))") == "refuted");
}

TEST_CASE("a goal without variables is evaluated before a proof is sought") {
  CHECK(Answers(lists + "conjecture c: 49999 + 0 = 50000").of("c", 1'500'000).verdict ==
        prove::Verdict::refuted);
}

TEST_CASE("a variable that does not occur gets a value all the same") {
  CHECK(smt_verdict(smt_lists + "(prove (forall ((n Int) (unused list)) (< n 3)))") == "refuted");
}

TEST_CASE("values refute a goal only where the axioms are theorems") {
  const std::string doubling = R"(
(declare-datatype nat ((z) (s (p nat))))
(define-fun-rec twice ((n nat)) nat (match n ((z z) ((s m) (s (s (twice m)))))))
)";
  const std::string goal = "(prove (forall ((n nat)) (= (twice n) n)))";
  CHECK(smt_verdict(doubling + "(assert (forall ((n nat)) (distinct (twice n) (s z))))" + goal) == "refuted");
  CHECK(
      Answers(doubling + "(assert (forall ((n nat)) (distinct (twice n) (s (s z)))))" + goal, {}, "test.smt2")
          .of("goal", 300'000)
          .verdict != prove::Verdict::refuted);
}

TEST_CASE("a goal that is given up shows where it stuck") {
  Answers answers(lists + "conjecture c: onto(xs, nil) = rev(xs)", {.discovery = false});
  const prove::Answer& answer = answers.of("c", 300'000);
  REQUIRE(answer.verdict == prove::Verdict::unknown);
  REQUIRE(answer.stuck);
  CHECK_THAT(syntax::show(*answers.theory, answer.stuck), Catch::Matchers::Contains("onto("));
  Budget expired({.seconds = 0});
  CHECK_THAT(answers.prover.answer(0, expired).reason, StartsWith("time limit"));
}

TEST_CASE("a lemma that would close the proof is suggested, and does close it") {
  const std::string quicksort = lists + R"(
op below, above : Nat, List(Nat) -> List(Nat)
op qsort : List(Nat) -> List(Nat)
rule below(m, nil) -> nil
rule below(m, cons(n, ns)) -> if n <= m then cons(n, below(m, ns)) else below(m, ns)
rule above(m, nil) -> nil
rule above(m, cons(n, ns)) -> if n <= m then above(m, ns) else cons(n, above(m, ns))
rule qsort(nil) -> nil
rule qsort(cons(n, ns)) -> qsort(below(n, ns)) ++ cons(n, qsort(above(n, ns)))
)";
  const std::string goal = "\nconjecture c: sorted(qsort(ns))";
  Answers answers(quicksort + goal, {.without = {"equations", "implications", "missing-side", "orders"}});
  const prove::Answer& answer = answers.of("c", 8'000'000);
  REQUIRE_FALSE(answer.suggestions.empty());
  CHECK(answer.suggestions.size() <= 3);
  CHECK(Answers(quicksort + "assume a: " + syntax::show(*answers.theory, answer.suggestions[0]) + goal)
            .verdict("c") == "proved");
}

TEST_CASE("exploration reports laws that it has proved") {
  Answers answers(
      "data Nat = 0 | s(Nat)\nop + : Nat, Nat -> Nat\nvar x, y, z : Nat\nrule 0 + y -> y\nrule s(x) + y -> "
      "s(x + y)");
  std::vector<std::string> laws;
  Budget budget({.seconds = 120});
  answers.prover.explore(budget, [&](const kernel::Theorem& law) {
    laws.push_back(syntax::show(*answers.theory, law.statement()[0].atom));
  });
  CHECK_THAT(laws, VectorContains(std::string("x + 0 = x")) && VectorContains(std::string("x + y = y + x")));
}
