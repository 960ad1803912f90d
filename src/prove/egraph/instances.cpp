#include "prove/egraph/instances.hpp"

#include <algorithm>

#include "arith/polynomial_terms.hpp"
#include "kernel/builtins.hpp"
#include "prove/calculus/occurrences.hpp"
#include "rewrite/linear_form.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

using kernel::Fact;
using rewrite::Conversion;

}  // namespace

Instances::Instances(Environment& environment, const Subgoal& goal, const SolverEffort& effort,
                     ClauseSolver& solver, Arithmetic& arithmetic, Assumptions& assumptions)
    : environment_(environment),
      store_(environment.store),
      goal_(goal),
      effort_(effort),
      solver_(solver),
      graph_(solver.graph()),
      assumptions_(assumptions),
      matcher_(environment, graph_, arithmetic),
      horizon_(2 * tuning::cost::instance - 1),
      rounds_(effort.rounds),
      folds_helpers_(effort.folds_helpers) {
  const auto has_rank = [](const Hypothesis& hypothesis) {
    return !hypothesis.is_partner && hypothesis.induction->rank;
  };
  if (std::ranges::any_of(goal.hypotheses, has_rank)) rounds_ += tuning::rounds_for_a_rank;
}

std::uint64_t Instances::key_of(const Fact& fact, const Substitution& instance) const {
  std::uint64_t key = 0;
  for (const auto& [variable, value] : instance.terms())
    key += mix(variable.id(), mix(0, matcher_.simplest(value).id()));
  for (const auto& [variable, sort] : instance.sorts()) key += mix(variable.id(), mix(1, sort.id()));
  for (const Literal literal : fact.clause) key = mix(key, literal.atom.id());
  return key;
}

bool Instances::is_done(Task task, std::uint64_t key) const {
  key = mix(mix(0, key), static_cast<std::uint64_t>(task));
  const auto rest = static_cast<std::uint32_t>(key >> 32U);
  return done_.find(static_cast<std::uint32_t>(key), [&](std::uint32_t value) { return value == rest; })
      .has_value();
}

bool Instances::begin(Task task, std::uint64_t key) {
  if (is_done(task, key)) return false;
  key = mix(mix(0, key), static_cast<std::uint64_t>(task));
  done_.push(static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32U));
  return true;
}

bool Instances::is_in_reach(Generation generation) {
  has_held_back_ = has_held_back_ || generation > horizon_;
  return generation <= horizon_;
}

bool Instances::widen() {
  if (!std::exchange(has_held_back_, false) || horizon_ / tuning::cost::instance >= rounds_) return false;
  horizon_ += tuning::cost::instance;
  return true;
}

Conversion Instances::normalised(Term term) {
  return effort_.normalises ? environment_.normaliser.normalise(term) : nullptr;
}

void Instances::merge(Term from, Conversion step, Generation generation) {
  if (step == nullptr) return;
  const Node left = graph_.add(from, generation);
  graph_.merge(left, graph_.add(step->to, generation), {Justification::Kind::given, 0, step});
}

bool Instances::add_clause(Constraint constraint, bool normalises) {
  for (Literal& literal : constraint.literals) {
    Conversion conversion = normalises ? normalised(literal.atom) : nullptr;
    // A fact of one literal rewrites its own instance to `true`, which would tell the solver nothing.
    if (conversion != nullptr && constraint.literals.size() == 1 &&
        Literal{conversion->to, literal.positive}.is_true() &&
        (arith::is_comparison(literal.atom) || literal.atom.head()->role == Role::quantifier))
      conversion = nullptr;
    constraint.conversions.push_back(conversion);
    literal.atom = rewrite::result_of(conversion, literal.atom);
  }
  std::vector<Term> at_hand;
  for (const Literal literal : constraint.literals) {
    const Node known = matcher_.lookup(literal.atom);
    if (graph_.truth(known) == literal.positive) return false;
    // A conclusion waits until its premises hold, so that its terms do not call for more in the meantime.
    if (known != Node::none || !literal.positive ||
        (literal.atom.is(Builtin::equal) &&
         std::ranges::all_of(literal.atom.arguments(), [](Term side) { return side.is(Builtin::integer); })))
      at_hand.push_back(literal.atom);
  }
  for (const Term atom : at_hand) graph_.add(atom, constraint.generation);
  solver_.add(std::move(constraint));
  return true;
}

