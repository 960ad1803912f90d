#include <catch2/catch.hpp>

#include "eval/domains.hpp"
#include "eval/machine.hpp"
#include "eval/read_back.hpp"
#include "eval/samples.hpp"
#include "rewrite/plain.hpp"
#include "support/read.hpp"
#include "term/traversal.hpp"

namespace tacit::eval {
namespace {

using testing::Workbench;

/// By the code that `tacit eval` runs.
std::optional<Term> evaluate_once(const System& system, TermStore& store, Budget& budget, Term ground) {
  Program program(system, store, budget);
  Machine machine(program, nullptr, Recursion::modulo_cons);
  const Term value = read_back(program, machine.evaluate(ground), ground.sort());
  return value ? std::optional(value) : std::nullopt;
}

const std::string definitions = R"(
data Nat = 0 | s(Nat)
data Z = zero | up(Z) | down(Z)
data List(a) = nil | cons(a, List(a))
op +, *, max : Nat, Nat -> Nat
op <=, same : Nat, Nat -> Bool
op even : Nat -> Bool
op power, fact : Nat -> Nat
op neg : Z -> Z
op ++ : List(a), List(a) -> List(a)
op insert : Nat, List(Nat) -> List(Nat)
partial op head : List(a) -> a
var x, y : Nat
var z : Z
var u : a
var us, vs : List(a)
var xs : List(Nat)
rule up(down(z)) -> z
rule down(up(z)) -> z
rule neg(zero) -> zero
rule neg(up(z)) -> down(neg(z))
rule neg(down(z)) -> up(neg(z))
rule 0 + y -> y
rule s(x) + y -> s(x + y)
rule 0 * y -> 0
rule s(x) * y -> y + x * y
rule 0 <= y -> true
rule s(x) <= 0 -> false
rule s(x) <= s(y) -> x <= y
rule max(x, y) -> y when x <= y
rule max(x, y) -> x when not x <= y
rule same(x, x) -> true
rule same(x, y) -> false when x != y
rule even(0) -> true
rule even(1) -> false
rule even(s(s(x))) -> even(x)
rule power(0) -> 1
rule power(s(x)) -> if even(power(x)) then max(power(x), 3) else s(power(x))
rule fact(0) -> 1
rule fact(s(x)) -> s(x) * fact(x)
rule nil ++ vs -> vs
rule cons(u, us) ++ vs -> cons(u, us ++ vs)
rule insert(x, nil) -> cons(x, nil)
rule insert(x, cons(y, xs)) -> if x <= y then cons(x, cons(y, xs)) else cons(y, insert(x, xs))
rule head(cons(u, us)) -> u
)";

const std::string integers_and_functions = R"(
(define-fun-rec pow ((b Int) (n Int)) Int (ite (<= n 0) 1 (* b (pow b (- n 1)))))
(define-fun adder ((n Int)) (=> Int Int) (lambda ((m Int)) (+ n m)))
(prove (forall ((f (=> Int Int)) (a Int) (b Int))
  (=> (distinct b 0)
      (<= (+ (@ f a) (div (pow a 70) b) (mod a b) (div a b)) (* (@ (adder a) b) (@ f (mod (pow b 40) 3)))))))
)";

std::string evaluated(const std::string& term) {
  Workbench bench(definitions + "eval " + term);
  const std::optional<Term> value =
      Evaluator(bench.system, *bench.store, bench.budget).evaluate(bench.theory->goals.back().term);
  CHECK((evaluate_once(bench.system, *bench.store, bench.budget, bench.theory->goals.back().term) == value));
  return value ? bench.show(*value) : "unspecified";
}

std::string rewritten(const std::string& term) {
  Workbench bench(definitions + "eval " + term);
  rewrite::PlainRewriter rewriter(bench.system, *bench.store, bench.budget);
  const Term result = rewriter.normal_form(bench.theory->goals.back().term);
  return rewriter.is_value(result) ? bench.show(result) : "unspecified";
}

