#include <catch2/catch.hpp>
#include <random>

#include "term/budget.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

using namespace tacit;

namespace {

struct Lists {
  std::shared_ptr<TermStore> store = std::make_shared<TermStore>();
  Sort nat = store->sort(store->declare_sort({"Nat", SortKind::data, 0}));
  const SortConstructor& list = store->declare_sort({"List", SortKind::data, 1});
  Sort any = store->sort_variable(0);
  Symbol zero = store->declare({.name = "0", .result = nat});
  Symbol s = store->declare({.name = "s", .domain = {nat}, .result = nat});
  Symbol f = store->declare({.name = "f", .domain = {nat, nat}, .result = nat});
  Symbol nil = store->declare({.name = "nil", .result = list_of(any)});
  Symbol cons = store->declare({.name = "cons", .domain = {any, list_of(any)}, .result = list_of(any)});

  [[nodiscard]] Sort list_of(Sort element) const { return store->sort(list, {&element, 1}); }
  [[nodiscard]] Term singleton(Term element) const {
    const Sort sort = list_of(element.sort());
    return store->make(cons, sort, {element, store->make(nil, sort)});
  }
  Term random_term(std::mt19937& random, int depth) const {
    const auto choice = random() % (depth == 0 ? 3 : 6);
    if (choice < 2) return store->variable(static_cast<std::uint32_t>(choice), nat);
    if (choice == 2) return store->make(zero, nat);
    const Term first = random_term(random, depth - 1);
    return choice == 3 ? store->make(s, nat, {first})
                       : store->make(f, nat, {first, random_term(random, depth - 1)});
  }
};

}  // namespace

TEST_CASE("equal terms are one node, and a child store shares its parent's") {
  const Lists lists;
  const Term one = lists.store->make(lists.s, lists.nat, {lists.store->make(lists.zero, lists.nat)});
  TermStore left(lists.store);
  TermStore right(lists.store);
  CHECK(left.make(lists.s, lists.nat, {one[0]}) == one);
  const Term two = left.make(lists.s, lists.nat, {one});
  CHECK(two != right.make(lists.s, lists.nat, {one}));
  CHECK(right.import(two) == right.make(lists.s, lists.nat, {one}));
}

TEST_CASE("a polymorphic pattern matches at any sort, and a particular one only at its own") {
  const Lists lists;
  const Term general = lists.singleton(lists.store->variable(0, lists.any));
  const Term numbers = lists.singleton(lists.store->variable(0, lists.nat));
  const Term truths = lists.singleton(lists.store->truth(true));
  Substitution found;
  REQUIRE(match(general, truths, found));
  CHECK(found.apply(*lists.store, general) == truths);
  found.clear();
  CHECK_FALSE(match(numbers, truths, found));
  CHECK(is_well_sorted_at_root(truths));
  CHECK_FALSE(is_well_sorted_at_root(lists.store->with_argument(numbers, 0, truths[0])));
}

TEST_CASE("unification finds a unifier whenever enumeration does, and a more general one") {
  const Lists lists;
  TermStore& store = *lists.store;
  std::mt19937 random(1);
  int unifiable = 0;
  for (int round = 0; round < 400; ++round) {
    const Term a = lists.random_term(random, 2);
    const Term b = lists.random_term(random, 2);
    Substitution unifier;
    const bool unifies = unify(store, a, b, unifier);
    if (unifies) CHECK(unifier.apply(store, a) == unifier.apply(store, b));
    for (int trial = 0; trial < 30; ++trial) {
      Substitution guess(store.variable(0, lists.nat), lists.random_term(random, 1));
      guess.bind(store.variable(1, lists.nat), lists.random_term(random, 1));
      if (guess.apply(store, a) != guess.apply(store, b)) continue;
      ++unifiable;
      Substitution instance;
      REQUIRE(unifies);
      CHECK(match(unifier.apply(store, a), guess.apply(store, a), instance));
    }
  }
  CHECK(unifiable > 100);
}

