#include "refute/tester.hpp"

#include <array>

#include "refute/environment.hpp"
#include "refute/gaps.hpp"
#include "refute/narrowing.hpp"
#include "refute/pools.hpp"

namespace tacit::refute {
namespace {

struct Plan {
  std::uint64_t exhaustive_steps;
  std::uint64_t random_steps;
  std::uint64_t steps_per_valuation;
  std::int32_t max_size;
};

/// By effort.
constexpr std::array<Plan, 3> plans{
    {{500, 3000, 600, 7}, {3000, 17'000, 2500, 28}, {30'000, 170'000, 12'000, 448}}};

/// Values that satisfy the premises are dear, so a few of their neighbours are tried before new ones.
constexpr std::uint32_t patience = 8;
constexpr std::uint64_t discards_per_sparse_valuation = 2;

}  // namespace

class Tester::Work {
 public:
  Work(eval::Evaluator& evaluator, std::uint64_t seed)
      : evaluator_(evaluator),
        search_(evaluator, seed),
        gaps_(evaluator, seed),
        pools_(evaluator.domains(), seed),
        seed_(seed) {}

  /// The models share the steps. After a counterexample, the one that has it is still entered.
  TestResult test(const Clause& clause, Plan plan, Unspecified unspecified) {
    if (evaluator_.environment() == nullptr) {
      std::vector<Term> roots;
      for (const Symbol symbol : evaluator_.system().theory().parameters.in_order()) {
        if (evaluator_.system().admits(symbol)) roots.push_back(generic_term(evaluator_.store(), symbol));
      }
      interpret(evaluator_, roots);
    }
    const std::size_t models = evaluator_.model_count();
    plan.exhaustive_steps /= models;
    plan.random_steps /= models;
    Clause premises;
    Clause denials;
    for (const Literal literal : clause) (literal.positive ? denials : premises).push_back(literal.negated());
    const Query query(evaluator_, premises, denials);
    TestResult result;
    Narrowing::Counts total;
    const auto run = [&](const Strategy& strategy, std::uint64_t steps) {
      search_.start(query, strategy);
      const std::uint64_t until = evaluator_.budget().spent() + steps;
      Narrowing::Event event{};
      while (!result.counterexample &&
             (event = search_.next(until, plan.steps_per_valuation)) < Narrowing::Event::paused) {
        if (event == Narrowing::Event::found ||
            (event == Narrowing::Event::unspecified && unspecified == Unspecified::fails)) {
          result.counterexample = counterexample(query, clause, event);
        }
        if (strategy.order == Strategy::Order::random) search_.end_round();
      }
      total.satisfied += search_.counts().satisfied;
      total.undecided += search_.counts().undecided;
      total.decided += search_.counts().decided;
      return event == Narrowing::Event::paused;
    };
    const Strategy random{.order = Strategy::Order::random,
                          .patience = patience,
                          .max_size = plan.max_size,
                          .relates_values = true};
    for (std::size_t model = 0; model < models && !result.counterexample; ++model) {
      evaluator_.enter_model(model);
      if (run({.order = Strategy::Order::by_size}, plan.exhaustive_steps) &&
          run(random, plan.random_steps / 2)) {
        if (has_sparse_premises(query, search_.counts())) {
          result.counterexample = fuzz(query, plan, total);
        } else {
          run(random, plan.random_steps / 2);
        }
      }
    }
    result.satisfied = static_cast<std::uint32_t>(total.satisfied);
    result.mostly_unspecified = total.undecided > total.decided;
    return result;
  }

 private:
  /// Narrowing alone does well where a premise is about numbers, or is soon met.
  bool has_sparse_premises(const Query& query, const Narrowing::Counts& counts) {
    const auto holds_elements = [&](eval::Domain* domain) {
      return evaluator_.domains().holds_elements(*domain);
    };
    return counts.discarded > discards_per_sparse_valuation * counts.admitted &&
           counts.undecided <= counts.decided && std::ranges::any_of(query.domains, holds_elements);
  }

  std::optional<Substitution> fuzz(const Query& query, const Plan& plan, Narrowing::Counts& total) {
    const std::uint64_t until = evaluator_.budget().spent() + plan.random_steps / 2;
    Fuzzer& fuzzer = fuzzer_ ? *fuzzer_ : fuzzer_.emplace(evaluator_, seed_);
    fuzzer.start(query);
    pools_.offer(query, fuzzer);
    std::optional<Substitution> found;
    while (!found && fuzzer.next(until, plan.steps_per_valuation) == Search::Event::found) {
      if (found = fuzzer.valuation(); !query.complete(evaluator_, *found)) found.reset();
    }
    pools_.learn(query, fuzzer);
    total.satisfied += fuzzer.satisfied();
    total.decided += fuzzer.satisfied();
    return found;
  }

  std::optional<Substitution> counterexample(const Query& query, const Clause& clause,
                                             Narrowing::Event event) {
    Substitution values = search_.valuation();
    if (!query.complete(evaluator_, values)) return std::nullopt;
    TermStore& store = evaluator_.store();
    if (event == Narrowing::Event::found ||
        gaps_.can_falsify(values.apply(store, formula_of(store, clause)))) {
      return values;
    }
    return std::nullopt;
  }

  eval::Evaluator& evaluator_;
  Narrowing search_;
  GapFiller gaps_;
  Pools pools_;
  std::uint64_t seed_;
  std::optional<Fuzzer> fuzzer_;
};

Tester::Tester(eval::Evaluator& evaluator, std::uint64_t seed)
    : work_(std::make_unique<Work>(evaluator, seed)) {}

Tester::~Tester() = default;

TestResult Tester::test(const Clause& clause, TestSize effort, Unspecified unspecified) {
  return work_->test(clause, plans.at(static_cast<std::size_t>(effort)), unspecified);
}

}  // namespace tacit::refute
