// Theories in which the values of a sort are not what its declaration suggests.
#include <catch2/catch.hpp>

#include "prove/answers.hpp"

using namespace tacit;
using testing::Answers;

namespace {

const std::string numbers = "data Nat = 0 | s(Nat)\nvar x, y, z : Nat\n";

prove::Verdict verdict_of(const std::string& text, bool testing) {
  return Answers(text, {.testing = testing}).of("c", 1'000'000).verdict;
}

}  // namespace

TEST_CASE("an equation with a partial op takes no value from its sort") {
  const bool testing = GENERATE(true, false);
  CHECK(verdict_of("sort G\nop a, b : G\npartial op u : G\nvar g : G\nequation b = u\nconjecture c: g = a",
                   testing) == prove::Verdict::refuted);
  CHECK(verdict_of(
            numbers +
                "partial op two : Nat\nequation two = 2\norder lpo s > two > 0\nconjecture c: x = 0 or x = 1",
            testing) == prove::Verdict::refuted);
}

TEST_CASE("equations about a function that the goal does not mention may equate its values") {
  const std::string collapsing =
      numbers + "op f : Nat -> Nat\nequation f(x) = x\nequation f(s(s(x))) = f(x)\n";
  const bool testing = GENERATE(true, false);
  CHECK(verdict_of(collapsing + "conjecture c: 2 = 0", testing) == prove::Verdict::proved);
  CHECK(verdict_of(collapsing + "conjecture c: s(s(x)) != x", testing) == prove::Verdict::refuted);
}

TEST_CASE("conditions do not exclude each other by generators that an equation joins") {
  CHECK(verdict_of(numbers + R"(
sort G
op a, b, c, d : G
op f : Nat, Nat, Nat -> G
equation a = b
rule f(x, y, z) -> c when a = b and x = 40 and y = 41 and z = 42
rule f(x, y, z) -> d
conjecture c: c != d)",
                   true) != prove::Verdict::proved);
}

TEST_CASE("a rule at one sort is not tried on the values of another") {
  CHECK(verdict_of(numbers + "data L(a) = nil | cons(a, L(a))\nvar ns : L(Nat)\nvar e : a\nvar xs : L(a)\n"
                             "equation cons(0, ns) = ns\nconjecture c: cons(e, xs) != nil",
                   true) != prove::Verdict::proved);
  CHECK(verdict_of(numbers +
                       "sort G\nop wrap : a -> G\nvar e : a\npartial op g : G -> Nat\nrule g(wrap(0)) -> 0\n"
                       "conjecture c: g(wrap(e)) = 0",
                   true) == prove::Verdict::unknown);
}

TEST_CASE("values that differ in a hidden sort variable may be one value") {
  CHECK(verdict_of(numbers + R"(
data L(a) = nil | cons(a, L(a))
sort G
op k : L(a) -> G
op f : L(a), L(b) -> Bool
var xs : L(a)
var ys : L(b)
rule f(xs, ys) -> k(xs) = k(ys)
rule f(nil, nil) -> false
conjecture c: f((nil : L(Nat)), (nil : L(Nat))))",
                   true) == prove::Verdict::unknown);
}

TEST_CASE("`default` is a variable like any other, except in the older syntax") {
  const auto verdict = [](const std::string& cases) {
    return Answers("(declare-datatype Nat ((z) (s (p Nat)))) (define-fun f ((x Nat)) Nat (match x " + cases +
                       "))" + "(prove (= (f z) (s z)))",
                   {}, "test.smt2")
        .verdict("goal");
  };
  CHECK(verdict("((default z) (z (s z)))") == "refuted");
  CHECK(verdict("(case default z) (case z (s z))") == "proved");
}

TEST_CASE("a missing case in a lambda is not the same for all that it could capture") {
  CHECK(Answers(R"((declare-datatype Nat ((z) (s (p Nat))))
(define-fun g ((n Nat)) (=> Nat Nat) (lambda ((x Nat)) (match x ((z n)))))
(prove (forall ((n Nat) (m Nat)) (= (@ (g n) (s z)) (@ (g m) (s z))))))",
                {}, "test.smt2")
            .verdict("goal") == "unsupported: a match with a missing case inside a lambda");
}

TEST_CASE("assertions that contradict each other prove anything") {
  CHECK(Answers("(define-fun c () Int 1) (assert (= c 2)) (prove false)", {}, "test.smt2").verdict("goal") ==
        "proved");
}

TEST_CASE("a proof keeps the guard by which a hypothesis descends") {
  Answers answers(R"(
(define-fun-rec sq ((x Int) (n Int)) Int (ite (<= n 0) x (sq (* x x) (- n 1))))
(prove (forall ((x Int)) (< x (sq 3 6))))
)",
                  {}, "test.smt2");
  CHECK(answers.of("goal", 2'000'000).verdict != prove::Verdict::proved);
}

TEST_CASE("a guarded recursion that unfolds without end is cut short") {
  Answers answers(R"(
(declare-datatype Nat ((z) (s (p Nat))))
(define-funs-rec ((f ((x Nat) (y Nat)) Nat) (g ((x Nat)) Nat))
  ((ite (= x z) (s z) (f x (ite (not (= (p z) y)) y (p z)))) (ite (= x z) z (s (f x (p x))))))
(prove (forall ((x Nat) (y Nat)) (=> (= x y) (not (= (f (s y) (g x)) (p z))))))
)",
                  {}, "test.smt2");
  CHECK(answers.of("goal", 1'000'000).verdict == prove::Verdict::unknown);
}
