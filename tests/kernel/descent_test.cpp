// The ways to get an induction wrong. Each test has the sound proof beside the unsound one.
#include "kernel/sketch.hpp"

using namespace tacit;
using kernel::Reason;
using kernel::Step;

namespace {

const std::string not_smaller = "a hypothesis is used at an instance that is not smaller";

struct Numbers : testing::Sketch {
  Numbers()
      : Sketch(R"(
data Nat = 0 | s(Nat)
op P, Q, big, liar : Nat -> Bool
op R : Nat, Nat -> Bool
op plus : Nat, Nat -> Nat
op pred, down, half, twice, evens, odds : Nat -> Nat
op larger : Nat, Nat -> Nat
partial op shrink : Nat -> Nat
partial op missing : Nat -> Nat
var x, y : Nat
rule plus(x, 0) -> x
rule plus(x, s(y)) -> s(plus(x, y))
rule down(x) -> if big(x) then down(pred(x)) else 0
rule liar(x) -> true when Q(x)
rule half(0) -> 0
rule half(s(x)) -> if big(x) then half(x) else s(half(x))
rule twice(0) -> 0
rule twice(s(x)) -> if big(x) then twice(x) else s(s(twice(x)))
rule evens(0) -> 0
rule evens(s(x)) -> s(odds(x))
rule odds(0) -> 0
rule odds(s(x)) -> s(s(evens(x)))
rule larger(x, y) -> if big(x) then x else y
rule shrink(s(x)) -> x
assume p_zero: P(0)
assume p_step: P(x) ==> P(s(x))
assume p_any: P(x)
assume q_any: Q(x)
assume r_any: R(x, y)
assume r_step: R(x, s(y)) ==> R(s(x), y)
)") {
    declare({"x", "y", "z", "w"}, "Nat");
  }

  /// `P(x)` by a split, with the hypothesis at `instance` in the step case.
  std::string induction_with(const std::string& instance) {
    const std::string premise = "-P(" + instance + ")";
    const Id rest = granted(clause({"P(s(y))", premise}), "p_any");
    const std::vector<Id> children = instance == "s(y)" ? std::vector<Id>() : std::vector{rest};
    if (children.empty()) proof.nodes.clear();
    const Id step =
        use(clause({"P(s(y))"}), hypothesis(clause({"P(x)"})), binding({{"x", instance}}), children);
    split(clause({"P(x)"}), "x", {"0", "s(y)"}, {granted(clause({"P(0)"}), "p_zero"), step});
    induct();
    return verdict();
  }
};

}  // namespace

TEST_CASE_METHOD(Numbers, "a hypothesis serves only at a smaller instance") {
  CHECK(induction_with("y") == "accepted");
  CHECK(induction_with("0") == "accepted");
  CHECK(induction_with("s(y)") == not_smaller);
  CHECK(induction_with("s(s(y))") == not_smaller);
  CHECK(induction_with("z") == not_smaller);
  CHECK(induction_with("pred(y)") == not_smaller);
}

TEST_CASE_METHOD(Numbers, "a missing case is not small") {
  CHECK(induction_with("missing(0)") == not_smaller);
}

TEST_CASE_METHOD(Numbers, "a call is small only if every rule of its function shows that") {
  CHECK(induction_with("half(y)") == "accepted");
  CHECK(induction_with("plus(y, 0)") == "accepted");
  CHECK(induction_with("larger(y, 0)") == "accepted");
  CHECK(induction_with("half(s(y))") == not_smaller);
  CHECK(induction_with("plus(y, y)") == not_smaller);
  CHECK(induction_with("plus(y, s(0))") == not_smaller);
  CHECK(induction_with("larger(y, z)") == not_smaller);
  CHECK(induction_with("twice(y)") == not_smaller);
  CHECK(induction_with("evens(y)") == not_smaller);
  CHECK(induction_with("shrink(y)") == not_smaller);
}

