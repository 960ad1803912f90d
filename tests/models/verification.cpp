#include <catch2/catch.hpp>

#include "models/recursion.hpp"
#include "models/verifier.hpp"
#include "support/read.hpp"

namespace tacit::models {
namespace {

const std::string definitions = R"(
data Nat = 0 | s(Nat)
data Ring = top | turn(Ring)
data Colour = red | green
data Option(a) = none | some(a)
partial op pick : Colour -> Bool
var n : Nat
var r : Ring
var k : Int
rule turn(turn(turn(r))) -> r
rule pick(red) -> true
)";

std::string truth_of(const std::string& formula,
                     const std::function<Assistants(testing::Workbench&)>& assist = {}) {
  testing::Workbench bench(definitions + "conjecture c: " + formula);
  const Freedom freedom(*bench.theory, Freedom::Kind::parameters);
  Verifier verifier(bench.system, *bench.store, bench.budget, freedom, {},
                    assist ? assist(bench) : Assistants());
  const std::optional<bool> truth = verifier.holds(bench.goal("c").term);
  return !truth ? "open" : *truth ? "true" : "false";
}

}  // namespace

TEST_CASE("A quantifier is evaluated where its range is finite, and nowhere else") {
  const auto [formula, truth] = GENERATE(table<std::string, std::string>({
      {"exists c : Option(Colour). c != none and c != some(red)", "true"},
      {"exists c : Option(Colour). c != none and c != some(red) and c != some(green)", "false"},
      {"exists a, b, c : Ring. a != b and b != c and c != (a : Ring)", "true"},
      {"exists a : Ring. turn(a) = a", "false"},
      {"exists c. pick(c)", "true"},
      {"exists c. not pick(c)", "open"},
      {"exists i : Int. 0 <= i and i < 1025 and i * i = 1048576", "true"},
      {"exists i : Int. 0 <= i and i < 1024 and i * i = 1048576", "false"},
      {"exists i : Int. 0 < i and not 3 < i and i * i = 9", "true"},
      {"exists i, j : Int. 0 < i and i < j and j < 4 and i * j = 6", "true"},
      {"exists i : Int. (0 <= i or i < 5) and i * i = 2", "open"},
      {"exists i : Int. 0 <= i and i * i = 2", "open"},
      {"exists m : Nat. m = s(s(m))", "open"},
      {"k * k != 2", "open"},
  }));
  INFO(formula);
  CHECK(truth_of(formula) == truth);
}

TEST_CASE("A proposed witness counts only if evaluation agrees") {
  const auto proposing = [](const std::function<Term(TermStore&)>& value) {
    return [value](testing::Workbench& bench) {
      return Assistants{[&bench, value](std::span<const Term> variables, Literal) {
        return std::vector{Substitution(variables[0], value(*bench.store))};
      }};
    };
  };
  CHECK(truth_of("k * k != 49", proposing([](TermStore& store) { return store.integer(7); })) == "false");
  CHECK(truth_of("k * k != 49", proposing([](TermStore& store) { return store.integer(6); })) == "open");
  CHECK(truth_of("k = 0", proposing([](TermStore& store) { return store.truth(true); })) == "open");
  CHECK(truth_of("k = 0", proposing([](TermStore& store) {
                   return store.abstract_value(0, store.int_sort());
                 })) == "open");
}

TEST_CASE("A table has no value outside the model's sorts, and none for an argument that is unspecified") {
  testing::Workbench bench(R"((declare-sort U 0) (declare-fun f (Int) U)
(prove (exists ((u U)) (= (f 1) u))) (prove (= (f (div 1 0)) (f 2))))",
                           "t.smt2");
  TermStore& store = *bench.store;
  const Freedom freedom(*bench.theory, Freedom::Kind::parameters);
  const Term call = generic_term(store, bench.theory->parameters.in_order().at(0));
  const auto truth = [&](std::size_t goal, std::uint32_t size) {
    const Table table{call,
                      {{{store.integer(1)}, store.abstract_value(1, call.sort())}},
                      store.abstract_value(0, call.sort())};
    return Verifier(bench.system, store, bench.budget, freedom, {{{call.sort(), size}}, {table}})
        .holds(bench.theory->goals[goal].term);
  };
  CHECK(truth(0, 2) == true);
  CHECK(truth(0, 1) == std::nullopt);
  CHECK(truth(1, 2) == std::nullopt);
}

TEST_CASE("A constant's table is its value") {
  testing::Workbench bench("parameter op c : Bool\nconjecture g: c");
  TermStore& store = *bench.store;
  const Term constant = bench.goal("g").term;
  const Freedom freedom(*bench.theory, Freedom::Kind::parameters);
  Verifier verifier(bench.system, store, bench.budget, freedom,
                    {{}, {{constant, {{{}, store.truth(true)}}, store.truth(false)}}});
  CHECK(verifier.holds(constant) == true);
  CHECK(verifier.consulted().tables.at(0).otherwise == store.truth(true));
  CHECK(verifier.consulted().tables.at(0).rows.empty());
}

TEST_CASE("Some forms of recursion always have a model") {
  const auto [sort, step, has_model] = GENERATE(table<std::string, std::string, bool>({
      {"Int", "(f (div n 2))", true},
      {"Int", "(* n (f (- n 1)) (f n))", true},
      {"Int", "(- n (f (- n 1)))", true},
      {"Int", "(ite (< n 9) (+ 1 (f (- n 2))) (f (- n 1)))", true},
      {"Bool", "(or (f (+ n 1)) (and (f n) (exists ((m Int)) (f m))))", true},
      {"Int", "(+ 1 (f (div n 2)))", false},
      {"Int", "(+ 1 (f n))", false},
      {"Int", "(ite (< n 9) (+ 1 (f (+ n 1))) (f (- n 1)))", false},
      {"Int", "(+ 1 (* 2 (f (- n 1))))", false},
      {"Int", "(ite (= (f n) 0) 1 0)", false},
      {"Int", "(f (f n))", false},
      {"Bool", "(not (f n))", false},
      {"Bool", "(=> (f n) false)", false},
      {"Bool", "(forall ((m Int)) (not (f m)))", false},
  }));
  testing::Workbench bench("(define-fun-rec f ((n Int)) " + sort + " (ite (= n 0) " +
                               (sort == "Int" ? "1 " : "false ") + step + "))",
                           "t.smt2");
  INFO(step);
  CHECK(std::ranges::all_of(Dependencies(bench.system).components(bench.budget),
                            [&](const Component& component) {
                              return has_model_by_form(bench.system, component, bench.budget);
                            }) == has_model);
}

}  // namespace tacit::models
