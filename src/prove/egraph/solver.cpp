#include "prove/egraph/solver.hpp"

#include <algorithm>

#include "prove/egraph/countermodel.hpp"
#include "prove/egraph/instances.hpp"

#include "prove/egraph/products.hpp"
#include "term/traversal.hpp"
namespace tacit::prove {
namespace {

class Solver {
 public:
  Solver(Environment& environment, const Subgoal& goal, const SolverEffort& effort, LocalLemmas& lemmas,
         const Refiner& refiner, const Inspector& inspector)
      : environment_(environment),
        goal_(goal),
        refiner_(refiner),
        inspector_(inspector),
        clauses_(environment, lemmas),
        graph_(clauses_.graph()),
        arithmetic_(environment, clauses_, lemmas),
        assumptions_(environment, goal),
        instances_(environment, goal, effort, clauses_, arithmetic_, assumptions_),
        products_(environment, graph_, arithmetic_, instances_),
        refines_first_(effort.refines_first) {}

  Draft run() {
    for (const kernel::Fact* fact : environment_.facts.ground_facts()) {
      if (fact->clause.empty()) return proof_from(*fact);
    }
    for (const Literal literal : goal_.clause) clauses_.assume(literal);
    instances_.start();
    for (;;) {
      if (propagate()) {
        if (!go_on() || has_given_up_) return nullptr;
        continue;
      }
      clauses_.begin_conflict();
      const rewrite::Conversion absurdity =
          graph_.is_inconsistent() ? graph_.explain(Node::false_, Node::true_) : arithmetic_.explain();
      if (const kernel::Fact* lemma = clauses_.learn(absurdity)) return proof_from(*lemma);
      follow_back();
      clauses_.resume();
    }
  }

 private:
  /// To the level that the clauses have gone back to.
  void follow_back() {
    arithmetic_.undo(marks_[clauses_.level()].first);
    instances_.undo(marks_[clauses_.level()].second);
    marks_.resize(clauses_.level());
  }

  /// False at a conflict.
  bool propagate() {
    using Kind = EGraph::News::Kind;
    while (!graph_.is_inconsistent()) {
      const std::optional<EGraph::News> news = graph_.next_news();
      if (!news) return arithmetic_.check();
      const Node node = news->node;
      switch (news->kind) {
        case Kind::added:
          arithmetic_.add(node);
          instances_.on_added(node);
          break;
        case Kind::merged:
          if (arithmetic_.is_numeric(node)) arithmetic_.equate(node, news->other);
          break;
        case Kind::valued:
          if (graph_.term(node).is(Builtin::less) || graph_.term(node).is(Builtin::less_equal))
            arithmetic_.compare(node);
          if (graph_.truth(node)) clauses_.propagate(node);
          instances_.on_valued(node);
          break;
        case Kind::constructors: instances_.on_constructors(node, news->other); break;
        case Kind::joined: graph_.merge(node, Node::true_, {Justification::Kind::reflexive});
      }
    }
    return false;
  }

  bool decide(Literal literal, Generation generation) {
    if (!literal.atom || clauses_.value(literal)) return false;
    marks_.emplace_back(arithmetic_.mark(), instances_.mark());
    clauses_.decide(literal, generation);
    return true;
  }

  /// An atom of the solver's own making is as late as its terms, or learning it would make those young again.
  bool decide_new(Term atom) {
    if (!atom) return false;
    Generation latest = 0;
    walk(atom, [&](Term part) {
      const Node node = graph_.find(part);
      if (node != Node::none) latest = std::max(latest, graph_.generation(node));
      return node == Node::none;
    });
    return decide({atom, true}, latest);
  }

  /// The step of an induction on integers comes first. Its proof then tells how many base cases there are.
  bool decide_a_large_rank() {
    if (clauses_.level() > 0) return false;
    for (const Hypothesis& hypothesis : goal_.hypotheses) {
      const Term rank = hypothesis.is_partner ? Term() : hypothesis.induction->rank;
      TermStore& store = environment_.store;
      if (rank)
        return decide({store.make(Builtin::less,
                                  {store.integer(tuning::large_rank), hypothesis.current.apply(store, rank)}),
                       true},
                      0);
    }
    return false;
  }

  bool decide_a_clause(Generation latest = ~Generation{0}) {
    const auto choice = clauses_.choose(graph_.nodes_with(environment_.store.symbol(Builtin::ite)), latest,
                                        [&](Term atom) { return arithmetic_.guess(atom); });
    return choice && decide(choice->first, choice->second);
  }

  /// A formula that is equal to another, or is an argument, may have to be either true or false.
  bool decide_a_formula() {
    environment_.budget.spend(graph_.size() / 4);
    for (std::size_t i = 0; i < graph_.size(); ++i) {
      const auto node = static_cast<Node>(i);
      const Term term = graph_.term(node);
      if (term.sort() != environment_.store.bool_sort() || graph_.truth(node) || graph_.is_duplicate(node))
        continue;
      bool matters = false;
      graph_.for_each_parent(
          node, [&](Node parent) { matters = matters || !graph_.term(parent).head().is_builtin(); });
      for (Node other = graph_.next(node); is_interpreted(node) && other != node; other = graph_.next(other))
        matters = matters || (is_interpreted(other) && !graph_.is_duplicate(other));
      if (matters) return decide({term, arithmetic_.guess(term).value_or(true)}, graph_.generation(node));
    }
    return false;
  }

