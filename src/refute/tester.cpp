#include "refute/tester.hpp"

#include <array>

#include "refute/gaps.hpp"
#include "refute/narrowing.hpp"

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

}  // namespace

class Tester::Work {
 public:
  Work(eval::Evaluator& evaluator, std::uint64_t seed)
      : evaluator_(evaluator), search_(evaluator, seed), gaps_(evaluator, seed) {}

  TestResult test(const Clause& clause, const Plan& plan, Unspecified unspecified) {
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
    if (run({.order = Strategy::Order::by_size}, plan.exhaustive_steps)) {
      run({.order = Strategy::Order::random,
           .patience = patience,
           .max_size = plan.max_size,
           .relates_values = true},
          plan.random_steps);
    }
    result.satisfied = static_cast<std::uint32_t>(total.satisfied);
    result.mostly_unspecified = total.undecided > total.decided;
    return result;
  }

 private:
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
};

Tester::Tester(eval::Evaluator& evaluator, std::uint64_t seed)
    : work_(std::make_unique<Work>(evaluator, seed)) {}

Tester::~Tester() = default;

TestResult Tester::test(const Clause& clause, Effort effort, Unspecified unspecified) {
  return work_->test(clause, plans.at(static_cast<std::size_t>(effort)), unspecified);
}

}  // namespace tacit::refute
