// A ground call that is needed for its own evaluation. The evaluator here keeps its stack of calls in
// view, follows every rule that applies, and chooses values for the unspecified ones.
#include <algorithm>
#include <unordered_map>

#include "check/loops.hpp"
#include "ground/normal_forms.hpp"
#include "ground/redex.hpp"
#include "kernel/builtins.hpp"
#include "rewrite/plain.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

constexpr std::size_t fillings_tried = 3;
constexpr std::size_t max_call_depth = 200;
constexpr std::size_t max_operand_bits = 256;
constexpr std::uint64_t steps_per_call = 4'000;

class WatchedEvaluation {
 public:
  /// Each unspecified value is taken to be the one at place `filling` among the smallest of its sort.
  WatchedEvaluation(Context& context, const Group& group, std::size_t filling)
      : context_(context), store_(context.store), group_(group), filling_(filling) {}

  std::optional<Loop> watch(Term call) {
    stack_.clear();
    context_.budget.within(steps_per_call, [&] { evaluate(call); });
    return loop_;
  }

  [[nodiscard]] bool has_filled() const { return !filled_.empty(); }

 private:
  Term evaluate(Term term) {
    context_.budget.spend();
    if (const auto known = values_.find(term); known != values_.end()) return known->second;
    if (term.is_variable()) throw Abandoned();
    if (term.is_lazy()) return evaluate(step(store_.with_argument(term, 0, evaluate(term[0]))));
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = evaluate(term[i]);
    const Term call = store_.remake(term, arguments.span());
    const Term value = values_.contains(call)                               ? values_.at(call)
                       : call.head().is_builtin() && !is_closure_call(call) ? evaluate_builtin(call)
                                                                            : evaluate_call(call);
    return values_[call] = value;
  }

  static bool is_closure_call(Term call) { return call.is(Builtin::apply) && !call[0].head().is_builtin(); }

  Term step(Term term) {
    return kernel::builtin_step(store_, context_.system, term, kernel::Claim::inductive);
  }

  Term evaluate_builtin(Term call) {
    if (!is_operation(call) || call.builtin() > Builtin::apply) return call;
    if (call.is(Builtin::apply)) {
      if (!call[0].is(Builtin::constant_function)) throw Abandoned();
      return call[0][0];
    }
    if (call.is(Builtin::equal) && call[0] != call[1]) {
      walk(call,
           [](Term part) { return part.sort().kind() == SortKind::function ? throw Abandoned() : true; });
      return store_.truth(false);
    }
    const auto is_huge = [](Term t) {
      return t.is(Builtin::integer) && t.integer().bits() > max_operand_bits;
    };
    if (std::ranges::any_of(call.arguments(), is_huge)) throw Abandoned();
    const Term value = step(call);
    return value ? value : fill(call);
  }

  Term evaluate_call(Term call) {
    if (call.head()->role == Role::closure) return call;
    if (!context_.system.equations().empty() && !context_.equations_at(call.head()).empty()) {
      rewrite::PlainRewriter rewriter(context_.system, store_, context_.budget);
      const Term value = rewriter.normal_form(call);
      return rewriter.is_value(value) ? value : throw Abandoned();
    }
    context_.budget.spend(stack_.size() / 16);
    if (const auto earlier = std::ranges::find(stack_, call); earlier != stack_.end())
      report({earlier, stack_.end()});
    if (stack_.size() >= max_call_depth) throw Abandoned();
    stack_.push_back(call);
    Term value;
    for (const Rule& rule : ground::rules_at(context_.system, call)) {
      context_.budget.spend();
      Substitution instance;
      if (match(rule.lhs, call, instance) &&
          (!rule.condition || evaluate(instance.apply(store_, rule.condition)).is(Builtin::true_))) {
        value = evaluate(instance.apply(store_, rule.rhs));
      }
    }
    stack_.pop_back();
    return value ? value : call.head().is_generator() ? call : fill(call);
  }

  Term fill(Term call) {
    const std::vector<Term>& values = context_.analysis.normal_forms().smallest(call.sort());
    if (values.empty()) throw Abandoned();
    return filled_.emplace(call, values[std::min(filling_, values.size() - 1)]).first->second;
  }

  [[noreturn]] void report(std::vector<Term> cycle) {
    const auto own = std::ranges::find_if(cycle, [&](Term call) { return group_.contains(call.head()); });
    if (own == cycle.end()) throw Abandoned();
    std::rotate(cycle.begin(), own, cycle.end());
    Loop loop{cycle.front().head(), context_.show(cycle.front())};
    loop.summary = "evaluating " + loop.start + " calls " + loop.start + " again";
    loop.steps.push_back("      " + loop.start);
    for (std::size_t i = 1; i <= cycle.size(); ++i) {
      loop.steps.push_back("calls " + context_.show(cycle[i % cycle.size()]));
    }
    std::vector<std::string> choices;
    for (const auto& [call, value] : fillings_on(cycle.front())) {
      choices.push_back(context_.show(call) + " is " + context_.show(value));
    }
    if (!choices.empty()) loop.summary += ", if the unspecified " + listed(choices);
    loop_ = std::move(loop);
    throw Abandoned();
  }

  /// The choices that this loop depends on, found by running into it once more.
  std::map<Term, Term> fillings_on(Term call) {
    if (filled_.empty() || is_replay_) return {};
    WatchedEvaluation replay(context_, group_, filling_);
    replay.is_replay_ = true;
    replay.watch(call);
    return replay.filled_;
  }

  Context& context_;
  TermStore& store_;
  const Group& group_;
  std::size_t filling_;
  bool is_replay_ = false;
  std::vector<Term> stack_;
  std::unordered_map<Term, Term> values_;
  std::map<Term, Term> filled_;
  std::optional<Loop> loop_;
};

}  // namespace

std::optional<Loop> find_repeated_call(Context& context, const Group& group, std::uint64_t steps) {
  std::vector<Term> starts;
  for (const Symbol symbol : group.symbols) {
    for (const Rule& rule : context.system.rules(symbol)) {
      if (!rule.lhs.is(Builtin::apply) && (group.occurs_in(rule.rhs) || group.occurs_in(rule.condition))) {
        starts.push_back(rule.lhs);
      }
    }
  }
  std::optional<Loop> loop;
  for (std::size_t filling = 0; filling < fillings_tried; ++filling) {
    WatchedEvaluation evaluation(context, group, filling);
    for (const Term start : starts) {
      context.analysis.normal_forms().search(
          variables_of(start), steps / starts.size(), [&](const Substitution& values) {
            return (loop = evaluation.watch(values.apply(context.store, start))).has_value();
          });
      if (loop) return loop;
    }
    if (!evaluation.has_filled()) break;
  }
  return std::nullopt;
}

}  // namespace tacit::check