  [[nodiscard]] bool is_interpreted(Node node) const {
    const Term term = graph_.term(node);
    return (term.head().is_builtin() && !term.is_variable() && !term.is(Builtin::ite)) ||
           term.head()->role == Role::quantifier;
  }

  using Cut = arith::Simplex::Cut;
  bool cut(Cut kind) {
    std::size_t& left = kind == Cut::any ? cuts_left_ : confined_cuts_left_;
    return left > 0 && decide_new(arithmetic_.cut(kind)) && left-- > 0;
  }

  /// What is done when nothing follows any more, cheapest first. The first that adds anything ends the turn.
  bool go_on() {
    using enum Instances::Split;
    return (std::exchange(refines_first_, false) && refine(false))  //
           || instances_.instantiate_at_new_terms()                 //
           || (clauses_.level() == 0 &&
               instances_.instantiate(Reach::strict))  // what is found there is never undone
           || decide_a_large_rank() || instances_.split(finite) ||
           decide_a_clause(tuning::cost::instance - 1)           //
           || instances_.unfold_all()                            // calls whose patterns are nested
           || arithmetic_.split_disequations()                   //
           || instances_.split(for_helper) || decide_a_clause()  //
           || (clauses_.level() > 0 && instances_.instantiate(Reach::strict))                //
           || instances_.repeat_refinements()                                                //
           || decide_a_formula() || cut(Cut::confined) || products_.multiply_equations()     //
           || products_.add_remainders(false) || decide_new(products_.open_factor())         //
           || (products_.has_wrong_products() && decide_new(arithmetic_.shared_equation()))  //
           || decide_new(products_.pinned_factor()) || products_.multiply_bounds(false)      //
           || cut(Cut::any)                                                                  //
           || decide_new(arithmetic_.shared_equation())                                      //
           || products_.add_remainders(true)                                                 //
           || (refiner_ && instances_.widen())                                               //
           || products_.multiply_bounds(true)                                                //
           || (refiner_ && instances_.instantiate(Reach::variables))                         //
           || inspect(false) || refine(false)                                                //
           || instances_.unfold_helpers()                                                    //
           || instances_.instantiate(Reach::liberal)                                         //
           || instances_.split(for_field)                                                    //
           || instances_.unfold_at_cases()                                                   //
           || instances_.split(for_recursion)                                                //
           || instances_.instantiate(Reach::enumerated)                                      //
           || instances_.make_witnesses()                                                    //
           || instances_.widen() || refine(true) || inspect(true);
  }

  bool inspect(bool is_last) {
    return inspector_ && (has_given_up_ = inspector_(graph_, arithmetic_, is_last));
  }

  bool excludes(Literal literal) {
    if (!decide(literal, 0)) return clauses_.value(literal) == false;
    const bool is_absurd = !propagate();
    clauses_.go_back(clauses_.level() - 1);
    follow_back();
    return is_absurd;
  }

  bool refine(bool is_last_resort) {
    if (!refiner_) return false;
    lemmas::Countermodel model = countermodel_of(environment_, goal_, graph_, arithmetic_, instances_);
    model.excludes = [&](Literal literal) { return excludes(literal); };
    has_given_up_ = !refiner_(model, is_last_resort,
                              [&](const Refinement& refinement) { return instances_.keep(refinement); });
    arithmetic_.check();
    return has_given_up_ || instances_.repeat_refinements();
  }

  Draft proof_from(const kernel::Fact& lemma) {
    const Draft last = std::make_shared<ProofDraft>(
        ProofDraft{.step = kernel::Step::use, .needed = lemma.clause, .fact = &lemma});
    ProofDraft whole = *assumptions_.discharge(last);
    whole.is_summarised = true;
    return std::make_shared<ProofDraft>(std::move(whole));
  }

  Environment& environment_;
  const Subgoal& goal_;
  const Refiner& refiner_;
  const Inspector& inspector_;
  ClauseSolver clauses_;
  EGraph& graph_;
  Arithmetic arithmetic_;
  Assumptions assumptions_;
  Instances instances_;
  Products products_;
  bool refines_first_;
  std::vector<std::pair<Arithmetic::Mark, Instances::Mark>> marks_;  ///< one for each decision
  std::size_t cuts_left_ = tuning::cuts;
  std::size_t confined_cuts_left_ = tuning::confined_cuts;
  bool has_given_up_ = false;
};

}  // namespace

Draft solve(Environment& environment, const Subgoal& goal, const SolverEffort& effort, LocalLemmas& lemmas,
            const Refiner& refiner, const Inspector& inspector) {
  Draft proof;
  environment.budget.within(
      effort.steps, [&] { proof = Solver(environment, goal, effort, lemmas, refiner, inspector).run(); });
  return proof;
}

}  // namespace tacit::prove
