#include "ground/reducibility.hpp"

#include <catch2/catch.hpp>
#include <map>
#include <random>
#include <set>

#include "kernel/cover.hpp"
#include "support/read.hpp"

namespace tacit::ground {
namespace {

using testing::Workbench;

const std::string parity = R"(
sort Bit
op 0 : Bit
op s : Bit -> Bit
op + : Bit, Bit -> Bit
var x, y : Bit
rule s(s(0)) -> 0
rule x + 0 -> x
rule x + s(0) -> s(x)
reducible twice: s(s(x))
reducible once: s(x)
reducible sum: x + y
)";

Reducibility decided(Workbench& bench, std::string_view goal) {
  return Analysis(bench.system, *bench.store, bench.budget).decide(bench.goal(goal).term, 10);
}

/// Whether the kernel accepts each split and each leaf.
bool is_certified(Workbench& bench, const SplitTree& tree) {
  if (tree.kind != SplitTree::Kind::split) {
    return tree.kind != SplitTree::Kind::open &&
           kernel::is_reducible(*bench.store, bench.system, tree.term, {}, bench.budget);
  }
  return kernel::covers_normal_forms(*bench.store, bench.system, tree.patterns, bench.budget) &&
         std::ranges::all_of(tree.children,
                             [&](const SplitTree& child) { return is_certified(bench, child); });
}

std::string random_pattern(std::mt19937& random, int depth, int& variables, bool is_root = false) {
  const auto below = [&] { return random_pattern(random, depth - 1, variables); };
  switch (depth == 0 ? random() % 3 : is_root ? 3 + random() % 3 : random() % 6) {
    case 0: return "a";
    case 1:
    case 2: return "x" + std::to_string(variables++);
    case 3: return "f(" + below() + ")";
    case 4: return "g(" + below() + ")";
    default: {
      const std::string left = below();
      return "h(" + left + ", " + below() + ")";
    }
  }
}

bool has_redex(const System& system, Term term) {
  const auto matches = [&](const Rule& rule) {
    Substitution instance;
    return match(rule.lhs, term, instance);
  };
  return std::ranges::any_of(system.rules(term.head()), matches) ||
         std::ranges::any_of(term.arguments(), [&](Term argument) { return has_redex(system, argument); });
}

/// Up to depth 3, as far as there are no more than a few dozen.
std::set<Term> ground_normal_forms(Workbench& bench, Sort sort) {
  std::set<Term> all;
  for (int round = 0; round < 4; ++round) {
    const std::set<Term> known = all;
    const auto add = [&](Symbol head, std::initializer_list<Term> arguments) {
      if (head.arity() != arguments.size() || all.size() >= 40) return;
      const Term term = bench.store->make(head, sort, arguments);
      if (!has_redex(bench.system, term)) all.insert(term);
    };
    for (const Symbol head : bench.system.symbols()) {
      add(head, {});
      for (const Term first : known) {
        add(head, {first});
        for (const Term second : known) add(head, {first, second});
      }
    }
  }
  return all;
}

bool has_irreducible_instance(Workbench& bench, Term term, const std::set<Term>& values) {
  if (has_redex(bench.system, term)) return false;
  const std::vector<Term> variables = variables_of(term);
  return variables.empty() || std::ranges::any_of(values, [&](Term value) {
           return has_irreducible_instance(bench, Substitution(variables[0], value).apply(*bench.store, term),
                                           values);
         });
}

}  // namespace

TEST_CASE("a sort without constructors splits into its normal forms") {
  Workbench bench(parity);
  std::uint32_t next = 0;
  const auto patterns =
      Analysis(bench.system, *bench.store, bench.budget).patterns(bench.goal("sum").term.sort(), next);
  REQUIRE(patterns);
  REQUIRE(patterns->size() == 2);
  CHECK(patterns->at(0).arity() == 0);
  CHECK(patterns->at(1)[0] == patterns->at(0));
  CHECK(kernel::covers_normal_forms(*bench.store, bench.system, *patterns, bench.budget));

  CHECK(is_certified(bench, decided(bench, "twice").tree));
  CHECK(is_certified(bench, decided(bench, "sum").tree));
  const Reducibility once = decided(bench, "once");
  REQUIRE(once.ground_reducible == Decision::no);
  CHECK(once.witness.apply(*bench.store, bench.goal("once").term) == patterns->at(1));
}

TEST_CASE("a repeated variable is decided over a finite sort, and refuted over an infinite one") {
  Workbench bench(R"(
data Coin = heads | tails
data Nat = 0 | s(Nat)
partial op coins : Coin, Coin, Coin -> Bool
partial op nats : Nat, Nat, Nat -> Bool
var a, b, c : Coin
var x, y, z : Nat
rule coins(a, a, b) -> true
rule coins(a, b, a) -> true
rule coins(b, a, a) -> true
rule nats(x, x, y) -> true
rule nats(x, y, x) -> true
rule nats(y, x, x) -> true
reducible pigeonhole: coins(a, b, c)
reducible numbers: nats(x, y, z)
)");
  CHECK(is_certified(bench, decided(bench, "pigeonhole").tree));
  const Reducibility numbers = decided(bench, "numbers");
  REQUIRE(numbers.ground_reducible == Decision::no);
  const Term instance = numbers.witness.apply(*bench.store, bench.goal("numbers").term);
  CHECK(std::set(instance.arguments().begin(), instance.arguments().end()).size() == 3);
}

TEST_CASE("a position is inductive unless a call blocks it") {
  Workbench bench(R"(
data Nat = 0 | s(Nat)
op + : Nat, Nat -> Nat
var x, y, z : Nat
rule 0 + y -> y
rule s(x) + y -> s(x + y)
reducible nested: (x + y) + z
)");
  Analysis analysis(bench.system, *bench.store, bench.budget);
  const Term outer = bench.goal("nested").term;
  const Term inner = outer[0];
  CHECK_FALSE(analysis.cover({&outer, 1}, 3).is_closed());
  const SplitTree tree = analysis.cover({&inner, 1}, 3);
  CHECK(tree.is_closed());
  CHECK(tree.variable == inner[0]);
  CHECK(tree.children.size() == 2);
}

TEST_CASE("ground reducibility of left-linear systems agrees with enumeration") {
  std::mt19937 random(2);
  std::map<Decision, int> seen;
  for (int round = 0; round < 300; ++round) {
    std::string text = "sort T\nop a : T\nop f, g : T -> T\nop h : T, T -> T\nvar x0, x1, x2, x3 : T\n";
    for (auto rules = 2 + random() % 5; rules > 0; --rules) {
      int variables = 0;
      text += "rule " + random_pattern(random, 2, variables, true) + " -> a\n";
    }
    int variables = 0;
    text += "reducible goal: " + random_pattern(random, 2, variables, true) + "\n";
    INFO(text);
    Workbench bench(text);
    const Term term = bench.goal("goal").term;
    const Reducibility result = decided(bench, "goal");
    ++seen[result.ground_reducible];
    if (result.ground_reducible == Decision::yes) {
      REQUIRE(is_certified(bench, result.tree));
      REQUIRE_FALSE(has_irreducible_instance(bench, term, ground_normal_forms(bench, term.sort())));
    } else {
      REQUIRE(result.ground_reducible == Decision::no);
      const Term instance = result.witness.apply(*bench.store, term);
      REQUIRE(instance.is_ground());
      REQUIRE_FALSE(has_redex(bench.system, instance));
    }
  }
  CHECK(seen[Decision::yes] > 30);
  CHECK(seen[Decision::no] > 30);
}

}  // namespace tacit::ground