bool Instances::add_instance(const Fact& fact, const Substitution& instance, Generation generation) {
  Clause clause = tacit::instantiate(store_, fact.clause, instance);
  const Term atom = clause[0].atom;
  if (clause.size() > 1 || !clause[0].positive || !atom.is(Builtin::equal))
    return add_clause({std::move(clause), generation, &fact, instance}, fact.kind != kernel::FactKind::law);
  // The side that is there stays as it is, since rewriting it would only give the other.
  const Node left = matcher_.lookup(atom[0]);
  const Node right = matcher_.lookup(atom[1]);
  if (left != Node::none && right != Node::none && graph_.are_equal(left, right)) return false;
  rewrite::Derivations& derivations = environment_.normaliser.derivations();
  const std::size_t side = left == Node::none && right != Node::none ? 1 : 0;
  const Conversion step = derivations.by_fact(atom[side], atom[1 - side], fact, instance);
  const Conversion further =
      derivations.then(step, left == Node::none || right == Node::none ? normalised(step->to) : nullptr);
  merge(atom[side], further != nullptr && left != Node::none ? further : step, generation);
  return true;
}

bool Instances::add_assumption(const Assumptions::Assumption* assumption, Generation generation,
                               bool normalises) {
  return assumption != nullptr && add_clause({.literals = assumption->clause,
                                              .generation = generation,
                                              .premises = {{assumption->formula, false}}},
                                             normalises);
}

bool Instances::add_hypothesis(const Hypothesis& hypothesis, Substitution instance, Generation generation) {
  hypothesis.complete(store_, instance);
  if (!begin(Task::instance, key_of(*hypothesis.fact, instance))) return false;
  // Only some of the terms of a class may show that its value is smaller.
  for (const Substitution& each : {instance, matcher_.simplest(instance)}) {
    if (const auto* assumption = assumptions_.instance_of(hypothesis, each))
      return add_assumption(assumption, generation, !hypothesis.is_partner);
  }
  return false;
}

const Hypothesis* Instances::hypothesis_of(const Fact& fact) const {
  const auto found = std::ranges::find(goal_.hypotheses, &fact, &Hypothesis::fact);
  return found == goal_.hypotheses.end() ? nullptr : &*found;
}

bool Instances::keep(const Refinement& refinement) {
  const auto& [fact, instance, key] = refinement;
  const Hypothesis* hypothesis = hypothesis_of(*fact);
  if (is_done(Task::refinement, key_of(*fact, instance)) ||
      (key && is_done(Task::instance, key_of(*fact, instance))) ||
      (hypothesis != nullptr && assumptions_.instance_of(*hypothesis, instance) == nullptr))
    return false;
  refinements_.push_back(refinement);
  return true;
}

bool Instances::repeat_refinements() {
  bool has_added = false;
  for (const Refinement& refinement : refinements_) {
    const Fact* fact = refinement.fact;
    const Substitution& instance = refinement.instance;
    const Term key = refinement.key;
    const auto is_at_hand = [&](Literal literal) {
      const auto is_there = [&](Term call) { return matcher_.lookup(call) != Node::none; };
      return std::ranges::all_of(outer_calls(environment_.system, literal.atom), is_there);
    };
    const auto is_wanted = [&] {
      if (key) return matcher_.lookup(key) != Node::none;
      return std::ranges::all_of(tacit::instantiate(store_, fact->clause, instance), is_at_hand);
    };
    environment_.budget.spend(10);
    if (graph_.is_inconsistent() || !is_wanted() || !begin(Task::refinement, key_of(*fact, instance)))
      continue;
    has_added = true;
    const Hypothesis* hypothesis = hypothesis_of(*fact);
    if (hypothesis == nullptr) {
      add_instance(*fact, instance, tuning::cost::hypothesis);
    } else {
      add_assumption(assumptions_.instance_of(*hypothesis, instance), tuning::cost::hypothesis, false);
    }
  }
  return has_added;
}

bool Instances::add_product_law(Term x, Term y) {
  Substitution instance(store_.variable(0, x.sort()), x);
  instance.bind(store_.variable(1, y.sort()), y);
  return begin(Task::product, mix(x.id(), mix(0, y.id()))) &&
         add_instance(environment_.facts.laws().product, instance, tuning::cost::multiple);
}

void Instances::start() {
  for (const Fact* fact : environment_.facts.ground_facts()) add_instance(*fact, {}, tuning::cost::instance);
  for (const Hypothesis& hypothesis : goal_.hypotheses) {
    for (const Substitution& instance : hypothesis.suggested) add_hypothesis(hypothesis, instance, 0);
  }
}