/// Holds the evaluator and a table of samples against the plain rewriter, on every part of the last goal.
void check_agreement(Workbench& bench) {
  constexpr std::size_t rows = 60;
  const Goal& goal = bench.theory->goals.back();
  Evaluator evaluator(bench.system, *bench.store, bench.budget);
  rewrite::PlainRewriter rewriter(bench.system, *bench.store, bench.budget);
  Samples samples(evaluator, rows, 1);
  std::size_t compared = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    Substitution values;
    for (const Term variable : goal.variables) {
      values.bind(variable, samples.term_of(samples.values(variable)[row], variable.sort()));
    }
    walk(goal.term, [&](Term part) {
      const Term ground = values.apply(*bench.store, part);
      const Term normal = rewriter.normal_form(ground);
      const Term expected = rewriter.is_value(normal) ? normal : Term();
      INFO(bench.show(ground));
      REQUIRE((evaluator.evaluate(ground).value_or(Term()) == expected));
      REQUIRE((evaluate_once(bench.system, *bench.store, bench.budget, ground).value_or(Term()) == expected));
      REQUIRE((samples.term_of(samples.values(part)[row], part.sort()) == expected));
      compared += expected ? 1 : 0;
      return true;
    });
  }
  CHECK(compared > 10 * rows);
}

}  // namespace

TEST_CASE("Both evaluators give the worked values") {
  const auto [term, value] = GENERATE(table<std::string, std::string>({
      {"2 * 3 + max(4, 1)", "10"},
      {"same(2, 1 + 1) and not same(2, 3)", "true"},
      {"up(neg(up(up(zero))))", "down(zero)"},
      {"head(nil) = 0", "unspecified"},
      {"s(head(nil))", "unspecified"},
      {"0 * head(nil)", "0"},
      {"s(head(nil)) = 0", "false"},
      {"up(head(nil)) = zero", "unspecified"},
      {"true or head(nil)", "true"},
      {"head(nil) or true", "unspecified"},
  }));
  INFO(term);
  CHECK(evaluated(term) == value);
  CHECK(rewritten(term) == value);
}

TEST_CASE("The evaluator and samples agree with the plain rewriter") {
  Workbench data(definitions +
                 "conjecture all: insert(max(x, y), xs ++ cons(head(xs), nil)) = insert(x * y, xs) or "
                 "same(power(x), y) ==> neg(up(z)) = down(z) and us ++ vs = vs ++ us");
  check_agreement(data);
  Workbench numbers(integers_and_functions, "test.smt2");
  check_agreement(numbers);
}

TEST_CASE("Equations rewrite the instances that their ordering makes smaller") {
  struct BySizeThenFromTheLeft : Ordering {
    [[nodiscard]] bool greater(Term s, Term t) const override {
      if (s.size() != t.size()) return s.size() > t.size();
      if (s.head() != t.head()) return s.head() > t.head();
      for (std::size_t i = 0; i < s.arity(); ++i) {
        if (s[i] != t[i]) return greater(s[i], t[i]);
      }
      return false;
    }
    [[nodiscard]] std::string describe() const override { return "kbo"; }
  };
  Workbench bench(R"(
data Colour = red | green | blue
data Bag = empty | put(Colour, Bag)
var c, d : Colour
var b, g : Bag
equation put(c, put(d, b)) = put(d, put(c, b))
eval put(blue, put(red, put(green, empty)))
conjecture all: put(c, put(d, put(red, b))) = put(d, put(blue, put(c, g)))
)");
  const Term bag = bench.theory->goals[0].term;
  CHECK_FALSE(rewrite::PlainRewriter(bench.system, *bench.store, bench.budget).is_value(bag));
  bench.system.set_equations(bench.theory->equations(), std::make_shared<BySizeThenFromTheLeft>());
  CHECK(bench.show(rewrite::PlainRewriter(bench.system, *bench.store, bench.budget).normal_form(bag)) ==
        "put(red, put(green, put(blue, empty)))");
  check_agreement(bench);
}

TEST_CASE("A repeated subterm is computed once") { CHECK(evaluated("power(200)") == "4"); }

TEST_CASE("Values may be a million deep") {
  CHECK(evaluated("even(1001 * 1001 + 1)") == "true");
  CHECK(evaluated("1000 * 1000 = s(999 * 1001)") == "true");
  CHECK(rewritten("even(50000 + 1)") == "false");
}

TEST_CASE("Long integers outlive the collections of the heap") {
  Workbench bench(R"(
(declare-datatype L ((nil) (cons (head Int) (tail L))))
(define-fun-rec steps ((x Int) (n Int)) L (ite (<= n 0) nil (cons x (steps (- 1 x n) (- n 1)))))
(define-fun-rec sum ((l L)) Int (match l ((nil 0) ((cons x r) (+ x (sum r))))))
(prove (= (sum (steps 340282366920938463463374607431768211456 40001)) 0))
)",
                  "test.smt2");
  const Term sum = bench.theory->goals.back().term[0];
  Integer x = sum[0][0].integer();
  Integer expected;
  for (std::int64_t n = 40'001; n > 0; x = Integer(1) - x - n--) expected = expected + x;
  CHECK((evaluate_once(bench.system, *bench.store, bench.budget, sum) == bench.store->integer(expected)));
  Evaluator evaluator(bench.system, *bench.store, bench.budget);
  CHECK((evaluator.evaluate(sum) == bench.store->integer(expected)));
  CHECK((evaluator.evaluate(bench.store->equal(sum, bench.store->integer(expected))) ==
         bench.store->truth(true)));
  CHECK((evaluator.evaluate(bench.store->equal(sum, bench.store->integer(-expected))) ==
         bench.store->truth(false)));
}