TEST_CASE_METHOD(Numbers, "a function that was confined to some calls is of any size at the others") {
  const Symbol half = term("half(0)").head();
  system.admit(half, {system.rules(half)[1]});
  CHECK(induction_with("half(y)") == not_smaller);
}

TEST_CASE_METHOD(Numbers, "the sum of the variables may descend where none of them does") {
  const Clause whole = clause({"R(x, y)"});
  const Clause step = clause({"R(s(z), y)"});
  const bool keeps_z = GENERATE(false, true);
  const Id used = use(step, hypothesis(whole), binding({{"x", "plus(z, y)"}, {"y", keeps_z ? "z" : "0"}}),
                      {granted(step, "r_any")});
  split(whole, "x", {"0", "s(z)"}, {granted(clause({"R(0, y)"}), "r_any"), used});
  induct();
  CHECK(verdict() == (keeps_z ? not_smaller : "accepted"));
}

TEST_CASE_METHOD(Numbers, "a clause is no proof of itself") {
  use(clause({"P(x)"}), hypothesis(clause({"P(x)"})), {});
  SECTION("as an induction") {
    induct();
    CHECK(verdict() == not_smaller);
  }
  SECTION("or without one") { CHECK(verdict() == "a hypothesis is used outside its induction"); }
}

TEST_CASE_METHOD(Numbers, "a hypothesis is not used without its premises") {
  const Clause whole = clause({"P(x)", "-Q(x)"});
  const Clause step = clause({"P(s(y))", "-Q(s(y))"});
  std::vector<Id> children{granted(clause({"-P(y)", "P(s(y))"}), "p_step")};
  const bool shows_premise = GENERATE(true, false);
  if (shows_premise) children.push_back(granted(clause({"Q(y)"}), "q_any"));
  const Id used = use(step, hypothesis(whole), binding({{"x", "y"}}), children);
  split(whole, "x", {"0", "s(y)"}, {granted(clause({"P(0)"}), "p_zero"), used});
  induct();
  CHECK(verdict() == (shows_premise ? "accepted" : "a case is missing, or one too many"));
}

TEST_CASE_METHOD(Numbers, "rewriting there and back is no descent") {
  // P(x) becomes P(plus(x, 0)) by a rule read backwards; the hypothesis then applies at the subterm x.
  const Clause longer = clause({"P(plus(x, 0))"});
  kernel::Equality back = by_rule("plus(x, 0)");
  const Id used = use(longer, hypothesis(clause({"P(x)"})), {}, {granted(longer, "p_any")});
  simplify(clause({"P(x)"}),
           {back,
            {back.to, back.from, Reason::symmetry, {0}},
            {term("P(x)"), longer[0].atom, Reason::congruence, {1}}},
           used);
  induct({"plus(x, 0)"});
  CHECK(verdict() == not_smaller);
}

TEST_CASE_METHOD(Numbers, "a recursive call is smaller only under its guard") {
  const Clause whole = clause({"P(x)"});
  const auto recurse = [&](const Clause& at) {
    return use(at, hypothesis(whole), binding({{"x", "pred(x)"}}), {granted(whole, "p_any")});
  };
  SECTION("in the branch that makes it") {
    cases(whole, "big(x)", recurse(clause({"P(x)", "-big(x)"})), granted(whole, "p_any"));
    induct({"down(x)"});
    CHECK(verdict() == "accepted");
  }
  SECTION("in the other branch") {
    cases(whole, "big(x)", granted(whole, "p_any"), recurse(clause({"P(x)", "big(x)"})));
    induct({"down(x)"});
    CHECK(verdict() == not_smaller);
  }
  SECTION("with no test made") {
    recurse(whole);
    induct({"down(x)"});
    CHECK(verdict() == not_smaller);
  }
  SECTION("with no measure named") {
    cases(whole, "big(x)", recurse(clause({"P(x)", "-big(x)"})), granted(whole, "p_any"));
    induct();
    CHECK(verdict() == not_smaller);
  }
}

