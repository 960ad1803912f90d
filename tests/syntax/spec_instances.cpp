// Files with parameters, and their instances.
#include <catch2/catch.hpp>

#include "spec.hpp"

namespace tacit::testing::formats {
namespace {

using Catch::Contains;

struct Generic : Folder {
  Generic() {
    write("order.spec",
          "parameter sort Key\nparameter op le : Key, Key -> Bool\nvar x, y : Key\nrequire total: le(x, y) "
          "or le(y, x)\n"
          "data Keys = none | key(first : Key, Keys)\ndata Box(a) = box(a)\nop size : Keys -> Bool\nop min : "
          "Key, Key -> Key\n"
          "op above : Key -> (Key -> Bool)\nop least : Key -> Bool\nrule size(_) -> true\n"
          "rule min(x, y) -> if le(x, y) then x else y\nrule above(x) -> fun z -> le(x, z)\nrule least(x) -> "
          "forall z. le(x, z)\n"
          "lemma same: min(x, x) = x\nlemma again: min(y, y) = y using same\neval none");
  }

  [[nodiscard]] std::shared_ptr<const Theory> importer(const std::string& text) const {
    return read(text, main);
  }

  std::string main = write("main.spec", "");
};

const std::string upwards = "import \"order.spec\" with Key as Int, le as <=\n";
const std::string downwards = "import \"order.spec\" with le as fun a, b -> b <= a, Key as Int\n";
const std::string truths = "import \"order.spec\" with Key as Bool, le as fun a, b -> a ==> b\n";

}  // namespace

TEST_CASE_METHOD(Generic, "a requirement is an axiom of its file, and a goal of an instance") {
  const auto generic = importer("import \"order.spec\"");
  CHECK(axioms_of(*generic) == Lines{"le(x, y) or le(y, x)"});
  CHECK(generic->parameters.in_order() == std::vector{symbol_named(*generic, "le")});

  const auto theory = importer(upwards + "lemma l: least(0) using order.again, order.total");
  CHECK((theory->axioms.empty() && theory->parameters.empty() && theory->symbols_named("le").empty()));
  CHECK(goals_of(*theory) ==
        Lines{"order.total: x <= y or y <= x", "same: min(x, x) = x", "again: min(y, y) = y", "l: least(0)"});
  CHECK(
      (!theory->goals[0].imported && theory->goals[1].imported && theory->goals[1].kind == GoalKind::lemma));
  CHECK(theory->goals[2].hints.lemmas == std::vector<std::size_t>{1});
  CHECK(theory->goals[3].hints.lemmas == std::vector<std::size_t>{2, 0});
  CHECK(rules_for(*theory, "min") == Lines{"min(x, y) -> if x <= y then x else y"});
  CHECK(rules_for(*theory, "above") == Lines{"above(x) -> fun z -> x <= z"});
  CHECK(rules_for(*theory, "least") == Lines{"least(x) -> forall z. x <= z"});
}

TEST_CASE_METHOD(Generic, "instances share what their arguments do not tell apart") {
  const auto count = [&](const std::string& text) {
    const auto theory = importer(text);
    return std::vector{theory->symbols_named("box").size(), theory->symbols_named("size").size(),
                       theory->symbols_named("min").size(), theory->goals.size()};
  };
  CHECK(count(upwards + upwards) == std::vector<std::size_t>{1, 1, 1, 3});
  CHECK(count(upwards + downwards) == std::vector<std::size_t>{1, 1, 2, 6});
  CHECK(count(upwards + truths) == std::vector<std::size_t>{1, 2, 2, 6});
  write("library.spec", upwards);
  CHECK(count("import \"library.spec\"\n" + upwards) == std::vector<std::size_t>{1, 1, 1, 4});
  CHECK(importer(upwards + upwards)->rules().size() == importer(upwards)->rules().size());
}

TEST_CASE_METHOD(Generic, "a later instance hides the names that no sort tells apart") {
  const auto theory = importer(upwards + "var ks : Keys\neval min(1, 2)\neval key(1, ks)\n" + downwards +
                               "eval min(1, 2) + min'1(1, 2)\n" + truths +
                               "var bs : Keys\neval key(true, bs)\neval size((none : Keys'1))");
  Lines evaluated = goals_of(*theory);
  std::erase_if(evaluated, [](const std::string& line) {
    return !line.starts_with("eval") && !line.starts_with("order");
  });
  CHECK(evaluated == Lines{"order.total: x <= y or y <= x", "eval: min'1(1, 2)", "eval: key(1, ks)",
                           "order.total'2: y <= x or x <= y", "eval: min(1, 2) + min'1(1, 2)",
                           "order.total'3: (x ==> y) or (y ==> x)", "eval: key(true, bs)",
                           "eval: size((none : Keys'1))"});
}

TEST_CASE_METHOD(Generic, "a file with parameters can build on another, or on an instance at its own") {
  write("more.spec",
        "import \"order.spec\"\nparameter op top : Key\nvar x : Key\nrequire greatest: le(x, top)");
  write("dual.spec",
        "parameter sort T\nparameter op ge : T, T -> Bool\nimport \"order.spec\" with Key as (T, T), le as "
        "fun (a, _), (b, _) -> ge(b, a)");
  const auto theory = importer(
      "import \"more.spec\" with Key as Bool, le as fun a, b -> a ==> b, top as true\nimport \"dual.spec\" "
      "with T as Int, ge as >\neval min((1, 2), (3, 4))");
  Lines own;
  for (const Goal& goal : theory->goals) {
    if (!goal.imported) own.push_back(goal.name);
  }
  CHECK(own == Lines{"more.total", "more.greatest", "eval"});
  CHECK(theory->axioms.empty());
}

TEST_CASE_METHOD(Generic, "each instance has missing cases of its own") {
  write("gaps.spec",
        "parameter op c : Int\ndata T = a | b\npartial op f : T -> Int\nvar t : T\nrule f(t) -> 0 + case t "
        "of a -> c");
  const auto theory = importer("import \"gaps.spec\" with c as 1\nimport \"gaps.spec\" with c as 2");
  const auto missing = [&](std::size_t i) {
    return theory->rules()[theory->rules_of(theory->symbols_named("f")[i])[0]].rhs[1][2].head();
  };
  CHECK(missing(0) != missing(1));
}

TEST_CASE_METHOD(Generic, "each fault about parameters has its message and its place") {
  const std::string generic = "parameter sort K\nparameter op c : K\nparameter op g : K -> K\nvar x : K\n";
  const auto [text, expected] = GENERATE_COPY(table<std::string, std::string>({
      {"import \"order.spec\" with Key as Int",
       "1:8 this import gives nothing for the parameter `le`; add `le as ...`\n2:14 note:"},
      {"import \"order.spec\" with Kye as Int",
       "1:26 `order.spec` has no parameter `Kye`; did you mean `Key`?"},
      {"import \"order.spec\" with Key as Int, Key as Int", "1:38 the parameter `Key` is given twice"},
      {"import \"order.spec\" with Key Int", "1:30 expected `as`"},
      {"import \"order.spec\" with Key as a, le as <",
       "1:33 the sort for a parameter cannot have a sort variable"},
      {"import \"order.spec\" with Key as 1 + 1, le as <", "1:33 expected a sort"},
      {"import \"order.spec\" with Key as Int, le as +\neval min(1, 2)",
       "1:44 `+` has sort (Int, Int -> Int), but the parameter `le` has sort (Int, Int -> Bool)\n"},
      {"op min : Int, Int -> Int\n" + upwards, "2:8 `min` is already declared at these sorts\n1:4 note:"},
      {"data Keys = k\n" + upwards, "2:8 the sort `Keys` is already declared"},
      {upwards + "eval le(1, 2)", "2:6 `le` is not declared"},
      {"require r: true", "1:1 `require` is about parameters, and this file has none"},
      {"parameter sort F(a)", "1:16 a sort that is a parameter takes no arguments"},
      {generic + "rule g(x) -> x", "5:6 the parameter `g` cannot stand on the left-hand side of a rule"},
      {generic + "equation g(x) = x", "5:15 an equation cannot relate values of `K`"},
      {generic + "parameter op * : K, K -> K assoc", "5:14 a parameter cannot be `assoc` or `comm`"},
  }));
  CHECK_THAT(faults(text, main), Contains(expected));
}

}  // namespace tacit::testing::formats
