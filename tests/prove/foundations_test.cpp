// Theories in which the values of a sort are not what its declaration suggests.
#include <catch2/catch.hpp>

#include "prove/answers.hpp"

using namespace tacit;
using testing::Answers;

namespace {

const std::string numbers = "data Nat = 0 | s(Nat)\nvar x, y, z : Nat\n";

prove::Verdict verdict_of(const std::string& text, bool testing) {
  return Answers(text, {.testing = testing}).of("c", 0.5).verdict;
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

TEST_CASE("assertions that contradict each other prove anything") {
  CHECK(Answers("(define-fun c () Int 1) (assert (= c 2)) (prove false)", {}, "test.smt2").verdict("goal") ==
        "proved");
}
