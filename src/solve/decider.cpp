#include "solve/decider.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "api/tasks.hpp"
#include "solve/guesses.hpp"
#include "solve/instances.hpp"
#include "term/traversal.hpp"

namespace tacit::solve {
namespace {

/// The ground solver's first turn, and the share of the time by which its second ends.
constexpr std::uint64_t first_ground_steps = 20'000;
constexpr std::uint64_t ground_steps_per_node = 1'000;
constexpr double ground_share = 0.6;
/// For the prover's first attempt, on a theory that has only what the assertions need.
constexpr std::uint64_t steps_of_a_glance = 100'000;
/// The refuter's first turn in the attempts that follow.
constexpr std::uint64_t steps_for_a_model = 150'000;
constexpr std::uint64_t first_side_steps = 50'000;
constexpr std::uint64_t no_step_limit = std::uint64_t{1} << 60U;
constexpr int growth = 4;
/// The time is shared out in periods. The first is no longer than this, and each later one is longer.
constexpr double longest_first_period = 10;
constexpr double early_side_share = 0.03;
constexpr double main_share = 0.75;
constexpr double late_side_share = 0.22;
/// An attempt to do without some assertions gets so many times what the proof took, and a moment.
constexpr double patience_for_a_core = 2;
constexpr double moment_for_a_core = 0.05;

}  // namespace

class Decider::Run {
 public:
  Run(Decider& decider, double seconds)
      : decider_(decider),
        scope_(decider.scope_),
        draft_(scope_.draft()),
        budget_(draft_.budget()),
        start_(budget_.seconds_used()),
        end_(std::min(start_ + seconds, budget_.limits().seconds)) {}

  Decision decide(Conjuncts set) {
    try {
      const std::string reason = api::reason_for_stopping([&] { follow_schedule(std::move(set)); });
      if (!reason.empty() && decision_.answer == Satisfiability::unknown) decision_.reason = reason;
    } catch (const syntax::Unsupported& unsupported) {
      if (decision_.answer == Satisfiability::unknown)
        decision_.reason = "unsupported: " + unsupported.feature;
    }
    decision_.seconds = budget_.seconds_used() - start_;
    return std::move(decision_);
  }

 private:
  /// Another view, or else an axiom of which instances are sought.
  struct Side {
    View view;
    const Conjunct* axiom = nullptr;
    std::shared_ptr<Question> question;
    bool has_started = false;
    bool is_exhausted = false;
  };

  void follow_schedule(Conjuncts set) {
    prepare(set);
    const double ground_end = start_ + ground_share * (end_ - start_);
    const bool is_promising = solve_ground(set, first_steps_for(set), ground_end);
    if (is_over_) return;
    extras_.lemmas = decider_.lemmas_.implied_by(set);
    main_ = main_view(draft_, set);
    attempt(std::make_shared<Question>(scope_, main_, extras_), steps_of_a_glance, end_);
    if (is_promising && !is_over_) solve_ground(set, no_step_limit, ground_end);
    if (is_over_) return;
    for (const Conjunct* axiom : main_.axioms) sides_.push_back({.axiom = axiom});
    for (View& view : other_views(draft_, main_)) sides_.push_back({std::move(view)});
    const auto main =
        std::make_shared<Question>(scope_, main_, Extras{all_functions(), extras_.lemmas, steps_for_a_model});
    for (double period = std::min(end_ - start_, longest_first_period); !is_over_; period *= growth) {
      take_side_turns(early_side_share * period, sides_.size());
      if (!main->is_exhausted && !is_over_)
        attempt(main, no_step_limit, has_open_sides() ? from_now(main_share * period) : end_);
      if (main->is_exhausted && !is_over_)
        main_reason_ = main_reason_.empty() ? decision_.reason : main_reason_;
      take_side_turns(late_side_share * period, std::numeric_limits<std::size_t>::max());
      if (is_over_) break;
      decision_.reason = main->is_exhausted ? main_reason_ : LimitReached(Limit::time).what();
      is_over_ = budget_.seconds_used() >= end_ || (main->is_exhausted && !has_open_sides());
    }
  }

  /// Leaves the members that were read, in an order that does not depend on the script's.
  void prepare(Conjuncts& set) {
    const auto is_unread = [&](const Conjunct* each) {
      if (!each->formula.term) unread_ = each->formula.unsupported;
      return !each->formula.term;
    };
    std::erase_if(set, is_unread);
    for (Conjunct& each : distinct_literals(scope_, set)) {
      if (!is_unread(&each)) set.push_back(&made_.emplace_back(std::move(each)));
    }
    for (const syntax::smtlib::Function* function : scope_.recursive_functions()) {
      if (!function->unsupported.empty()) {
        unread_ = function->unsupported + " in a recursive definition";
      } else if (!decider_.consistent_.contains(function->symbol)) {
        extras_.functions.push_back(function->symbol);
      }
    }
    sort_by_content(set);
  }

