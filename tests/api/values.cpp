// Values written straight from the evaluator's cells, against the printer of terms.
#include "report/values.hpp"

#include <catch2/catch.hpp>

#include "api/tacit/tacit.hpp"
#include "eval/machine.hpp"
#include "eval/samples.hpp"
#include "support/read.hpp"
#include "syntax/printer.hpp"

using namespace tacit;

namespace {

const std::string sorts = R"(
data Nat = 0 | s(Nat)
data List(a) = nil | cons(a, List(a))
data Option(a) = none | some(a)
data Tree = leaf | `fork of`(Tree, (Nat, Bool), List(Option(Tree))) | tagged(Int, Tree) | box(Tree) | boxed(Int)
)";

/// How many of some random values of the last goal's first variable have a plain text. It must be the
/// printer's.
std::size_t count_plain_values(const std::string& text) {
  testing::Workbench bench(text);
  eval::Evaluator evaluator(bench.system, *bench.store, bench.budget);
  eval::Samples samples(evaluator, 200, 1);
  const Term variable = bench.theory->goals.back().variables.front();
  std::size_t count = 0;
  for (const eval::ValueId id : samples.values(variable)) {
    const Term value = samples.term_of(id, variable.sort());
    const std::optional<std::string> plain = report::shown_plainly(
        evaluator.program(), evaluator.machine().evaluate(value), value.sort(), 1'000'000);
    if (plain) CHECK(*plain == syntax::show(*bench.theory, value));
    count += plain ? 1 : 0;
  }
  return count;
}

std::string normal_form_in(const std::string& text) {
  api::Options options;
  options.timeout_seconds = 600;
  const api::Document document = api::Document::from_text("test.spec", text, options);
  return document.evaluate(document.questions().at(0)).normal_form;
}

}  // namespace

TEST_CASE("a plain value reads as its term does") {
  CHECK(count_plain_values(sorts + "var t : Tree\nconjecture c: t = t") == 200);
  CHECK(count_plain_values(sorts + "var t : Tree\nconjecture c: t = `fork of`(t, (0, true), [])") == 200);
}

TEST_CASE("a value with an operator or an overloaded name is left to the printer of terms") {
  for (const std::string declarations :
       {"data T = leaf | +(T, T)\n", "data T = leaf | node(T, T)\ndata U = node(U, T) | end\n"}) {
    const std::size_t count = count_plain_values(declarations + "var t : T\nconjecture c: t = t");
    CHECK((count > 0 && count < 200));
  }
}

TEST_CASE("a large normal form is written whole, by either way") {
  const auto countdown = [](const std::string& cell) {
    return "data L = nil | " + cell +
           "(Int, L)\nop down : Int -> L\nvar n : Int\n"
           "rule down(n) -> if n <= 0 then nil else `" +
           cell + "`(n, down(n - 1))\neval down(120000)";
  };
  std::string calls;
  std::string operators;
  for (int n = 120'000; n > 0; --n) {
    calls += "cell(" + std::to_string(n) + ", ";
    operators += std::to_string(n) + " ++ ";
  }
  CHECK((normal_form_in(countdown("cell")) == calls + "nil" + std::string(120'000, ')')));
  CHECK((normal_form_in(countdown("++")) == operators + "nil"));
  CHECK(normal_form_in("data Nat = 0 | s(Nat)\nop up : Int -> Nat\nvar n : Int\n"
                       "rule up(n) -> if n <= 0 then 0 else s(up(n - 1))\neval up(1000002)") ==
        "s(s(1000000))");
}

TEST_CASE("a large normal form keeps its abstract values") {
  const std::string text = normal_form_in(
      "data List(a) = nil | cons(a, List(a))\nop copies : Int, a -> List(a)\nvar n : Int\nvar x : a\n"
      "rule copies(n, x) -> if n <= 0 then nil else cons(x, copies(n - 1, x))\neval copies(120000, (@1, 1))");
  CHECK(text.starts_with("cons((@1, 1), cons((@1, 1), "));
}