void Instances::evaluate(Node node) {
  const Term term = graph_.term(node);
  if (!term.head().is_builtin() || term.arity() == 0 || term.builtin() >= Builtin::apply ||
      term.is(Builtin::add) || term.is(Builtin::subtract) || graph_.is_duplicate(node) ||
      (term.is(Builtin::size) && environment_.facts.peano().is_numeric(term[0].sort())))
    return;
  const std::span<const Node> parts = graph_.arguments(node);
  if (term.is(Builtin::equal) && graph_.are_equal(parts[0], parts[1])) return;
  Term known = term;
  std::size_t values = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Node value = graph_.constructor(parts[i]);
    if (value == Node::none) continue;
    known = store_.with_argument(known, i, graph_.term(value));
    ++values;
  }
  if (values == 0) return;
  // Arithmetic takes a product with a known factor as it stands, so congruence has only to offer it.
  if (term.is(Builtin::multiply) || term.is(Builtin::div) || term.is(Builtin::mod))
    graph_.add(known, graph_.generation(node));
  if (const Term result = kernel::builtin_step(store_, environment_.system, known, kernel::Claim::inductive))
    merge(known, environment_.normaliser.derivations().step(known, result, kernel::Reason::builtin),
          graph_.generation(node));
}

void Instances::add_parts(Node node) {
  const Literal holds{graph_.term(node), graph_.truth(node).value()};
  const Term atom = holds.atom;
  if (atom.is(Builtin::equal) && holds.positive) {
    const std::span<const Node> sides = graph_.arguments(node);
    return graph_.merge(sides[0], sides[1],
                        {Justification::Kind::equation, static_cast<std::uint32_t>(node)});
  }
  if (atom.is(Builtin::ite) || graph_.is_duplicate(node) ||
      (atom.is(Builtin::equal) && atom[0].sort() != atom.sort()))
    return;
  for (Clause& part : kernel::parts_of(store_, holds)) {
    if (std::ranges::any_of(part, [&](Literal literal) { return solver_.value(literal) == true; })) continue;
    part.push_back(holds.negated());
    solver_.add({std::move(part), graph_.generation(node)});
  }
}

void Instances::on_added(Node node) {
  if (graph_.is_duplicate(node)) return;
  const Term term = graph_.term(node);
  const Generation generation = graph_.generation(node);
  evaluate(node);
  if (term.is(Builtin::div) || term.is(Builtin::mod)) {
    Substitution instance(store_.variable(0, term.sort()), term[0]);
    instance.bind(store_.variable(1, term.sort()), term[1]);
    for (const Fact& law : environment_.facts.laws().division) {
      if (begin(Task::instance, key_of(law, instance))) add_instance(law, instance, generation);
    }
  }
  if (term.head().is_builtin() && !term.is(Builtin::apply)) return;
  // Two calls whose arguments are the same polynomials are to be congruent.
  for (const Term argument : term.arguments()) {
    if (!argument.sort().is_integer() || !argument.head().is_builtin()) continue;
    const Term form =
        rewrite::linear_form(store_, environment_.normaliser.orientation(), argument, environment_.budget);
    merge(argument, environment_.normaliser.derivations().step(argument, form, kernel::Reason::arithmetic),
          generation);
  }
  const Peano::Translation* known = environment_.facts.peano().translation(term.head());
  if (known == nullptr) return static_cast<void>(unfold(node, false));
  const Term from = known->from.is(Builtin::size) ? store_.make(Builtin::size, {term}) : term;
  if (Substitution instance; !known->degree && match(known->from, from, instance)) {
    const Term to = instance.apply(store_, known->to);
    merge(from, environment_.normaliser.derivations().by_fact(from, to, *known->fact, instance), generation);
  }
}

void Instances::on_valued(Node node) {
  const Term term = graph_.term(node);
  if (term.sort() == store_.bool_sort()) add_parts(node);
  if (term.head()->role == Role::quantifier && !graph_.is_duplicate(node) && !awaits_instances(node)) {
    const Generation generation = graph_.generation(node) + tuning::cost::witness;
    has_held_back_ = has_held_back_ || generation > horizon_;
    add_assumption(assumptions_.witness_for(term), generation, true);
  }
  graph_.for_each_parent(node, [&](Node parent) {
    evaluate(parent);
    unfold(parent, false);
  });
}

void Instances::on_constructors(Node a, Node b) {
  const Term equation = store_.equal(graph_.term(a), graph_.term(b));
  if (const Term parts =
          kernel::builtin_step(store_, environment_.system, equation, kernel::Claim::inductive)) {
    merge(equation, environment_.normaliser.derivations().step(equation, parts, kernel::Reason::builtin),
          std::max(graph_.generation(a), graph_.generation(b)));
  }
}

