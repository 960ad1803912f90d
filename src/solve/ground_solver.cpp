#include "solve/ground_solver.hpp"

#include <algorithm>
#include <set>

#include "check/check.hpp"
#include "models/verifier.hpp"
#include "prove/calculus/transcript.hpp"
#include "prove/egraph/solver.hpp"
#include "solve/candidate.hpp"
#include "solve/guesses.hpp"
#include "syntax/core/rules.hpp"
#include "syntax/smtlib/operators.hpp"
#include "term/traversal.hpp"

namespace tacit::solve {
namespace {

/// A workspace that has gained so many terms is made anew, so that a long session stays small and quick.
constexpr std::uint32_t most_terms_in_a_workspace = 20'000;
/// A new one takes over what the last one was made for, if that is no more than so many symbols and sorts.
constexpr std::size_t most_inherited = 128;
constexpr std::uint32_t rounds_of_unfolding = 4;
/// A candidate may take so many steps to evaluate, besides those that the search has taken.
constexpr std::uint64_t steps_for_a_candidate = 50'000;

/// A call on variables for each symbol, and a variable for each sort.
using Signature = std::set<Term>;

bool is_ground_member(const Conjunct* member) { return !member->is_universal && member->formula.existential; }

/// It holds for some values of its variables exactly if the member does.
Term matrix_of(Draft& draft, const Conjunct& member) {
  using syntax::smtlib::negation;
  const Term term = member.formula.term;
  return term.is_ground() ? term
                          : negation(draft, syntax::open_quantifiers(draft, negation(draft, term)).body);
}

Signature signature_of(Draft& draft, const Conjuncts& members) {
  Signature signature;
  for (const Conjunct* member : members) {
    for (const Term part : draft.subterms(syntax::without_choices(draft, matrix_of(draft, *member)))) {
      signature.insert(draft.store().variable(0, part.sort()));
      if (!part.head().is_builtin() && !draft.is_constant(part.head()))
        signature.insert(generic_term(draft.store(), part.head()));
    }
  }
  return signature;
}

}  // namespace

/// A theory for a signature, and one question about it at a time. A declared constant is a variable unless
/// the theory has it, so new constants need no new theory.
class GroundSolver::Workspace {
 public:
  Workspace(Scope& scope, Signature wanted, Budget& budget)
      : signature(std::move(wanted)),
        scope_(scope),
        draft_(scope.draft()),
        budget_(budget),
        emitted_(std::make_shared<const syntax::smtlib::Emitted>(syntax::smtlib::emit_theory(
            scope, {.terms = {signature.begin(), signature.end()}}, {}, scope.source()))),
        store_(std::make_shared<TermStore>(theory().store())),
        checker_(theory()),
        freedom_(theory(), models::Freedom::Kind::gaps) {
    std::vector<Term> roots;
    for (const Term term : signature) roots.push_back(emitted_->copies(term, *store_, budget));
    try {
      foundation_ = checker_.establish(roots, *store_, budget, {}, check::Thoroughness::quick);
    } catch (const InputError&) {
      return;  // the prover will meet the same fault, and gives it as its reason
    }
    if (!foundation_->supports_proofs || !foundation_->supports_refutations) return;
    environment_.emplace(system(), *store_, budget);
    start_ = environment_->normaliser.derivations().mark();
    has_recursion_ = std::ranges::any_of(system().symbols(), [&](Symbol symbol) {
      return environment_->normaliser.orientation().in_one_cycle(symbol, symbol);
    });
  }

  /// False if the theory lacks a part of the members, or its rules are not known to be well defined.
  bool pose(const Conjuncts& members) {
    if (!environment_) return false;
    members_ = members;
    goal_.clause.clear();
    for (const Conjunct* member : members) {
      witnesses_.clear();
      const Term atom = copy(matrix_of(draft_, *member));
      if (!atom) return false;
      goal_.clause.push_back({atom, false});
    }
    if (first_size_ == 0) first_size_ = store_->term_count();
    return true;
  }

