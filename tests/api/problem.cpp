// The C++ interface, and through it the writing of proofs.
#include <catch2/catch.hpp>
#include <future>

#include "api/tacit/tacit.hpp"

namespace {

using Catch::Contains;

tacit::Problem numbers_with(const std::string& goals) {
  return tacit::Problem::from_text("test.spec",
                                   "data Nat = 0 | s(Nat)\nop + : Nat, Nat -> Nat\nvar x, y : Nat\n"
                                   "rule 0 + y -> y\nrule s(x) + y -> s(x + y)\n" +
                                       goals,
                                   {.timeout_seconds = 600});
}

}  // namespace

TEST_CASE("a problem gives its goals, their proofs and their counterexamples") {
  const tacit::Problem problem = numbers_with(
      "lemma unit: x + 0 = x\neval 1\nconjecture twice: x + 0 + 0 = x\nconjecture wrong: x + x = x");
  CHECK(problem.goals() == std::vector<std::string>{"unit", "twice", "wrong"});
  auto other_thread = std::async(std::launch::async, [&] { return problem.prove("wrong"); });

  const tacit::Result proved = problem.prove("twice");
  CHECK(proved.verdict == tacit::Verdict::proved);
  CHECK(proved.lemmas == std::vector<std::string>{"x + 0 = x"});
  CHECK_THAT(proved.proof,
             Contains("By induction on x") && Contains("by the induction hypothesis") && Contains("by unit"));

  const tacit::Result refuted = other_thread.get();
  CHECK(refuted.verdict == tacit::Verdict::refuted);
  CHECK(refuted.counterexample == std::vector<std::pair<std::string, std::string>>{{"x", "1"}});
}

TEST_CASE("faults reach the caller as exceptions") {
  CHECK_THROWS_WITH(numbers_with("conjecture c: x + z = x"), Contains("test.spec:6:19: error:"));
  CHECK_THROWS_AS(tacit::Problem::from_file("no such file.spec", {}), tacit::BadInput);
  CHECK_THROWS_AS(numbers_with("").prove("c"), std::invalid_argument);
  const tacit::Problem looping =
      numbers_with("op f : Nat -> Nat\nrule f(x) -> s(f(x))\nconjecture c: f(0) = 0");
  CHECK_THROWS_AS(looping.prove("c"), tacit::BadInput);
}
