// Terms printed as .spec text: how they look, and that they read back as themselves.
#include <catch2/catch.hpp>
#include <random>

#include "support/read.hpp"
#include "term/substitution.hpp"

namespace tacit::spec_printer_tests {

const std::string signature = R"(
data Nat = 0 | s(Nat)
data Z = 0 | s(Z) | 2
data List(a) = nil | ::(a, List(a)) infixr 5
data Set(a) = nil | `of list`(List(a))
op +, -, *, ^, % : Nat, Nat -> Nat
op & : Nat, Nat -> Nat infixr 6
op mod : Nat, Nat -> Nat infixl 7
op + : Z, Z -> Z
op - : Z -> Z
op # : Nat
op <= : Nat, Nat -> Bool
op <= : Z, Z -> Bool
op <=> : Bool, Bool -> Bool infixl 1
op ~ : Bool, Bool -> Bool infixl 4
op true : Z
op ++ : List(a), List(a) -> List(a)
op size : List(a) -> Nat
op size : Set(a) -> Nat
op sort, `else` : List(Nat) -> List(Nat)
partial op pick : List(a) -> a
var m, n : Nat
var i : Z
var p : Bool
var ns : List(Nat)
var xs : List(a)
rule sort(ns) -> ns
rule n + m -> m
)";

TEST_CASE("printing keeps only the parentheses and annotations that matter") {
  const auto [written, printed] = GENERATE(table<std::string, std::string>({
      {"(m + n) + (m * n) + (m + n)", "m + n + m * n + (m + n)"},
      {"(m ^ n) ^ (m ^ n)", "(m ^ n) ^ m ^ n"},
      {"(m + n) & m", "(m + n) & m"},
      {"s(s(s(0))) + s(s(n))", "3 + s(s(n))"},
      {"i + s(s(0)) + 3", "i + s(1) + 3"},
      {"not (m = n) and not (m <= n)", "m != n and not m <= n"},
      {"not (p and p) ==> (m = n) = p", "not (p and p) ==> (m = n) = p"},
      {"(if p then m else n) + (if p then m else n)", "(if p then m else n) + if p then m else n"},
      {"(0 : Nat) <= 1", "(0 : Nat) <= 1"},
      {"(0 : Nat) <= n", "0 <= n"},
      {"size((nil : List(Nat)))", "size((nil : List(Nat)))"},
      {"nil ++ nil = xs", "nil ++ nil = xs"},
      {"@0 :: @1 :: nil", "@0 :: @1 :: nil"},
      {"`else`(mod(m, n) :: nil)", "`else`(m mod n :: nil)"},
  }));
  const testing::Workbench bench(signature + "eval " + written);
  CHECK(bench.show(bench.theory->goals[0].term, bench.theory->goals[0].names) == printed);
}

TEST_CASE("a mark covers the text of its subterm") {
  const testing::Workbench bench(signature + "eval (m + 3) * n != m");
  const Goal& goal = bench.theory->goals[0];
  const auto marked = [&](const Path& path) {
    syntax::MarkedText shown = syntax::show_marked(*bench.theory, goal.term, path, goal.names);
    return shown.text.insert(shown.end, "]").insert(shown.begin, "[");
  };
  CHECK(marked({}) == "[(m + 3) * n != m]");
  CHECK(marked({0}) == "[(m + 3) * n != m]");
  CHECK(marked({0, 0, 0}) == "([m + 3]) * n != m");
  CHECK(marked({0, 0, 0, 1, 0}) == "(m + s([s(1)])) * n != m");
}

TEST_CASE("new variables take the user's names for their sort, and clash with nothing") {
  testing::Workbench bench(signature + "eval m + n");
  const Term sum = bench.theory->goals[0].term;
  const Term wider = bench.store->remake(sum, std::vector{sum, bench.store->variable(5, sum.sort())});
  CHECK(bench.show(wider) == "m + n + m1");
  CHECK(bench.show(wider, {{"", "m"}}) == "n + m + m1");
}

