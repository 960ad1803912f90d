#include "completion/exploration.hpp"

#include <algorithm>

#include "completion/result.hpp"

namespace tacit::completion {
namespace {

constexpr std::uint64_t first_run_steps = 60'000;
constexpr std::size_t rung_count = 12;  // each has runs four times as long as the one before
constexpr std::size_t waiting_per_rung = 8;
constexpr std::size_t parent_count = 24;
constexpr std::size_t parent_rules = 60;
constexpr std::size_t parent_rule_cells = 40;
constexpr std::size_t failures_in_a_row = 150;
constexpr int solver_conflicts = 200;
constexpr std::uint64_t cost_of_equation = 4;
constexpr Selection by_size{.symbol = 1, .variable = 1, .repeated = 0, .larger_side = 2, .depth = 0};

std::uint64_t steps_at(std::size_t rung) { return first_run_steps << (2 * rung); }

bool has_equations(const Saturation& run) {
  return std::ranges::any_of(run.active(), [&](FactId id) { return !run.facts()[id].oriented; });
}

std::uint64_t cost_of(const Saturation& run) {
  std::uint64_t cost = 0;
  for (const FactId id : run.active()) {
    const Fact& fact = run.facts()[id];
    cost += (fact.lhs.size() + fact.rhs.size()) * (fact.oriented ? 1 : cost_of_equation);
  }
  return cost;
}

bool may_exceed(Term s, Term t) {
  return !contains(t, s) && std::ranges::all_of(variables_of(t), [&](Term x) { return contains(s, x); });
}

}  // namespace

Exploration::Exploration(const Task& task, const Options& options, TermStore& store, Budget& budget)
    : task_(task), options_(options), budget_(budget), alphabet_(store), rungs_(rung_count) {
  for (const Symbol symbol : task.symbols) alphabet_.letter_of(symbol);
  for (const Premise& premise : task.premises) {
    budget.spend(premise.lhs.size() + premise.rhs.size());
    axioms_.equations.push_back(alphabet_.encode(premise.lhs, premise.rhs));
  }
}

/// The first orderings follow the input as it is written, the last of `seeds_` best.
void Exploration::seed() {
  const auto is_hard = [](const order::Constraint& constraint) { return !constraint.soft; };
  for (const OrderDeclaration& shape : task_.shapes) {
    const bool is_open = shape.precedence.empty() && shape.status.empty() && shape.weights.empty() &&
                         shape.kind != OrderKind::polynomial &&
                         std::ranges::none_of(task_.constraints, is_hard);
    if (is_open) {
      budget_.check();  // on a large signature each of these takes a while, and spends nothing
      const OrderDeclaration usual = default_order(shape.kind, task_.premises, task_.symbols);
      budget_.check();
      seeds_.push_back(order::make_ordering(usual));
    }
    order::Search search{shape, orienting(task_.premises), task_.symbols};
    search.constraints.insert(search.constraints.end(), task_.constraints.begin(), task_.constraints.end());
    if (auto found = order::find_ordering(search, budget_)) seeds_.push_back(std::move(found));
  }
  std::ranges::stable_sort(seeds_, std::greater(), [&](const auto& ordering) {
    budget_.check();
    return std::ranges::count_if(task_.premises,
                                 [&](const Premise& one) { return ordering->greater(one.lhs, one.rhs); });
  });
  std::ranges::reverse(seeds_);
}

const Attempt* Exploration::explore() {
  seed();
  while (const std::optional<std::size_t> rung = next_rung()) {
    const std::uint64_t before = budget_.spent();
    if (*rung == 0) {
      start_another();
    } else {
      std::vector<AttemptPointer>& waiting = rungs_[*rung - 1].waiting;
      const AttemptPointer attempt = waiting.front();
      waiting.erase(waiting.begin());
      if (options_.restart && attempt != current_) options_.restart(*attempt->ordering);
      advance(attempt, *rung);
    }
    rungs_[*rung].spent += budget_.spent() - before;
    if (collapsed_) break;
    if (saturated_ && (!has_equations(*saturated_->run) || budget_.spent() - saturated_at_ >= task_.patience))
      break;
  }
  return saturated_.get();
}

const Attempt* Exploration::best() const {
  if (saturated_) return saturated_.get();
  const auto top =
      std::find_if(rungs_.rbegin(), rungs_.rend(), [](const Rung& rung) { return !rung.waiting.empty(); });
  return top == rungs_.rend() ? current_.get() : top->waiting.front().get();
}

/// Keeps the effort about the same on each rung.
std::optional<std::size_t> Exploration::next_rung() const {
  std::optional<std::size_t> chosen;
  if (!seeds_.empty() || (!parents_.empty() && failures_ < failures_in_a_row)) chosen = 0;
  const auto due = [&](std::size_t rung) { return rungs_[rung].spent + steps_at(rung); };
  for (std::size_t rung = 1; rung < rungs_.size(); ++rung) {
    if (!rungs_[rung - 1].waiting.empty() && (!chosen || due(rung) < due(*chosen))) chosen = rung;
  }
  return chosen;
}

void Exploration::start_another() {
  std::shared_ptr<const order::TermOrdering> ordering;
  ++failures_;
  if (seeds_.empty()) {
    budget_.within(20 * first_run_steps, [&] { ordering = order::find_ordering(mutation(), budget_); });
  } else {
    ordering = std::move(seeds_.back());
    seeds_.pop_back();
  }
  if (ordering) start(*ordering);
}

/// Ground joinability may rely on a least term only where it has the sort of every variable, and that
/// sort has no built-in values, which would lie below it.
Letter Exploration::least_under(Attempt& attempt) {
  const order::Parameters& parameters = attempt.ordering->parameters();
  const auto has_one_sort = [&](Symbol symbol) {
    const Sort sort = task_.symbols.front()->result;
    return symbol->result == sort && !sort.is_polymorphic() && sort.is_inductive() &&
           sort != alphabet_.store().bool_sort() &&
           std::ranges::all_of(symbol->domain, [&](Sort argument) { return argument == sort; });
  };
  if (!task_.closed || !std::ranges::all_of(task_.symbols, has_one_sort)) return -1;
  const auto height = [&](Symbol symbol) {
    return std::pair(parameters.weight(symbol), parameters.rank(symbol));
  };
  Symbol least;
  for (const Symbol symbol : task_.symbols) {
    if (symbol.arity() == 0 && (!least || height(symbol) < height(least))) least = symbol;
  }
  if (!least) return Alphabet::least;
  if (parameters.weight(least) != 1 ||
      (parameters.kind() != OrderKind::lpo && parameters.kind() != OrderKind::kbo))
    return -1;
  attempt.least = least;
  return alphabet_.letter_of(least);
}

void Exploration::start(const order::TermOrdering& found) {
  const auto attempt = std::make_shared<Attempt>();
  attempt->ordering = order::make_total_ordering(found.parameters().declaration());
  if (options_.restart) options_.restart(*attempt->ordering);
  const Strategy strategy{by_size, least_under(*attempt)};
  attempt->run = std::make_unique<Saturation>(alphabet_, axioms_, attempt->ordering, strategy, budget_,
                                              observer_for(options_, alphabet_));
  advance(attempt, 0);
}

void Exploration::advance(const AttemptPointer& attempt, std::size_t rung) {
  current_ = attempt;
  attempt->progress = attempt->run->run(steps_at(rung));
  attempt->cost = cost_of(*attempt->run);
  collapsed_ = attempt->progress == Progress::collapsed;
  if (attempt->progress == Progress::saturated) {
    if (!saturated_) saturated_at_ = budget_.spent();
    if (!saturated_ || !has_equations(*attempt->run)) saturated_ = attempt;
  }
  if ((rung == 0 && !remember(*attempt)) || attempt->progress != Progress::running) return;
  std::vector<AttemptPointer>& waiting = rungs_[rung].waiting;
  waiting.insert(std::ranges::upper_bound(waiting, attempt->cost, {}, &Attempt::cost), attempt);
  if (waiting.size() > waiting_per_rung) waiting.pop_back();
}

/// False if an earlier run went the same way.
bool Exploration::remember(const Attempt& attempt) {
  Parent parent{attempt.cost};
  std::uint64_t hash = 0;
  for (const Fact& fact : attempt.run->facts()) {
    if (parent.rules.size() + parent.equations.size() >= parent_rules) break;
    if (fact.arrows.empty() || fact.lhs.size() + fact.rhs.size() > parent_rule_cells) continue;
    const Equation equation = decode_fact(fact, alphabet_);
    hash = mix(hash, equation.lhs.hash());
    (fact.oriented ? parent.rules : parent.equations).push_back(equation);
  }
  if (!seen_.insert(hash).second) return false;
  failures_ = 0;
  const auto place = std::ranges::upper_bound(parents_, parent.cost, {}, &Parent::cost);
  parents_.insert(place, std::move(parent));
  if (parents_.size() > parent_count) parents_.pop_back();
  return true;
}

/// Orients one equation of an earlier run, or turns one of its rules, and keeps what came before.
order::Search Exploration::mutation() {
  const Parent& parent = parents_[std::min(below(parents_.size()), below(parents_.size()))];
  order::Search search{task_.shapes[below(task_.shapes.size())], {}, task_.symbols};
  search.conflicts = solver_conflicts;
  for (const order::Constraint& constraint : task_.constraints) {
    if (!constraint.soft) search.constraints.push_back(constraint);
  }
  const auto wish = [&](Term s, Term t, order::Demand demand) {
    search.constraints.push_back({s, t, demand, true});
  };
  std::vector<std::size_t> turnable;
  for (std::size_t i = 0; i < parent.rules.size(); ++i) {
    if (may_exceed(parent.rules[i].rhs, parent.rules[i].lhs)) turnable.push_back(i);
  }
  std::size_t kept = parent.rules.size();
  if (!parent.equations.empty() && below(2) == 0) {
    const Equation& equation =
        parent.equations[std::min(below(parent.equations.size()), below(parent.equations.size()))];
    below(2) == 0 ? wish(equation.lhs, equation.rhs, order::Demand::greater)
                  : wish(equation.rhs, equation.lhs, order::Demand::greater);
  } else if (!turnable.empty()) {
    const std::size_t pivot = turnable[std::min(below(turnable.size()), below(turnable.size()))];
    wish(parent.rules[pivot].rhs, parent.rules[pivot].lhs, order::Demand::greater);
    if (below(2) == 0) kept = pivot;
  }
  for (const Premise& premise : task_.premises) wish(premise.lhs, premise.rhs, order::Demand::comparable);
  for (const Equation& equation : parent.equations)
    wish(equation.lhs, equation.rhs, order::Demand::comparable);
  for (const std::size_t i : turnable) {
    if (i < kept) wish(parent.rules[i].lhs, parent.rules[i].rhs, order::Demand::greater);
  }
  return search;
}

}  // namespace tacit::completion
