#include "order/orderings.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "order/circuit.hpp"
#include "order/search.hpp"
#include "support/read.hpp"
#include "term/traversal.hpp"

namespace tacit::order {
namespace {

const std::string signature = "sort S\nop a, b : S\nop g, h : S -> S\nop f, k : S, S -> S\nvar x, y, z : S\n";

struct Terms : testing::Workbench {
  explicit Terms(const std::string& text) : Workbench(signature + text) {}

  Term random(int depth, bool ground = false) {
    const Sort sort = theory->symbols().front()->result;
    if (!ground && dice() % (depth == 0 ? 2 : 5) == 0) return store->variable(dice() % 3, sort);
    const Symbol head = theory->symbols()[dice() % (depth == 0 ? 2 : 6)];
    std::vector<Term> arguments(head.arity());
    for (Term& argument : arguments) argument = random(depth - 1, ground);
    return store->make(head, sort, arguments);
  }

  [[nodiscard]] Search orienting(OrderKind kind) const {
    Search search{theory->order.value_or(OrderDeclaration{.kind = kind})};
    for (const Rule& rule : theory->rules()) search.constraints.push_back({rule.lhs, rule.rhs});
    return search;
  }

  std::mt19937 dice{7};
};

bool orients(const std::string& rules, OrderKind kind, bool nonlinear = false) {
  Terms terms(rules);
  Search search = terms.orienting(kind);
  search.nonlinear = nonlinear;
  return find_ordering(search, terms.budget) != nullptr;
}

const std::vector<std::string> declarations{
    "lpo f > g > k > h > a > b, status k right",
    "mpo g > f > h > k > b > a",
    "rpo k > f > h > g > a > b, status f multiset, status k right",
    "kbo g > f > k > h > a > b, weight g 0, weight f 0, weight b 3, status k right",
    "poly a = 1, b = 2, g(x) = x*x, h(x) = 2*x + 1, f(x, y) = x*y + x, k(x, y) = x + y",
};

TEST_CASE("orderings are strict, transitive, and closed under substitution and context") {
  Terms terms("order " + GENERATE(from_range(declarations)));
  const auto ordering =
      GENERATE(true, false) ? make_ordering(*terms.theory->order) : make_total_ordering(*terms.theory->order);
  int chains = 0;
  for (int round = 0; round < 1500; ++round) {
    const Term s = terms.random(3);
    const Term t = terms.random(2);
    REQUIRE_FALSE(ordering->greater(s, s));
    if (!ordering->greater(s, t)) continue;
    REQUIRE_FALSE(ordering->at_least(t, s));
    if (const Term u = terms.random(1); ordering->greater(t, u)) {
      ++chains;
      REQUIRE(ordering->greater(s, u));
    }
    const Substitution instance(terms.store->variable(terms.dice() % 3, s.sort()), terms.random(1));
    REQUIRE(ordering->greater(instance.apply(*terms.store, s), instance.apply(*terms.store, t)));
    const Term context = terms.random(1);
    for (std::size_t i = 0; i < context.arity(); ++i) {
      REQUIRE(ordering->greater(terms.store->with_argument(context, i, s),
                                terms.store->with_argument(context, i, t)));
    }
  }
  CHECK(chains > 20);
}

TEST_CASE("a total ordering compares any two ground terms") {
  Terms terms("order " + GENERATE(from_range(declarations)));
  const auto ordering = make_total_ordering(*terms.theory->order);
  for (int round = 0; round < 1000; ++round) {
    const Term s = terms.random(2, true);
    const Term t = terms.random(2, true);
    REQUIRE(int{ordering->greater(s, t)} + int{ordering->greater(t, s)} + int{s == t} == 1);
  }
}

TEST_CASE("an ordering reads back as it describes itself") {
  const std::string description =
      make_ordering(*Terms("order " + GENERATE(from_range(declarations))).theory->order)->describe();
  CHECK(make_ordering(*Terms("order " + description).theory->order)->describe() == description);
}

TEST_CASE("the search finds an ordering whenever a known one of its kind would do") {
  Terms terms("order " + GENERATE(from_range(declarations.begin(), declarations.begin() + 4)));
  const auto known = make_ordering(*terms.theory->order);
  for (int round = 0; round < 10; ++round) {
    Search search{{.kind = terms.theory->order->kind}};
    search.filtered = round % 2 == 0;
    while (search.constraints.size() < 8) {
      const Term s = terms.random(2);
      if (const Term t = terms.random(2); known->greater(s, t)) search.constraints.push_back({s, t});
    }
    CHECK(find_ordering(search, terms.budget) != nullptr);
  }
}

TEST_CASE("each kind of ordering has its own strength") {
  const std::string associativity = "rule f(f(x, y), z) -> f(x, f(y, z))\n";
  CHECK(orients(associativity, OrderKind::lpo));
  CHECK_FALSE(orients(associativity, OrderKind::mpo));
  const std::string swap = "rule f(g(x), y) -> f(y, x)\n";
  CHECK(orients(swap, OrderKind::mpo));
  CHECK_FALSE(orients(swap, OrderKind::lpo));
  const std::string distribution = "rule f(x, k(y, z)) -> k(f(x, y), f(x, z))\n";
  CHECK_FALSE(orients(distribution, OrderKind::kbo));
  CHECK_FALSE(orients(distribution, OrderKind::polynomial));
  CHECK(orients(distribution, OrderKind::polynomial, true));
  CHECK(orients("rule g(h(x)) -> h(g(x))\n", OrderKind::lpo));
  CHECK_FALSE(orients("rule g(h(x)) -> h(g(x))\norder lpo h > g", OrderKind::lpo));
}

TEST_CASE("an argument filter lets a term exceed one that embeds it") {
  Terms terms("rule f(g(x), y) -> f(x, f(g(x), y))\n");
  Search search = terms.orienting(OrderKind::lpo);
  CHECK(find_ordering(search, terms.budget) == nullptr);
  search.filtered = true;
  CHECK(find_ordering(search, terms.budget) != nullptr);
}

TEST_CASE("of two soft constraints that conflict, the earlier is met") {
  Terms terms("rule g(x) -> h(x)\nrule h(x) -> g(x)\n");
  Search search = terms.orienting(OrderKind::kbo);
  for (Constraint& constraint : search.constraints) constraint.soft = true;
  CHECK(
      find_ordering(search, terms.budget)->greater(search.constraints[0].left, search.constraints[0].right));
}

TEST_CASE("a declaration that makes no reduction ordering is bad input") {
  const auto make = [](const std::string& text) {
    return make_ordering(*Terms("order " + text).theory->order);
  };
  CHECK_THROWS_WITH(make("kbo weight a 0"), Catch::Contains("a constant weighs at least 1"));
  CHECK_THROWS_WITH(make("kbo f > g, weight g 0"), Catch::Contains("must be above all others"));
  CHECK_THROWS_WITH(make("poly f(x, y) = x + 1"), Catch::Contains("must grow with argument 2"));
  CHECK_THROWS_WITH(make("poly a = 0, f(x, y) = x*y"), Catch::Contains("on the numbers from 0"));
}

TEST_CASE("the greatest weight that the language admits is usable") {
  Terms terms("rule g(x) -> h(h(x))\norder kbo weight g 1000000000, weight h 499999999");
  CHECK(find_ordering(terms.orienting(OrderKind::kbo), terms.budget) != nullptr);
}

TEST_CASE("a comparison takes shared subterms once") {
  Terms terms("order " + GENERATE(from_range(declarations.begin(), declarations.begin() + 4)));
  const std::vector<Symbol>& symbols = terms.theory->symbols();
  const Sort sort = symbols[0]->result;
  Term a = terms.store->make(symbols[0], sort);
  Term b = terms.store->make(symbols[1], sort);
  const auto ordering = make_ordering(*terms.theory->order);
  if (ordering->greater(b, a)) std::swap(a, b);
  for (int depth = 0; depth < 27; ++depth) {
    a = terms.store->make(symbols[4], sort, {a, a});
    b = terms.store->make(symbols[4], sort, {b, b});
  }
  CHECK(ordering->greater(a, b));
  CHECK_FALSE(ordering->greater(b, a));
}

TEST_CASE("a problem too large to search gets the ordering as it is given") {
  Terms terms("order lpo g > h");
  Term left = terms.store->variable(0, terms.theory->symbols()[0]->result);
  Term right = left;
  for (int depth = 0; depth < 1000; ++depth) {
    left = terms.store->make(terms.theory->symbols()[2], left.sort(), {left});
    right = terms.store->make(terms.theory->symbols()[3], left.sort(), {right});
  }
  CHECK(find_ordering({*terms.theory->order, {{left, right}}}, terms.budget) != nullptr);
  CHECK(terms.budget.spent() < 4'000'000);
}

TEST_CASE("circuits compute with numbers") {
  Budget budget({.seconds = 600});
  Circuit circuit(budget);
  const Number x = circuit.fresh_number(4);
  const Number y = circuit.fresh_number(4);
  const Number product = circuit.multiply(x, y);
  circuit.require(circuit.at_least(product, Circuit::constant(143)));
  circuit.require(circuit.greater(Circuit::constant(144), product));
  const Bit ascending = circuit.greater(y, x);
  REQUIRE(circuit.solve(1000, {&ascending, 1}));
  CHECK(circuit.value(x) == 11);
  CHECK(circuit.value(y) == 13);
  circuit.require(circuit.greater(circuit.add(x, y), Circuit::constant(24)));
  CHECK_FALSE(circuit.solve(1000));
}

}  // namespace
}  // namespace tacit::order