TEST_CASE_METHOD(Numbers, "two orders that undo each other do not make an induction") {
  // Each use descends in one variable, and raises the other.
  const Clause whole = clause({"R(x, y)"});
  const auto step = [&](std::string_view at, std::string_view x, std::string_view y) {
    return use(clause({at}), hypothesis(whole), binding({{"x", x}, {"y", y}}),
               {granted(clause({at}), "r_any")});
  };
  const bool raises_x = GENERATE(false, true);
  const Id second = step("R(0, s(w))", raises_x ? "s(w)" : "0", "w");
  const Id at_zero =
      split(clause({"R(0, y)"}), "y", {"0", "s(w)"}, {granted(clause({"R(0, 0)"}), "r_any"), second});
  split(whole, "x", {"0", "s(z)"}, {at_zero, step("R(s(z), y)", "z", "s(y)")});
  induct();
  CHECK(verdict() == (raises_x ? not_smaller : "accepted"));
}

TEST_CASE_METHOD(Numbers, "a variable that is generalised away is no longer known to be smaller") {
  const Clause whole = clause({"P(x)"});
  const Id used = use(clause({"P(y)"}), hypothesis(whole), binding({{"x", "y"}}));
  const Id general = add({.clause = clause({"P(s(y))"}),
                          .step = Step::generalise,
                          .children = {used},
                          .substitution = binding({{"y", "s(y)"}})});
  split(whole, "x", {"0", "s(y)"}, {granted(clause({"P(0)"}), "p_zero"), general});
  induct();
  CHECK(verdict() == not_smaller);
}

TEST_CASE_METHOD(Numbers, "a dropped variable cannot come back as a new one") {
  // y is smaller than x, but the second split would make it any number.
  const Clause whole = clause({"R(x, z)"});
  const Id inner = split(clause({"P(z)"}), "z", {"0", "s(y)"},
                         {granted(clause({"P(0)"}), "p_any"), granted(clause({"P(s(y))"}), "p_any")});
  const Id kept = cases(clause({"R(s(y), z)"}), "P(z)", granted(clause({"R(s(y), z)"}), "r_any"), inner);
  split(whole, "x", {"0", "s(y)"}, {granted(clause({"R(0, z)"}), "r_any"), kept});
  induct();
  CHECK(verdict() == "a pattern's variable is not new");
}

TEST_CASE_METHOD(Numbers, "a conditional rule needs its condition") {
  const Clause at = clause({"liar(x)", "-Q(x)"});
  kernel::Equality step = by_rule("liar(x)");
  const bool shows_condition = GENERATE(true, false);
  if (shows_condition) step.parts = {0};
  simplify(at, {{term("Q(x)"), term("true"), Reason::premise}, step}, trivial(clause({"true"})));
  CHECK(verdict() == (shows_condition ? "accepted" : "an equality does not follow"));
}

TEST_CASE_METHOD(Numbers, "a call is not exchanged for another that has the same value") {
  // From `w = plus(x, s(y))`, the hypothesis at the very same `x` and `y`.
  const auto circle = [&](const Clause& whole, const Substitution& instance) {
    const Clause rest = clause({"P(x)"});
    const Id used = use(rest, hypothesis(whole), instance, {granted(rest, "p_any")});
    return add({.clause = clause({"P(x)", "-=(w, plus(x, s(y)))"}),
                .step = Step::substitute,
                .children = {used},
                .literal = 1,
                .term = term("w")});
  };
  SECTION("by way of a generalisation") {
    const Clause whole = clause({"P(x)", "-=(plus(x, y), plus(x, s(y)))"});
    add({.clause = whole,
         .step = Step::generalise,
         .children = {circle(whole, {})},
         .substitution = binding({{"w", "plus(x, y)"}})});
    induct({"plus(x, y)"});
  }
  SECTION("by way of a measure that is a variable") {
    circle(clause({"P(x)", "-=(w, plus(x, s(y)))"}), binding({{"w", "plus(x, y)"}}));
    induct({"w"});
  }
  CHECK(verdict() == not_smaller);
}