  /// Before each of its decisions the solver looks at all that it has.
  static std::uint64_t first_steps_for(const Conjuncts& set) {
    std::uint64_t size = 0;
    for (const Conjunct* each : set) size += each->formula.context.source_size;
    return first_ground_steps + size * (ground_steps_per_node + size);
  }

  [[nodiscard]] Limits limits_until(double until) const {
    Limits limits = budget_.limits();
    limits.seconds = until - budget_.seconds_used();
    return limits;
  }

  /// Tells whether more steps are likely to decide.
  bool solve_ground(const Conjuncts& set, std::uint64_t steps, double until) {
    GroundSolver::Result result = decider_.ground_.solve(set, steps, limits_until(until));
    is_over_ = result.is_absurd || result.solution;
    if (result.is_absurd) decision_.answer = Satisfiability::unsat;
    if (result.solution && (!unread_.empty() || definitions_have_a_model()))
      accept(std::move(*result.solution), unread_);
    return result.is_promising;
  }

  /// They do if the empty set has one. If that is not shown, the reason is noted.
  bool definitions_have_a_model() {
    if (extras_.functions.empty()) return true;
    Question question(scope_, {}, {.functions = extras_.functions, .head_start = steps_for_a_model});
    const prove::Answer answer = work_on(question, no_step_limit, end_);
    decision_.reason = answer.reason;
    if (answer.verdict != prove::Verdict::refuted) return false;
    decider_.consistent_.insert(extras_.functions.begin(), extras_.functions.end());
    return true;
  }

  [[nodiscard]] std::vector<Symbol> all_functions() const {
    std::vector<Symbol> functions = scope_.symbols(syntax::smtlib::Opaque::included);
    std::erase_if(functions, [](Symbol symbol) { return symbol->role != Role::operation; });
    return functions;
  }

  [[nodiscard]] double from_now(double seconds) const {
    return std::min(budget_.seconds_used() + seconds, end_);
  }
  [[nodiscard]] bool has_open_sides() const { return !std::ranges::all_of(sides_, &Side::is_exhausted); }

  prove::Answer work_on(Question& question, std::uint64_t steps, double until) {
    Budget share(limits_until(until));
    prove::Answer answer = question.attempt(share, steps);
    for (const Limit limit : {Limit::memory, Limit::interrupt}) {
      if (answer.reason.starts_with(limit == Limit::memory ? "memory" : "gave up: interrupted"))
        throw LimitReached(limit);
    }
    return answer;
  }

  void attempt(const std::shared_ptr<Question>& question, std::uint64_t steps, double until) {
    conclude(question, work_on(*question, steps, until));
  }

  void conclude(const std::shared_ptr<Question>& question, prove::Answer answer) {
    decision_.reason = answer.reason;
    if (answer.verdict == prove::Verdict::proved) {
      decision_.answer = Satisfiability::unsat;
      is_over_ = true;
      decider_.lemmas_.learn(*question, *answer.theorem);
    } else if (answer.verdict == prove::Verdict::refuted && question->view.is_whole) {
      is_over_ = true;
      accept_model(question, std::move(answer));
    }
  }

  /// What was read has a model, so no view can be proved, even if this one may not be reported.
  void accept_model(const std::shared_ptr<Question>& question, prove::Answer answer) {
    if (question->background.rules.empty())
      decider_.consistent_.insert(extras_.functions.begin(), extras_.functions.end());
    for (const Term value : answer.counterexample) answer.model.make_room_for(value);
    std::vector<Term> terms{question->goal().term};
    std::vector<Term> quantified;
    for (const Axiom& axiom : question->theory().axioms) {
      terms.push_back(axiom.formula);
      for (const Term variable : variables_of(axiom.formula)) quantified.push_back(variable);
    }
    const std::string_view obstacle =
        unread_.empty() ? guessed_feature(scope_, question->emitted, terms, quantified, answer.model)
                        : unread_;
    Solution solution{.emitted = {question, &question->emitted},
                      .store = answer.store,
                      .background = question->background,
                      .model = std::move(answer.model)};
    for (const auto& entry : question->emitted.copies.symbols) solution.symbols.push_back(entry.first);
    for (std::size_t i = 0; i < question->constants.size(); ++i)
      solution.values.emplace_back(question->constants[i], answer.counterexample.at(i));
    accept(std::move(solution), obstacle);
  }

