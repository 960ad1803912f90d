// Random terminating rule systems and random conjectures, held against brute force. The oracle here knows
// nothing of Tacit's terms: it evaluates its own trees on machine numbers.
#include <catch2/catch.hpp>
#include <random>

#include "prove/answers.hpp"

using namespace tacit;

namespace {

struct Tree {
  enum class Kind { variable, zero, successor, call, recursion, choice };
  Kind kind = Kind::zero;
  unsigned index = 0;  ///< of the variable or the function
  std::vector<Tree> parts;
};

/// Binary functions by recursion on the first argument. With a period, `s` is related: numbers wrap round.
class RandomSystem {
 public:
  RandomSystem(unsigned seed, unsigned period) : random_(seed), period_(period) {
    for (unsigned f = 0; f < functions; ++f) {
      base_.push_back(grow(1, f, {1}, false));
      step_.push_back(grow(2, f, {0, 1}, true));
    }
  }

  Tree random_term() { return grow(2, functions, {0, 1}, false); }

  [[nodiscard]] std::string rules() const {
    std::string text = "data Nat = 0 | s(Nat)\nop f0, f1, f2 : Nat, Nat -> Nat\nvar x, y : Nat\n";
    if (period_ > 0) text += "rule " + std::to_string(period_) + " -> 0\n";
    for (unsigned f = 0; f < functions; ++f) {
      const std::string name = "f" + std::to_string(f);
      text += "rule " + name + "(0, y) -> " + show(base_[f], f) + "\n";
      // With a period, a rule for s(x) would overlap with the one that wraps round.
      for (unsigned x = 0; x < std::max(period_, 2U) - 1; ++x) {
        const std::string pattern = period_ > 0 ? std::to_string(x) : "x";
        text += "rule " + name + "(s(" + pattern + "), y) -> " + show(step_[f], f, pattern) + "\n";
      }
    }
    return text;
  }

  [[nodiscard]] std::string show(const Tree& tree, unsigned within = 0, const std::string& x = "x") const {
    const auto part = [&](std::size_t i) { return show(tree.parts[i], within, x); };
    switch (tree.kind) {
      case Tree::Kind::variable: return tree.index == 0 ? x : "y";
      case Tree::Kind::zero: return "0";
      case Tree::Kind::successor: return "s(" + part(0) + ")";
      case Tree::Kind::call: return "f" + std::to_string(tree.index) + "(" + part(0) + ", " + part(1) + ")";
      case Tree::Kind::recursion: return "f" + std::to_string(within) + "(" + x + ", " + part(0) + ")";
      case Tree::Kind::choice: break;
    }
    return "(if " + part(0) + " = " + part(1) + " then " + part(2) + " else " + part(3) + ")";
  }

  /// Throws `std::overflow_error` where that takes too long.
  unsigned value(const Tree& tree, unsigned x, unsigned y) {
    fuel_ = 5'000;
    return evaluate(tree, 0, x, y);
  }

 private:
  static constexpr unsigned functions = 3;

  Tree grow(int depth, unsigned callable, const std::vector<unsigned>& variables, bool recurses) {
    const auto below = [&](std::size_t count) {
      std::vector<Tree> parts;
      while (parts.size() < count) parts.push_back(grow(depth - 1, callable, variables, recurses));
      return parts;
    };
    const auto choice = depth == 0 ? random_() % 4 : random_() % 14;
    if (choice < 3) return {Tree::Kind::variable, variables[random_() % variables.size()]};
    if (choice < 4) return {};
    if (choice < 6) return {Tree::Kind::successor, 0, below(1)};
    if (choice < 10 && recurses) return {Tree::Kind::recursion, 0, below(1)};
    if (choice < 13 && callable > 0)
      return {Tree::Kind::call, static_cast<unsigned>(random_() % callable), below(2)};
    return choice == 13 ? Tree{Tree::Kind::choice, 0, below(4)} : Tree{Tree::Kind::successor, 0, below(1)};
  }

  unsigned call(unsigned f, unsigned x, unsigned y) {
    return x == 0 ? evaluate(base_[f], f, 0, y) : evaluate(step_[f], f, x - 1, y);
  }

