// Induction on integers and non-linear arithmetic. Beside each law stands a near miss that must not be
// proved.
#include <catch2/catch.hpp>

#include "prove/answers.hpp"

using namespace tacit;

namespace {

std::string integer_verdict(const std::string& text) {
  return testing::Answers(text, {}, "test.smt2").verdict("goal");
}

bool is_proved_soon(const std::string& text) {
  const auto theory = testing::read(text, "test.smt2");
  prove::Prover prover(theory, {.testing = false});
  Budget budget({.seconds = 600});
  bool is_proved = false;
  budget.within(300'000, [&] { is_proved = prover.answer(0, budget).verdict == prove::Verdict::proved; });
  return is_proved;
}

const std::string power = "(define-fun-rec p ((b Int) (e Int)) Int (ite (<= e 0) 1 (* b (p b (- e 1)))))\n";

}  // namespace

TEST_CASE("an induction on integers goes both ways from a point") {
  const std::string level = "(declare-fun g (Int) Int)\n(assert (forall ((k Int)) (= (g (+ k 1)) (g k))))\n";
  CHECK(integer_verdict(level + "(prove (forall ((k Int)) (= (g k) (g 700))))") == "proved");
  CHECK_FALSE(is_proved_soon(level + "(prove (forall ((k Int)) (= (g k) 700)))"));
}

TEST_CASE("a far bound is moved to where the claim starts to hold") {
  CHECK(integer_verdict(power +
                        "(prove (forall ((e Int)) (=> (>= e 5000) (= (p 6 e) (* (p 2 e) (p 3 e))))))") ==
        "proved");
}

TEST_CASE("a recurrence has its closed form") {
  const std::string twice =
      power + "(define-fun-rec a ((n Int)) Int (ite (<= n 0) 0 (+ (* 3 (a (- n 1))) (p 3 n))))\n";
  CHECK(integer_verdict(twice + "(prove (forall ((n Int)) (=> (>= n 0) (= (a n) (* n (p 3 n))))))") ==
        "proved");
  CHECK_FALSE(is_proved_soon(twice + "(prove (forall ((n Int)) (= (a n) (* n (p 3 n)))))"));
}

TEST_CASE("products are monotone, and quotients are unique") {
  const auto law = [](const std::string& formula) {
    return "(prove (forall ((x Int) (y Int) (d Int)) " + formula + "))";
  };
  CHECK(integer_verdict(law("(=> (and (<= 0 x) (< x y)) (< (* x x) (* y y)))")) == "proved");
  CHECK_FALSE(is_proved_soon(law("(=> (< x y) (< (* x x) (* y y)))")));
  CHECK(integer_verdict(law("(=> (< 0 d) (= (div (+ x (* y d)) d) (+ y (div x d))))")) == "proved");
  CHECK_FALSE(is_proved_soon(law("(= (div (+ x (* y d)) d) (+ y (div x d)))")));
  CHECK(integer_verdict(law("(=> (and (= (mod x 7) 0) (= d (+ (* 14 y) (* 3 x)))) (= (mod d 7) 0))")) ==
        "proved");
}

TEST_CASE("an axiom gives its witness at a constant of the goal") {
  CHECK(integer_verdict("(declare-sort U 0)(declare-fun r (U U) Bool)(declare-const c U)"
                        "(assert (forall ((a U)) (exists ((b U)) (r a b))))"
                        "(assert (forall ((b U)) (not (r c b))))(check-sat)") == "proved");
}

TEST_CASE("a nested recursion ends, and has its value") {
  CHECK(integer_verdict("(define-fun-rec f ((k Int)) Int (ite (> k 50) (- k 3) (f (f (+ k 4)))))\n"
                        "(prove (forall ((k Int)) (=> (<= k 50) (= (f k) 48))))") == "proved");
}

TEST_CASE("a sum of polynomials has a closed form, which the goal need not show") {
  const std::string sums =
      "(define-fun-rec t ((n Int) (a Int)) Int (ite (<= n 0) a (t (- n 1) (+ a n))))\n"
      "(define-fun-rec c ((n Int) (a Int)) Int (ite (<= n 0) a (c (- n 1) (+ a (* n n n)))))\n";
  const std::string law = "(= (c n n) (+ n (* (t n 0) (- (t n n) n))))";
  const std::string goal = sums + "(prove (forall ((n Int)) (=> (>= n 0) " + law + ")))";
  testing::Answers answers(goal, {}, "test.smt2");
  REQUIRE(answers.verdict("goal") == "proved");
  const auto is_of_cubes = [](const std::string& lemma) {
    return lemma.find("(* 4 (c ") != std::string::npos;
  };
  CHECK(std::ranges::any_of(answers.lemmas("goal"), is_of_cubes));
  CHECK(integer_verdict(sums + "(prove (forall ((n Int)) (= (* 2 (t n 0)) (* n (+ n 1)))))") == "refuted");
}

TEST_CASE("a quotient that leaves no remainder is a polynomial") {
  const auto law = [](const std::string& half) {
    return "(prove (forall ((n Int)) (= (* 4 (div " + half + " 2) (div " + half + " 2)) (* " + half + " " +
           half + "))))";
  };
  CHECK(integer_verdict(law("(* n (+ n 1))")) == "proved");
  CHECK_FALSE(is_proved_soon(law("(* n (+ n 2))")));
}

TEST_CASE("a loop is solved in terms of the goal's other loops, by the parity of its counter") {
  const std::string loop =
      power + "(define-fun-rec a ((n Int) (y Int)) Int (ite (<= n 0) y (+ n (* 3 (a (- n 1) y)))))\n";
  const auto claim = [&](const std::string& odd_factor) {
    return loop +
           "(prove (forall ((n Int)) (=> (>= n 0) (= (+ (* 4 (a n n)) (* 2 n) 3)"
           " (* (+ (* 4 n) 3) (p 9 (div n 2)) (ite (= (mod n 2) 0) 1 " +
           odd_factor + "))))))";
  };
  CHECK(testing::Answers(claim("3"), {}, "test.smt2").of("goal", 2'000'000).verdict ==
        prove::Verdict::proved);
  CHECK(integer_verdict(claim("4")) == "refuted");
}

TEST_CASE("a loop may be linear up to a period") {
  const std::string loop =
      "(define-fun-rec a ((n Int) (y Int)) Int (ite (<= n 0) y (+ (a (- n 1) y) 1 (mod (div (a (- n 1) y) 2) "
      "2))))\n";
  const auto claim = [&](const std::string& formula) {
    return loop + "(prove (forall ((n Int)) (=> (>= n 0) " + formula + ")))";
  };
  CHECK(integer_verdict(claim("(= (div (a n 0) 4) (div n 3))")) == "proved");
  CHECK(integer_verdict(claim("(= (div (a n 0) 4) (div n 4))")) == "refuted");
}

TEST_CASE("the numbers in a wrapped result are arithmetic") {
  const std::string signed_numbers = R"(
data Nat = 0 | s(Nat)
data Signed = plus(Nat) | minus(Nat)
op add, mul : Nat, Nat -> Nat
op diff : Nat, Nat -> Signed
op scale : Nat, Signed -> Signed
op negative : Nat -> Signed
var k, m, n : Nat
rule add(0, n) -> n
rule add(s(m), n) -> s(add(m, n))
rule mul(0, n) -> 0
rule mul(s(m), n) -> add(n, mul(m, n))
rule diff(m, 0) -> plus(m)
rule diff(0, s(n)) -> minus(n)
rule diff(s(m), s(n)) -> diff(m, n)
rule negative(0) -> plus(0)
rule negative(s(n)) -> minus(n)
rule scale(k, plus(n)) -> plus(mul(k, n))
rule scale(k, minus(n)) -> negative(mul(k, s(n)))
conjecture distributes: scale(k, diff(m, n)) = diff(mul(k, m), mul(k, n))
conjecture swapped: scale(k, diff(m, n)) = diff(mul(k, n), mul(k, m))
)";
  testing::Answers answers(signed_numbers);
  CHECK(answers.of("distributes", 1'500'000).verdict == prove::Verdict::proved);
  CHECK(answers.verdict("swapped") == "refuted");
}

