// What one `check-sat` leaves to those that follow.
#include <catch2/catch.hpp>

#include "solve/decider.hpp"
#include "syntax/smtlib/commands.hpp"

namespace tacit::solve {
namespace {

class Desk {
 public:
  /// Gives the conjuncts of the script's assertions.
  Conjuncts read(const std::string& script) {
    syntax::Cursor cursor(file_, script, {});
    syntax::Forest forest;
    Conjuncts set;
    while (const auto command = syntax::read_s_expression(cursor, forest, budget_)) {
      if (syntax::smtlib::run_declaration(*command, scope)) continue;
      const Formula formula = syntax::smtlib::read_statement(*command, "an assertion", scope);
      for (Conjunct& each : conjuncts_of(draft_, formula, ++count_))
        set.push_back(&all_.emplace_back(std::move(each)));
    }
    return set;
  }

 private:
  Budget budget_{{.seconds = 600}};
  syntax::Source file_ = std::make_shared<const SourceFile>();
  syntax::ReadOptions options_;
  Draft draft_{budget_, Language::smtlib, std::make_shared<const TermStore>()};
  std::deque<Conjunct> all_;
  std::size_t count_ = 0;

 public:
  Scope scope{file_, draft_, options_};
};

}  // namespace

TEST_CASE("a lemma serves wherever its background is in force") {
  Desk desk;
  Decider decider(desk.scope);
  const Conjuncts definition = desk.read(R"((declare-datatype Nat ((Z) (S (p Nat)))) (declare-fun g (Nat) Nat)
      (assert (= (g Z) Z)) (assert (forall ((x Nat)) (= (g (S x)) (S (g x))))))");
  Conjuncts set = definition;
  set.push_back(desk.read("(assert (not (forall ((x Nat)) (= (g x) x))))").at(0));
  REQUIRE(decider.decide(set).answer == Satisfiability::unsat);
  CHECK(decider.lemmas().implied_by({definition[1]}).empty());

  decider.lemmas().retract_from(set.back()->assertion);
  const std::vector<Term> lemmas = decider.lemmas().implied_by(definition);
  REQUIRE_FALSE(lemmas.empty());
  set.back() = desk.read("(assert (not (forall ((y Nat)) (= (g (g y)) y))))").at(0);
  Question question(desk.scope, main_view(desk.scope.draft(), set), {.lemmas = lemmas});
  const prove::Answer answer = question.attempt(desk.scope.draft().budget(), 1'000'000);
  REQUIRE(answer.theorem);
  CHECK_FALSE(answer.theorem->assumptions().empty());

  decider.lemmas().retract_from(definition[1]->assertion);
  CHECK(decider.lemmas().implied_by(definition).empty());
}

}  // namespace tacit::solve