  unsigned evaluate(const Tree& tree, unsigned within, unsigned x, unsigned y) {
    if (--fuel_ == 0) throw std::overflow_error("too long");
    const auto part = [&](std::size_t i) { return evaluate(tree.parts[i], within, x, y); };
    switch (tree.kind) {
      case Tree::Kind::variable: return tree.index == 0 ? x : y;
      case Tree::Kind::zero: return 0;
      case Tree::Kind::successor: return period_ > 0 ? (part(0) + 1) % period_ : part(0) + 1;
      case Tree::Kind::call: return call(tree.index, part(0), part(1));
      case Tree::Kind::recursion: return call(within, x, part(0));
      case Tree::Kind::choice: break;
    }
    return part(0) == part(1) ? part(2) : part(3);
  }

  std::mt19937 random_;
  unsigned period_;
  std::vector<Tree> base_;
  std::vector<Tree> step_;
  int fuel_ = 0;
};

/// `left = right`, or with a premise `first = second ==> left = right`.
struct RandomConjecture {
  std::vector<Tree> sides;

  [[nodiscard]] std::string show(const RandomSystem& system) const {
    const std::string conclusion = system.show(sides[0]) + " = " + system.show(sides[1]);
    return sides.size() == 2 ? conclusion
                             : system.show(sides[2]) + " = " + system.show(sides[3]) + " ==> " + conclusion;
  }
  bool holds(RandomSystem& system, unsigned x, unsigned y) const {
    const auto equal = [&](std::size_t i) {
      return system.value(sides[i], x, y) == system.value(sides[i + 1], x, y);
    };
    return (sides.size() > 2 && !equal(2)) || equal(0);
  }
  /// The number of points in a square at which it is false.
  unsigned failures(RandomSystem& system, unsigned side) const {
    unsigned count = 0;
    for (unsigned point = 0; point < side * side; ++point)
      count += holds(system, point / side, point % side) ? 0 : 1;
    return count;
  }
};

/// Most random conjectures are false at once, so this looks for one that is true, or very nearly.
std::optional<RandomConjecture> plausible_conjecture(RandomSystem& system, unsigned side, unsigned round) {
  for (int trial = 0; trial < 60; ++trial) {
    RandomConjecture conjecture;
    while (conjecture.sides.size() < (round % 3 == 0 ? 4U : 2U))
      conjecture.sides.push_back(system.random_term());
    if (conjecture.sides[0].kind != Tree::Kind::call ||
        system.show(conjecture.sides[0]) == system.show(conjecture.sides[1]))
      continue;
    try {
      if (conjecture.failures(system, side) <= (round % 2 == 0 ? 0 : side)) return conjecture;
    } catch (const std::overflow_error&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("verdicts on random systems agree with enumeration") {
  const bool testing = GENERATE(true, false);
  std::map<prove::Verdict, int> verdicts;
  for (unsigned seed = 0; seed < 40; ++seed) {
    const unsigned period = seed % 4 == 0 ? 3 : 0;
    const unsigned side = period > 0 ? period : 5;
    RandomSystem system(seed, period);
    for (unsigned round = 0; round < 4; ++round) {
      const std::optional<RandomConjecture> conjecture = plausible_conjecture(system, side, seed + round);
      if (!conjecture) continue;
      const std::string text = system.rules() + "conjecture c: " + conjecture->show(system) + "\n";
      CAPTURE(text, testing);
      testing::Answers answers(text, {.testing = testing});
      const prove::Answer& answer = answers.of("c", 100'000);
      ++verdicts[answer.verdict];
      if (answer.verdict == prove::Verdict::proved) CHECK(conjecture->failures(system, side) == 0);
      if (answer.verdict != prove::Verdict::refuted) continue;
      const Goal& goal = answers.theory->goals[0];
      std::map<std::string, unsigned> values;
      for (std::size_t i = 0; i < goal.variables.size(); ++i) {
        values[goal.names.variables[goal.variables[i].index()]] = answer.counterexample[i].depth() - 1;
      }
      try {
        CHECK_FALSE(conjecture->holds(system, values["x"], values["y"]));
      } catch (const std::overflow_error&) {
        --verdicts[answer.verdict];
      }
    }
  }
  CHECK(verdicts[prove::Verdict::proved] >= 25);
  CHECK(verdicts[prove::Verdict::refuted] >= 12);
}