TEST_CASE("remainders by a variable are equal where their dividends differ by a multiple") {
  const auto law = [](const std::string& formula) {
    return power +
           "(define-fun-rec r ((b Int) (e Int) (d Int)) Int (ite (<= e 0) (mod 1 d) (mod (* b (r b (- e 1) "
           "d)) d)))\n"
           "(prove (forall ((x Int) (y Int) (d Int)) (=> (> d 0) " +
           formula + ")))";
  };
  CHECK(is_proved_soon(law("(= (mod (* (mod x d) (mod y d)) d) (mod (* x y) d))")));
  CHECK_FALSE(is_proved_soon(law("(= (* (mod x d) (mod y d)) (mod (* x y) d))")));
  CHECK(is_proved_soon(law("(=> (and (> y 0) (= (mod y d) 0)) (= (mod (mod x y) d) (mod x d)))")));
  CHECK_FALSE(is_proved_soon(law("(=> (> y 0) (= (mod (mod x y) d) (mod x d)))")));
  CHECK(integer_verdict(law("(= (r x y d) (mod (p x y) d))")) == "proved");
}

TEST_CASE("loops with accumulators meet their specifications") {
  testing::Answers answers(R"(
op fib : Int -> Int
op walk : Int, Int, Int -> Int
op root, gcd : Int, Int -> Int
var a, b, n : Int
rule fib(n) -> if n <= 0 then 0 else if n = 1 then 1 else fib(n - 1) + fib(n - 2)
rule walk(n, a, b) -> if n <= 0 then a else walk(n - 1, b, a + b)
rule root(n, a) -> if a < 0 or n < (a + 1) * (a + 1) then a else root(n, a + 1)
rule gcd(a, b) -> if b <= 0 then a else gcd(b, a mod b)
conjecture walks: walk(n, 0, 1) = fib(n)
conjecture walks_from_one: walk(n, 1, 1) = fib(n + 1)
conjecture roots: n >= 0 ==> root(n, 0) * root(n, 0) <= n and n < (root(n, 0) + 1) * (root(n, 0) + 1)
conjecture roots_from_two: n >= 0 ==> root(n, 2) * root(n, 2) <= n
conjecture divides: a > 0 and b >= 0 ==> a mod gcd(a, b) = 0 and b mod gcd(a, b) = 0
conjecture divides_the_next: a > 0 and b >= 0 ==> a mod gcd(a, b) = 0 and (b + 1) mod gcd(a, b) = 0
)");
  for (const std::string name : {"walks", "roots", "divides"}) CHECK(answers.verdict(name) == "proved");
  for (const std::string name : {"walks_from_one", "roots_from_two", "divides_the_next"})
    CHECK(answers.verdict(name) == "refuted");
}

TEST_CASE("a call at a small numeral is not multiplied out before lemmas can meet it") {
  CHECK(integer_verdict(
            power + "(prove (forall ((a Int) (b Int)) (=> (> (+ a b) 0) (> (p (+ a b) 4) 0))))") == "proved");
  testing::Answers cubes(
      "(define-fun-rec f ((n Int) (a Int)) Int (ite (<= n 0) a (f (- n 1) (+ (* a a a) a 1))))\n"
      "(prove (forall ((a Int) (b Int)) (=> (= a b) (= (f 4 a) (f 4 b)))))",
      {}, "test.smt2");
  CHECK(cubes.of("goal", 50'000).verdict == prove::Verdict::proved);
}