  void accept(Solution solution, std::string_view obstacle) {
    decision_ = obstacle.empty() ? Decision{.answer = Satisfiability::sat, .solution = std::move(solution)}
                                 : Decision{.reason = "unsupported: " + std::string(obstacle)};
  }

  /// Each side gets more steps whenever all have had a turn.
  void take_side_turns(double seconds, std::size_t turns) {
    const double until = from_now(seconds);
    for (; turns > 0 && !is_over_ && budget_.seconds_used() < until && has_open_sides(); --turns) {
      if (Side& side = sides_[next_side_]; !side.is_exhausted) take_turn(side, until);
      next_side_ = (next_side_ + 1) % sides_.size();
      if (next_side_ == 0) side_steps_ = std::min(side_steps_ * growth, no_step_limit);
    }
  }

  void take_turn(Side& side, double until) {
    if (side.axiom != nullptr) {
      if (add_instances(side, until))
        attempt(std::make_shared<Question>(scope_, with_instances(main_), extras_), side_steps_, until);
      return;
    }
    if (!side.question) side.question = std::make_shared<Question>(scope_, side.view, extras_);
    attempt(side.question, side_steps_, until);
    side.is_exhausted = side.question->is_exhausted;
  }

  [[nodiscard]] View with_instances(View view) const {
    view.denied.insert(view.denied.begin(), instances_.begin(), instances_.end());
    return view;
  }

  /// First at the constants, then at values where the axiom fails in some model of the definitions and the
  /// denied.
  bool add_instances(Side& side, double until) {
    const Formula& axiom = side.axiom->formula;
    std::vector<Conjunct> found;
    if (!std::exchange(side.has_started, true)) found = instances_at_constants(draft_, axiom, main_);
    side.is_exhausted = !has_plain_instances(draft_, axiom);
    if (!side.is_exhausted) {
      Question question(scope_, with_instances({main_.definitions, {}, main_.denied}),
                        {.head_start = side_steps_ / 2}, &axiom);
      const prove::Answer answer = work_on(question, side_steps_, until);
      const std::optional<Conjunct> instance = answer.verdict == prove::Verdict::refuted
                                                   ? instance_at(draft_, axiom, question, answer)
                                                   : std::nullopt;
      if (instance) found.push_back(*instance);
      side.is_exhausted = question.is_exhausted && !instance;
    }
    for (Conjunct& each : found) instances_.push_back(&made_.emplace_back(std::move(each)));
    return !found.empty();
  }

  Decider& decider_;
  Scope& scope_;
  Draft& draft_;
  Budget& budget_;
  double start_;
  double end_;
  std::deque<Conjunct> made_;
  Conjuncts instances_;
  View main_;
  Extras extras_;
  std::string unread_;  // the feature that has kept an assertion or a definition from being read
  std::vector<Side> sides_;
  std::size_t next_side_ = 0;
  std::uint64_t side_steps_ = first_side_steps;
  std::string main_reason_;
  Decision decision_;
  bool is_over_ = false;
};

Decision Decider::decide(const Conjuncts& set) {
  return Run(*this, scope_.draft().budget().limits().seconds).decide(set);
}

/// Tries to do without ever shorter runs of the candidates.
std::vector<std::size_t> Decider::core(const Conjuncts& set, std::vector<std::size_t> candidates,
                                       double seconds) {
  const Budget& budget = scope_.draft().budget();
  std::set<std::size_t> dropped;
  for (std::size_t length = std::bit_ceil(candidates.size()); length > 0; length /= 2) {
    for (std::size_t at = 0; at < candidates.size() && budget.seconds_used() < budget.limits().seconds;) {
      const std::span<const std::size_t> run =
          std::span(candidates).subspan(at, std::min(length, candidates.size() - at));
      std::set<std::size_t> without = dropped;
      without.insert(run.begin(), run.end());
      Conjuncts rest = set;
      std::erase_if(rest, [&](const Conjunct* each) { return without.contains(each->assertion); });
      if (Run(*this, patience_for_a_core * seconds + moment_for_a_core).decide(rest).answer ==
          Satisfiability::unsat) {
        dropped = std::move(without);
        std::erase_if(candidates, [&](std::size_t assertion) { return dropped.contains(assertion); });
      } else {
        at += length;
      }
    }
  }
  return candidates;
}

}  // namespace tacit::solve
