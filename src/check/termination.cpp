#include "check/termination.hpp"

#include <algorithm>
#include <array>

#include "check/interpretation.hpp"
#include "check/measures.hpp"
#include "check/orderings.hpp"
#include "check/refinements.hpp"
#include "check/size_bounds.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

constexpr Shape small_linear{.coefficient_bits = 1, .constant_bits = 1, .conflicts = 2'000};
constexpr Shape large_linear{.coefficient_bits = 2, .constant_bits = 2, .conflicts = 4'000};
constexpr Shape quadratic{.coefficient_bits = 1, .constant_bits = 2, .products = true, .conflicts = 4'000};

/// For a whole group. Structural recursion is always followed to its end.
constexpr std::uint64_t steps_when_quick = 40'000;
constexpr std::uint64_t steps_when_brief = 250'000;
constexpr std::uint64_t steps_when_thorough = 50'000'000;
constexpr std::uint64_t steps_per_processor = 25'000'000;

/// An ordering on the rules as they stand does not see such a call.
bool recurses_under_quantifier(const Group& group) {
  return std::ranges::any_of(group.symbols, [](Symbol symbol) { return symbol->role == Role::quantifier; });
}

struct Task {
  Context& context;
  const Group& group;
  Semantics semantics;
  const Pairs& pairs;
};

struct Processor {
  Depth depth;
  std::optional<Semantics> only_for;
  std::optional<Progress> (*apply)(const Task&);
};

template <const Shape& shape>
std::optional<Progress> with_polynomials(const Task& task) {
  return interpret(task.context, task.semantics, task.pairs, shape);
}

std::optional<Progress> with_integers(const Task& task) {
  return descend_numerically(task.context, task.pairs, integer_measures(task.context, task.pairs),
                             "an integer that the guards bound");
}

constexpr std::array processors{
    Processor{Depth::quick, Semantics::values, with_integers},
    Processor{Depth::quick, Semantics::values,
              [](const Task& t) { return evaluate_pairs(t.context, t.pairs, 0); }},
    Processor{Depth::brief, {}, with_polynomials<small_linear>},
    Processor{Depth::brief, Semantics::values, [](const Task& t) { return chain_pairs(t.context, t.pairs); }},
    Processor{Depth::brief, Semantics::values,
              [](const Task& t) { return bound_sizes(t.context, t.group, t.pairs); }},
    Processor{Depth::thorough, {}, with_polynomials<large_linear>},
    Processor{Depth::thorough, {}, [](const Task& t) { return orient_pairs(t.context, t.pairs); }},
    Processor{Depth::thorough, Semantics::values,
              [](const Task& t) {
                return descend_by_induction(t.context, t.pairs, size_measures(t.context, t.pairs));
              }},
    Processor{Depth::brief, Semantics::values,
              [](const Task& t) { return evaluate_pairs(t.context, t.pairs, 1); }},
    Processor{Depth::brief, Semantics::rewriting,
              [](const Task& t) { return narrow_pairs(t.context, t.pairs); }},
    Processor{Depth::thorough, {}, with_polynomials<quadratic>},
};

class TerminationSearch {
 public:
  TerminationSearch(Context& context, const Group& group)
      : context_(context), group_(group), semantics_(semantics_of(context, group)) {}

  TerminationProof run() {
    open_.push_back(dependency_pairs(context_, group_));
    simplify();
    const std::uint64_t steps = context_.depth == Depth::quick   ? steps_when_quick
                                : context_.depth == Depth::brief ? steps_when_brief
                                                                 : steps_when_thorough;
    if (!open_.empty()) context_.budget.within(steps, [&] { search(); });
    proof_.shown = open_.empty();
    return std::move(proof_);
  }

 private:
  void search() {
    proof_.obstacle = "no measure was found to fall where " + show(context_, open_.back().front());
    if (semantics_ == Semantics::values) proof_.single_valued = evaluated_symbols();
    if (semantics_ == Semantics::rewriting && context_.depth == Depth::thorough &&
        !recurses_under_quantifier(group_)) {
      if (const auto progress = orient_directly(context_, group_)) {
        proof_ = {.methods = {progress->method}, .steps = {progress->explanation}};
        return open_.clear();
      }
    }
    while (!open_.empty() &&
           std::ranges::any_of(processors, [&](const Processor& p) { return attempt(p); })) {
      simplify();
    }
  }

  /// Those in the guards and the arguments of the open pairs.
  [[nodiscard]] std::vector<Symbol> evaluated_symbols() const {
    std::set<Symbol> symbols;
    const auto note = [&](Term part) {
      context_.budget.spend();
      if (!part.head().is_builtin()) symbols.insert(part.head());
      return true;
    };
    for (const Pairs& pairs : open_) {
      for (const Pair& pair : pairs) {
        for (const Term argument : pair.callee.arguments()) walk(argument, note);
        for (const Literal guard : pair.guards) walk(guard.atom, note);
      }
    }
    return {symbols.begin(), symbols.end()};
  }

  bool attempt(const Processor& processor) {
    if (processor.depth > context_.depth || processor.only_for.value_or(semantics_) != semantics_)
      return false;
    std::optional<Progress> progress;
    context_.budget.within(steps_per_processor, [&] {
      progress = processor.apply({context_, group_, semantics_, open_.back()});
    });
    if (progress) accept(std::move(*progress));
    return progress.has_value();
  }

  /// Applies what is nearly free, until the last open set is one cycle that resists it.
  void simplify() {
    while (!open_.empty()) {
      if (open_.back().empty()) {
        open_.pop_back();
      } else if (auto progress = descend_structurally(context_, semantics_, open_.back())) {
        accept(std::move(*progress));
      } else {
        const std::vector<Pairs> cycles = cycles_of(context_, semantics_, open_.back());
        if (cycles.size() == 1 && cycles.front().size() == open_.back().size()) return;
        if (cycles.empty()) accept({{}, "the dependency graph", "no call can lead back to itself"});
        open_.pop_back();
        open_.insert(open_.end(), cycles.begin(), cycles.end());
      }
    }
  }

  void accept(Progress progress) {
    if (std::ranges::count(proof_.methods, progress.method) == 0) proof_.methods.push_back(progress.method);
    if (context_.explains) explain(progress);
    open_.back() = std::move(progress.remaining);
  }

  void explain(const Progress& progress) {
    proof_.steps.push_back(listed(functions_of(open_.back())) + ": " + progress.explanation);
    for (const Pair& pair : open_.back()) {
      const auto is_same = [&](const Pair& kept) {
        return kept.caller == pair.caller && kept.callee == pair.callee;
      };
      context_.budget.spend(progress.remaining.size() / 8);
      if (std::ranges::none_of(progress.remaining, is_same))
        proof_.steps.push_back("  " + show(context_, pair));
    }
  }

  Context& context_;
  const Group& group_;
  Semantics semantics_;
  std::vector<Pairs> open_;
  TerminationProof proof_;
};

bool has_new_variables(const Rule& rule) {
  std::vector<Term> variables = variables_of(rule.lhs);
  const std::size_t bound = variables.size();
  collect_variables(rule.rhs, variables);
  return variables.size() > bound;
}

}  // namespace

TerminationProof prove_termination(Context& context, const Group& group) {
  if (!recurses_under_quantifier(group) && is_within_system_ordering(context, group)) {
    return {true, {"the ordering " + context.system.ordering()->describe()}};
  }
  for (const Symbol symbol : group.symbols) {
    if (!context.equations_at(symbol).empty()) {
      return {.obstacle = "the rules do not all lie in the ordering that directs the equations"};
    }
    if (std::ranges::any_of(context.system.rules(symbol), has_new_variables)) {
      return {.obstacle = "a right-hand side has a variable that its left-hand side lacks"};
    }
  }
  return TerminationSearch(context, group).run();
}

}  // namespace tacit::check
