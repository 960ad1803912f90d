#include <catch2/catch.hpp>

#include "refute/refuter.hpp"
#include "refute/tester.hpp"
#include "rewrite/plain.hpp"
#include "support/read.hpp"

namespace tacit::refute {
namespace {

using testing::Workbench;

const std::string definitions = R"(
data Nat = 0 | s(Nat)
data Z = zero | up(Z) | down(Z)
data List(a) = nil | cons(a, List(a))
op <= : Nat, Nat -> Bool
op len : List(a) -> Nat
op sorted : List(Nat) -> Bool
op pick : Nat, Nat -> Nat
partial op head : List(Nat) -> Nat
var x, y, v, w : Nat
var z : Z
var a1, a2 : a
var us : List(a)
var xs, ys : List(Nat)
rule up(down(z)) -> z
rule down(up(z)) -> z
rule 0 <= y -> true
rule s(x) <= 0 -> false
rule s(x) <= s(y) -> x <= y
rule len(nil) -> 0
rule len(cons(a1, us)) -> s(len(us))
rule sorted(nil) -> true
rule sorted(cons(x, nil)) -> true
rule sorted(cons(x, cons(y, xs))) -> s(x) <= y and sorted(cons(y, xs))
rule head(cons(x, xs)) -> x
rule pick(0, y) -> 0
rule pick(x, 0) -> 1
)";

std::string shown(const Workbench& bench, const std::optional<Counterexample>& found) {
  if (!found) return "none";
  std::string text;
  for (const Term value : found->values) text += (text.empty() ? "" : "; ") + bench.show(value);
  return text;
}

/// In many slices, as the prover's schedule does.
std::string refuted(const std::string& text, const std::string& path = "test.spec") {
  Workbench bench(text, path);
  Refuter refuter(bench.system, *bench.store, bench.budget, bench.theory->goals.back());
  std::optional<Counterexample> found;
  for (int slice = 0; slice < 500 && !found && !refuter.exhausted(); ++slice) found = refuter.run(2000);
  return shown(bench, found);
}

bool fails_test(const std::string& formula, Unspecified unspecified) {
  Workbench bench(definitions + "conjecture c: " + formula);
  eval::Evaluator evaluator(bench.system, *bench.store, bench.budget);
  const Clause clause = clausify({{bench.goal("c").term, true}}).front();
  return Tester(evaluator).test(clause, Effort::low, unspecified).counterexample.has_value();
}

}  // namespace

TEST_CASE("A false goal gets its smallest counterexample, and no other goal gets one") {
  const auto [formula, values] = GENERATE(table<std::string, std::string>({
      {"x <= 300", "301"},
      {"a1 = a2", "@0; @1"},
      {"up(z) != zero", "down(zero)"},
      {"sorted(xs) ==> len(xs) <= 3", "cons(0, cons(1, cons(2, cons(3, nil))))"},
      {"cons(head(xs), nil) = xs", "nil"},
      {"head(nil) = 0", "none"},
      {"head(nil) != 0", "none"},
      {"pick(0, 0) = 1", "none"},
      {"pick(0, 0) = 0", "none"},
      {"up(down(z)) = z", "none"},
      {"x <= y and y <= v ==> x <= v", "none"},
  }));
  INFO(formula);
  CHECK(refuted(definitions + "conjecture c: " + formula) == values);
}

TEST_CASE("Integers and functions have values too") {
  CHECK(refuted("(prove (forall ((n Int)) (< n 100000)))", "t.smt2") == "100000");
  CHECK(refuted("(prove (forall ((n Int)) (= (div n 0) 0)))", "t.smt2") == "none");
  CHECK_THAT(refuted("(prove (forall ((f (=> Int Int))) (= (@ f 1) (@ f 2))))", "t.smt2"),
             Catch::Contains("lambda"));
}

TEST_CASE("Axioms hold a refutation back until they are trusted") {
  Workbench bench("(assert (forall ((n Int)) (<= n (+ n 1)))) (prove (forall ((n Int)) (distinct n 2)))",
                  "t.smt2");
  Refuter refuter(bench.system, *bench.store, bench.budget, bench.theory->goals.back());
  CHECK_FALSE(refuter.run(10'000).has_value());
  CHECK(refuter.awaits_axioms());
  refuter.trust_axioms();
  CHECK(shown(bench, refuter.run(1)) == "2");
}

TEST_CASE("Values from elsewhere are confirmed and shrunk") {
  Workbench bench(definitions + "conjecture c: x <= 5\neval 4\neval 40");
  const Goal& goal = bench.goal("c");
  Refuter refuter(bench.system, *bench.store, bench.budget, goal);
  CHECK(shown(bench, refuter.confirm({goal.variables[0], bench.theory->goals[1].term})) == "none");
  CHECK(shown(bench, refuter.confirm({goal.variables[0], bench.theory->goals[2].term})) == "6");
}

TEST_CASE("A quick test gets past premises") {
  CHECK(fails_test("s(x) <= y and s(y) <= v and s(v) <= w ==> w <= 3", Unspecified::passes));
  CHECK(fails_test("len(xs) = len(ys) and sorted(xs) and sorted(ys) ==> xs = ys", Unspecified::passes));
  CHECK_FALSE(fails_test("x <= y and y <= v and v <= w ==> x <= w", Unspecified::passes));
}

TEST_CASE("A candidate may not count on an unspecified value") {
  CHECK_FALSE(fails_test("xs = nil ==> head(xs) = x", Unspecified::passes));
  CHECK(fails_test("xs = nil ==> head(xs) = x", Unspecified::fails));
  CHECK_FALSE(fails_test("head(xs) <= x or x <= head(xs)", Unspecified::fails));
}

TEST_CASE("Rows satisfy their literals") {
  Workbench bench(definitions + "conjecture c: sorted(xs) and len(xs) = len(ys) and 2 <= len(ys)");
  eval::Evaluator evaluator(bench.system, *bench.store, bench.budget);
  rewrite::PlainRewriter rewriter(bench.system, *bench.store, bench.budget);
  const Term formula = bench.goal("c").term;
  const std::vector<Substitution> rows = Tester(evaluator).satisfy({{formula, true}}, 30);
  CHECK(rows.size() == 30);
  for (const Substitution& row : rows) {
    CHECK(rewriter.normal_form(row.apply(*bench.store, formula)).is(Builtin::true_));
  }
}

}  // namespace tacit::refute
