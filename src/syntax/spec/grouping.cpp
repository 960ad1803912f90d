// The shunting-yard method.
#include "syntax/spec/grouping.hpp"

#include <fmt/format.h>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

constexpr std::size_t usual_waiting = 4;

/// An operator or an opener that has all its operands but the last.
struct Waiting {
  const Tree* part;
  Fixity fixity;
  std::optional<Tree> left;
};

Fixity built_in_fixity(const Tree& part) {
  const std::string_view name = part.word.text;
  if (part.shape == Shape::equivalence) return {equivalence_level};
  if (part.shape == Shape::negation) return {comparison_level};
  if (part.shape != Shape::connective) return {equivalence_level - 1};
  if (name == "=" || name == "!=") return {comparison_level};
  return {name == "and" ? 3 : name == "or" ? 2 : 1, Associativity::right};
}

bool binds_first(const Waiting& left, const Word& right, Fixity fixity, const Site& site) {
  if (left.fixity.level != fixity.level) return left.fixity.level > fixity.level;
  if (left.part->shape == Shape::negation) return false;
  if (left.fixity.associativity != fixity.associativity || fixity.associativity == Associativity::none) {
    throw site.error(right, fmt::format("`{}` and `{}` do not chain; put parentheses around one of them",
                                        left.part->word.text, right.text));
  }
  return fixity.associativity == Associativity::left;
}

Tree completed(const Waiting& waiting, const Tree& last, Arena& arena) {
  const std::span<const Tree> before = waiting.left ? std::span(&*waiting.left, 1) : waiting.part->children;
  Tree* const children = room_for<Tree>(arena, before.size() + 1);
  std::construct_at(std::uninitialized_copy(before.begin(), before.end(), children), last);
  return {waiting.part->shape, waiting.part->word, {children, before.size() + 1}};
}

}  // namespace

Tree grouped(const Tree& chain, const FixityOf& fixity_of, const Site& site, Arena& arena, Budget& budget) {
  std::pmr::vector<Waiting> waiting(&arena);
  waiting.reserve(std::min(chain.children.size() / 2, usual_waiting));
  Tree operand;
  for (const Tree& part : chain.children) {
    budget.spend();
    if (part.shape < Shape::infix) {
      operand = part;
    } else if (part.shape >= Shape::negation) {
      waiting.push_back({&part, built_in_fixity(part), {}});
    } else {
      const Fixity fixity = part.shape == Shape::infix ? fixity_of(part.word) : built_in_fixity(part);
      for (; !waiting.empty() && binds_first(waiting.back(), part.word, fixity, site); waiting.pop_back()) {
        operand = completed(waiting.back(), operand, arena);
      }
      waiting.push_back({&part, fixity, operand});
    }
  }
  for (; !waiting.empty(); waiting.pop_back()) operand = completed(waiting.back(), operand, arena);
  return operand;
}

}  // namespace tacit::syntax::spec