bool Instances::is_telling(const Fact& fact, const Substitution& instance) const {
  std::size_t absent = 0;
  std::size_t open = 0;
  for (const Literal literal : fact.clause) {
    const Term atom = instance.apply(store_, literal.atom);
    const std::optional<bool> truth = graph_.truth(matcher_.lookup(atom));
    if (truth == literal.positive) return false;
    const auto is_there = [&](Term part) { return matcher_.lookup(part) != Node::none; };
    const bool is_built_in = atom.head().is_builtin() || environment_.facts.peano().interprets(atom);
    const bool is_known =
        truth || (is_built_in ? std::ranges::all_of(atom.arguments(), is_there) : is_there(atom));
    absent += is_known ? 0 : 1;
    open += truth || (is_known && is_built_in) ? 0 : 1;
  }
  return absent == 0 || open == 1;
}

bool Instances::instantiate_at_new_terms() {
  return matched_ < graph_.size() && instantiate(Reach::strict, matched_);
}

bool Instances::instantiate(Reach reach, std::size_t first_node) {
  if (reach == Reach::strict) matched_ = graph_.size();
  struct Found {
    const Fact* fact;
    const Hypothesis* hypothesis;
    Substitution instance;
    Generation generation;
  };
  if (reach != Reach::strict && !effort_.is_liberal) return false;
  std::vector<Found> found;
  const Generation cost = reach == Reach::strict ? tuning::cost::instance : tuning::cost::liberal_instance;
  const auto seek = [&](const Trigger& trigger, const Hypothesis* hypothesis) {
    const Fact& fact = *trigger.fact;
    const auto is_absent = [&](Term pattern) {
      if (pattern.is_variable()) return false;
      const std::span<const Node> nodes = graph_.nodes_with(call_of(pattern).head());
      return nodes.empty() || EGraph::index(nodes.back()) < first_node;
    };
    // Discovery proves much that no goal needs, so that waits until it has something to say.
    const bool waits = trigger.reach == Reach::strict && fact.clause.size() > 1 && is_discovered(fact);
    const bool is_due = reach == Reach::variables
                            ? trigger.reach == Reach::enumerated && fact.kind == kernel::FactKind::quantifier
                            : trigger.reach == reach || (waits && reach == Reach::liberal);
    if (!is_due || (first_node > 0 && trigger.patterns.size() > 1) ||
        std::ranges::any_of(trigger.patterns, is_absent))
      return;
    const auto is_idle = [&](Term pattern, Node node) {
      if (pattern.is_variable()) return reach == Reach::variables && !graph_.term(node).is_variable();
      if (EGraph::index(node) < first_node) return true;
      if (pattern.sort() != store_.bool_sort()) return false;
      const auto literal = std::ranges::find(fact.clause, pattern, &Literal::atom);
      if (literal == fact.clause.end()) return false;
      const bool is_quantified = fact.kind == kernel::FactKind::quantifier && literal == fact.clause.begin();
      return is_quantified ? graph_.truth(node) != !literal->positive
                           : graph_.truth(node) == literal->positive;
    };
    const Generation own_cost =
        hypothesis != nullptr && reach == Reach::strict ? tuning::cost::hypothesis : cost;
    matcher_.match(
        trigger.patterns, horizon_, is_idle,
        [&](const Substitution& instance, Generation generation) {
          if (!is_in_reach(generation + own_cost)) return;
          // An instance of a hypothesis is known by what it becomes once its other variables are
          // filled in.
          const std::uint64_t key = key_of(fact, instance) + (hypothesis != nullptr ? 1 : 0);
          if (waits && reach == Reach::strict &&
              (is_done(Task::instance, key) || !is_telling(fact, instance)))
            return;
          if (begin(Task::instance, key))
            found.push_back({&fact, hypothesis, instance, generation + own_cost});
        },
        fact.theorem && !is_discovered(fact));
  };
  for (const Hypothesis& hypothesis : goal_.hypotheses) {
    for (const Trigger& trigger : hypothesis.triggers(environment_.facts)) seek(trigger, &hypothesis);
  }
  const std::vector<Trigger>& triggers = environment_.facts.triggers();
  environment_.budget.spend(triggers.size() / 4);
  for (const Trigger& trigger : triggers) seek(trigger, nullptr);

  bool has_added = false;
  for (Found& each : found) {
    if (graph_.is_inconsistent()) break;
    has_added = (each.hypothesis != nullptr
                     ? add_hypothesis(*each.hypothesis, std::move(each.instance), each.generation)
                     : add_instance(*each.fact, each.instance, each.generation)) ||
                has_added;
  }
  return has_added;
}

}  // namespace tacit::prove