TEST_CASE("A result that is filled in from the top outlives the collections of the heap") {
  // The open field changes from cell to cell, and the chain passes through a second function. Each `waste`
  // leaves garbage between the cells.
  Workbench bench(R"(
data Nat = 0 | s(Nat)
data T = stop | one(T) | left(T, Nat) | wide(Int, Nat, T, Int, Nat)
op waste : Int -> Nat
op build, other : Int, Int, Int, Int -> T
op weigh : T, Int -> Int
var n, a, b, c : Int
var x, y : Nat
var t : T
rule waste(n) -> if n <= 0 then 0 else s(waste(n - 1))
rule build(n, a, b, c) ->
  if n <= 0 then stop
  else if mod(n, 3) = 0 then left(build(n - 1, b, c, a), waste(9))
  else if mod(n, 3) = 1 then wide(a, waste(2), build(n - 1, b, c, a), n, waste(3))
  else other(n, a, b, c)
rule other(n, a, b, c) -> if mod(n, 2) = 0 then one(other(n - 3, a, b, c)) else build(n - 1, b, c, a)
rule weigh(stop, n) -> n
rule weigh(one(t), n) -> weigh(t, n + 1)
rule weigh(left(t, x), n) -> weigh(t, if x = waste(9) then n + 2 else 0)
rule weigh(wide(a, x, t, b, y), n) -> weigh(t, if s(x) = y then n + a * b else 0)
eval weigh(build(150000, 3, 5, 7), 0)
)");
  std::int64_t expected = 0;
  std::array<std::int64_t, 3> turning{3, 5, 7};
  for (std::int64_t n = 150'000; n > 0; --n) {
    if (n % 6 == 2) {
      ++expected;
      n -= 3;
    }
    expected += n <= 0 ? 0 : n % 3 == 0 ? 2 : n % 3 == 1 ? turning[0] * n : 0;
    turning = {turning[1], turning[2], turning[0]};
  }
  const Term call = bench.theory->goals.back().term;
  CHECK((evaluate_once(bench.system, *bench.store, bench.budget, call) == bench.store->integer(expected)));
  CHECK(
      (Evaluator(bench.system, *bench.store, bench.budget).evaluate(call) == bench.store->integer(expected)));
}

TEST_CASE("The way back from a deep recursion is paid for") {
  Workbench bench(R"(
(define-fun-rec down ((n Int)) Int (ite (<= n 0) 0 (down (- n 1))))
(define-fun-rec back ((n Int)) Int (ite (<= n 0) 0 (+ 1 (back (- n 1)))))
(prove (= (down 400000) (back 400000)))
)",
                  "test.smt2");
  const auto cost = [&](Term call) {
    const std::uint64_t start = bench.budget.spent();
    Evaluator(bench.system, *bench.store, bench.budget).evaluate(call);
    return bench.budget.spent() - start;
  };
  const Term calls = bench.theory->goals.back().term;
  CHECK(cost(calls[1]) > cost(calls[0]) + 10'000);
}

TEST_CASE("The budget ends an evaluation, and the evaluator can be used again") {
  Workbench bench(definitions + "eval fact(4)\neval fact(20)");
  Evaluator evaluator(bench.system, *bench.store, bench.budget);
  CHECK_FALSE(bench.budget.within(50'000, [&] { evaluator.evaluate(bench.theory->goals[1].term); }));
  CHECK(bench.show(evaluator.evaluate(bench.theory->goals[0].term).value_or(Term())) == "24");
}

TEST_CASE("Samples give up on a costly row") {
  Workbench bench(definitions + "conjecture c: fact(x * 30) = 1");
  const Goal& goal = bench.goal("c");
  Evaluator evaluator(bench.system, *bench.store, bench.budget);
  Samples samples(evaluator, 32, 0);
  for (std::size_t row = 0; row < samples.rows(); ++row) {
    const Term x = samples.term_of(samples.values(goal.variables[0])[row], goal.variables[0].sort());
    CHECK(samples.values(goal.term)[row] == (x.arity() == 0 ? ValueId::true_ : ValueId::unknown));
  }
}

}  // namespace tacit::eval