  [[nodiscard]] bool is_worn() const {
    return store_->term_count() > 2 * std::size_t{first_size_} + most_terms_in_a_workspace;
  }
  [[nodiscard]] bool has_recursion() const { return has_recursion_; }

  /// Tells whether it came to an end within the steps. A model counts only if it is wanted.
  bool decide(std::uint64_t steps, bool is_model_wanted, Result& result) {
    environment_->normaliser.rewind(start_);
    const std::uint64_t start = budget_.spent();
    std::uint64_t next_inspection = 0;
    // Candidates take no more steps than the search does.
    const auto inspect = [&](const prove::EGraph& graph, prove::Arithmetic& arithmetic, bool is_last) {
      const std::uint64_t before = budget_.spent();
      if (!is_model_wanted || (before < next_inspection && !is_last)) return false;
      budget_.within(steps_for_a_candidate + 4 * (before - start),
                     [&] { result.solution = solution_on(graph, arithmetic); });
      next_inspection = 2 * budget_.spent() - before;
      return result.solution.has_value();
    };
    prove::LocalLemmas lemmas(*store_);
    const prove::SolverEffort effort{.steps = steps, .rounds = rounds_of_unfolding, .splits_recursion = true};
    const prove::Draft proof = prove::solve(*environment_, goal_, effort, lemmas, {}, std::ref(inspect));
    result.is_absurd = proof && is_accepted(*proof);
    return proof || result.solution || budget_.spent() - start < steps;
  }

  const Signature signature;

 private:
  [[nodiscard]] const Theory& theory() const { return *emitted_->theory; }
  [[nodiscard]] const System& system() const { return foundation_->system; }

  /// Empty where the theory lacks some part.
  Term copy(Term term) {
    std::unordered_map<Term, Term>& known = term.is_ground() ? copies_ : witnesses_;
    if (const auto entry = known.find(term); entry != known.end()) return entry->second;
    budget_.spend();
    const Term made =
        draft_.is(term, syntax::Form::choice) ? copy(syntax::without_choices(draft_, term)) : copy_root(term);
    return made ? known[term] = made : made;
  }

  Term copy_root(Term term) {
    if (term.is(Builtin::integer)) return store_->integer(term.integer());
    const Sort sort = emitted_->copies(term.sort(), *store_);
    const auto& symbols = emitted_->copies.symbols;
    const auto head = term.head().is_builtin() ? symbols.end() : symbols.find(term.head());
    if (!sort || term.is(Builtin::abstract)) return {};
    if (term.is_variable() || (head == symbols.end() && draft_.is_constant(term.head())))
      return store_->variable(goal_.next_variable++, sort);
    if (head == symbols.end() ? !term.head().is_builtin() : !system().admits(head->second)) return {};
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (!(arguments[i] = copy(term[i]))) return {};
    }
    return store_->make(head == symbols.end() ? term.head() : head->second, sort, arguments.span());
  }

  /// The theorem must have only literals of the goal.
  bool is_accepted(const prove::ProofDraft& proof) {
    const auto theorem = kernel::certify(prove::transcribe(proof, theory(), budget_), system(), budget_);
    const auto is_given = [&](Literal literal) {
      return budget_.spend(goal_.clause.size() / 16), contains(goal_.clause, literal);
    };
    if (!theorem->states_outright(proof.needed, *store_) || !std::ranges::all_of(proof.needed, is_given))
      throw kernel::Rejected("another statement was proved");
    return true;
  }

  std::optional<Solution> solution_on(const prove::EGraph& graph, prove::Arithmetic& arithmetic) {
    for (const Spacing spacing : {Spacing::none, Spacing::close, Spacing::wide}) {
      Candidate candidate(*environment_, freedom_, graph, arithmetic, spacing);
      if (std::optional<Solution> solution = confirmed(candidate)) return solution;
      if (!candidate.has_made_choices()) break;
    }
    return std::nullopt;
  }