TEST_CASE("deep and shared terms are walked without recursion or expansion") {
  const Lists lists;
  TermStore left(lists.store);
  Term deep = left.make(lists.zero, lists.nat);
  for (int i = 0; i < 200'000; ++i) deep = left.make(lists.s, lists.nat, {deep});
  TermStore right(lists.store);
  CHECK(right.import(deep).depth() == 200'001);

  const Term x = left.variable(0, lists.nat);
  Term shared = x;
  for (int i = 0; i < 100; ++i) shared = left.make(lists.f, lists.nat, {shared, shared});
  CHECK(variables_of(shared) == std::vector{x});
  Substitution found;
  CHECK(match(shared, Substitution(x, deep).apply(left, shared), found));
  CHECK(found.find(x) == deep);
  found.clear();
  CHECK_FALSE(match(shared, left.with_argument(shared, 1, left.make(lists.f, lists.nat, {x, x})), found));
  CHECK(Substitution(x, deep).apply(left, shared) == replace_all(left, shared, x, deep));
}

TEST_CASE("integers are exact beyond a word, and divide as in SMT-LIB") {
  const Integer large = Integer::parse("123456789012345678901234567890").value();
  CHECK((large * large).div(large) == large);
  CHECK((large - large + 5).to_int64() == 5);
  CHECK((-Integer(INT64_MIN)).to_string() == "9223372036854775808");
  CHECK_FALSE(Integer::parse("12a"));
  for (const Integer& value : {Integer(0), Integer(-7), large, -large * large})
    CHECK(Integer::from_words(value.words(), value.sign() < 0) == value);
  for (int a = -7; a <= 7; ++a) {
    for (const int b : {-3, -1, 2, 5}) {
      CHECK(Integer(a).div(b) * b + Integer(a).mod(b) == a);
      CHECK(Integer(a).mod(b) >= 0);
      CHECK(Integer(a).mod(b) < std::abs(b));
    }
  }
  const std::array<Integer, 9> edges{INT64_MIN, INT64_MIN + 1, -6, -1, 1, 4, INT64_MAX, large, -large};
  for (const Integer& a : edges) {
    for (const Integer& b : edges) {
      CHECK(a.div(b) * b + a.mod(b) == a);
      CHECK((a.mod(b) >= 0 && a.mod(b) < b.abs()));
      CHECK(gcd(a * large, b * large) == gcd(a, b) * large.abs());
      CHECK(gcd(a.div(gcd(a, b)), b.div(gcd(a, b))) == 1);
    }
  }
}

TEST_CASE("a share of steps ends its own work alone") {
  Budget budget;
  const auto for_ever = [&] {
    for (;;) budget.spend();
  };
  CHECK(budget.within(1000, [&] {
    CHECK_FALSE(budget.within(100, for_ever));
    budget.outside_shares([&] { budget.spend(5000); });
    budget.spend(800);
  }));
  CHECK_FALSE(budget.within(100, [&] {
    budget.within(1000, for_ever);
    budget.spend();
  }));
  Budget expired({.seconds = 0});
  CHECK_THROWS_WITH(expired.spend(), "time limit");
}

TEST_CASE("A long integer is written as it was read") {
  std::mt19937 random(1);
  for (const std::size_t length : {19, 600, 640, 1023, 1024, 1025, 2049, 5000}) {
    std::string digits(length, '9');
    CHECK(Integer::parse(digits)->to_string() == digits);
    CHECK((*Integer::parse(digits) + 1).to_string() == "1" + std::string(length, '0'));
    for (char& digit : digits) digit = random() % 50 == 0 ? '3' : '0';
    CHECK(Integer::parse("-1" + digits)->to_string() == "-1" + digits);
  }
}

TEST_CASE("Arithmetic on long integers keeps to the limits of the thread's budget") {
  const Integer large = *Integer::parse(std::string(20'000, '7'));
  const Budget expired({.seconds = 0});
  CHECK_THROWS_AS(large * large, LimitReached);
  const Budget ample({.seconds = 600});
  Integer power = large;
  for (int i = 0; i < 3; ++i) power = power * power;
  CHECK_THROWS_AS(power * power, Abandoned);
}