TEST_CASE("deep values print without recursion") {
  testing::Workbench bench("data Nat = 0 | s(Nat)\ndata L = e | c(L)\neval 1000000\neval c(e)");
  const Term million = bench.theory->goals[0].term;
  CHECK(bench.show(million) == "1000000");
  CHECK(bench.show(bench.store->with_argument(million, 0, bench.store->with_argument(million, 0, million))) ==
        "s(s(1000000))");
  Term list = bench.theory->goals[1].term;
  for (int i = 1; i < 300'000; ++i) list = bench.store->with_argument(list, 0, list);
  CHECK(bench.show(list).size() == 900'001);
}

/// Makes well-sorted terms over the signature, its variables and the built-in connectives.
class RandomTerms {
 public:
  explicit RandomTerms(testing::Workbench& bench) : store_(*bench.store), symbols_(bench.theory->symbols()) {
    for (const Builtin builtin : {Builtin::true_, Builtin::not_, Builtin::equal, Builtin::and_, Builtin::or_,
                                  Builtin::implies, Builtin::ite}) {
      symbols_.push_back(store_.symbol(builtin));
    }
    for (const Goal& goal : bench.theory->goals) {
      variables_.push_back(store_.variable(static_cast<std::uint32_t>(variables_.size()), goal.term.sort()));
      names.variables.push_back(goal.names.variables.at(0));
    }
  }

  Sort sort() { return any(variables_).sort(); }

  Term term(Sort sort, int depth) {
    for (;;) {
      if (const Term variable = any(variables_); variable.sort() == sort && depth <= 0 && random_() % 8 == 0)
        return variable;
      const Symbol head = any(symbols_);
      Substitution instance;
      if (!match(head->result, sort, instance)) continue;
      if (head.arity() > 0 && depth <= 0) continue;
      if (!instance.find(store_.sort_variable(0))) instance.bind(store_.sort_variable(0), this->sort());
      std::vector<Term> arguments;
      for (const Sort domain : head->domain) {
        arguments.push_back(
            term(instance.apply(store_, domain), depth - 1 - static_cast<int>(random_() % 2)));
      }
      return store_.make(head, sort, arguments);
    }
  }

  Names names;

 private:
  template <class T>
  T any(const std::vector<T>& choices) {
    return choices[random_() % choices.size()];
  }

  TermStore& store_;
  std::vector<Symbol> symbols_;
  std::vector<Term> variables_;
  std::mt19937 random_{20};  // NOLINT(cert-msc51-cpp): a test must repeat
};

/// Every node with its declaration and its sort, in a form that two readings of one signature share.
std::string spelt_out(const Theory& theory, Term term, const Names& names) {
  std::string text = term.is_variable() ? names.variables.at(term.index()) : std::to_string(term.head().id());
  text += ":" + syntax::show(theory, term.sort()) + "[";
  for (const Term argument : term.arguments()) text += spelt_out(theory, argument, names);
  return text + "]";
}

TEST_CASE("a printed term reads back as itself") {
  testing::Workbench bench(signature + "var set : Set(Z)\neval m\neval i\neval p\neval ns\neval set");
  RandomTerms random(bench);
  std::vector<Term> terms;
  std::string text = signature + "var set : Set(Z)\n";
  for (int i = 0; i < 3000; ++i) {
    const Term term = terms.emplace_back(random.term(random.sort(), 1 + i % 6));
    text +=
        "eval (" + bench.show(term, random.names) + " : " + syntax::show(*bench.theory, term.sort()) + ")\n";
  }
  const auto again = testing::read(text);
  REQUIRE(again->goals.size() == terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    CAPTURE(bench.show(terms[i], random.names));
    REQUIRE(spelt_out(*again, again->goals[i].term, again->goals[i].names) ==
            spelt_out(*bench.theory, terms[i], random.names));
  }
}

}  // namespace tacit::spec_printer_tests