  /// Every member must evaluate to `true`, at values that are wholly specified.
  std::optional<Solution> confirmed(Candidate& candidate) {
    std::vector<Term> formulas;
    std::vector<Term> values;
    for (const Literal literal : goal_.clause) {
      Substitution instance;
      for (const Term variable : variables_of(literal.atom)) {
        if (!values.emplace_back(candidate.value_of(variable))) return std::nullopt;
        instance.bind(variable, values.back());
      }
      formulas.push_back(instance.apply(*store_, literal.atom));
    }
    models::Model model = candidate.tables();
    for (const Term value : values) model.make_room_for(value);
    models::Verifier verifier(system(), *store_, budget_, freedom_, std::move(model));
    if (!std::ranges::all_of(values, [&](Term value) { return verifier.is_value(value); }) ||
        !std::ranges::all_of(formulas, [&](Term formula) { return verifier.holds(formula) == true; }))
      return std::nullopt;
    Solution solution{.emitted = emitted_, .store = store_, .model = verifier.consulted()};
    for (const Term value : values) solution.model.make_room_for(value);
    if (!guessed_feature(scope_, *emitted_, formulas, {}, solution.model).empty()) return std::nullopt;
    for (const Conjunct* member : members_) {
      for (const Term constant : member->formula.constants) {
        const auto own = copies_.find(constant);
        if (own != copies_.end() && own->second.is_variable())
          solution.values.emplace_back(constant, candidate.value_of(own->second));
      }
    }
    return solution;
  }

  Scope& scope_;
  Draft& draft_;
  Budget& budget_;
  std::shared_ptr<const syntax::smtlib::Emitted> emitted_;
  std::shared_ptr<TermStore> store_;
  check::Checker checker_;
  models::Freedom freedom_;
  std::optional<check::Foundation> foundation_;
  std::optional<prove::Environment> environment_;
  rewrite::Derivations::Mark start_;
  bool has_recursion_ = false;
  std::uint32_t first_size_ = 0;
  std::unordered_map<Term, Term> copies_;     // of the draft's closed terms
  std::unordered_map<Term, Term> witnesses_;  // of those with the variables of one member
  Conjuncts members_;
  prove::Subgoal goal_;  // that the members do not all hold
};

GroundSolver::GroundSolver(Scope& scope) : scope_(scope) {}
GroundSolver::~GroundSolver() = default;

bool GroundSolver::pose(const Conjuncts& members) {
  if (workspace_ && !workspace_->is_worn() && workspace_->pose(members)) return true;
  Signature signature = signature_of(scope_.draft(), members);
  const auto is_in_scope = [&](Term term) {
    if (term.is_variable() || term.head()->role != Role::operation) return true;
    const syntax::smtlib::Function* function = scope_.find_function(term.head().name());
    return function != nullptr && function->symbol == term.head();
  };
  if (workspace_ && workspace_->signature.size() <= most_inherited)
    std::ranges::copy_if(workspace_->signature, std::inserter(signature, signature.end()), is_in_scope);
  auto made = std::make_unique<Workspace>(scope_, std::move(signature), budget_);
  if (!made->pose(members)) return false;
  workspace_ = std::move(made);
  return true;
}

GroundSolver::Result GroundSolver::solve(const Conjuncts& set, std::uint64_t steps, const Limits& limits) {
  Conjuncts members;
  std::ranges::copy_if(set, std::back_inserter(members), is_ground_member);
  const bool is_whole = members.size() == set.size();
  Result result;
  if (members.empty() && !is_whole) return result;
  budget_ = Budget(limits);
  try {
    result.is_promising = pose(members) && !workspace_->decide(steps, is_whole, result) && is_whole &&
                          !workspace_->has_recursion();
  } catch (const Abandoned&) {
    workspace_.reset();
  } catch (const LimitReached& limit) {
    workspace_.reset();
    if (limit.limit() != Limit::time) throw;
  } catch (...) {
    workspace_.reset();
    throw;
  }
  return result;
}

}  // namespace tacit::solve
