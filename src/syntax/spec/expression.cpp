#include "syntax/spec/expression.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

Builtin connective_named(std::string_view name) {
  return name == "and"   ? Builtin::and_
         : name == "or"  ? Builtin::or_
         : name == "==>" ? Builtin::implies
                         : Builtin::equal;
}

/// Groups operators by the shunting-yard method.
class Flattener {
 public:
  Flattener(const FixityOf& fixity_of, const Site& site, const TermStore& store,
            std::vector<Expression>& nodes, Budget& budget)
      : fixity_of_(fixity_of), site_(site), store_(store), nodes_(nodes), budget_(budget) {}

  NodeId term(const Tree& tree) {
    budget_.spend();
    if (tree.shape == Shape::chain) return chain(tree);
    Expression node{.word = tree.word};
    if (tree.shape == Shape::abstract) node.kind = Expression::Kind::abstract;
    if (tree.shape == Shape::annotation) {
      node.kind = Expression::Kind::annotation;
      node.sort = &tree.children[1];
      node.arguments.push_back(term(tree.children[0]));
    } else {
      for (const Tree& child : tree.children) node.arguments.push_back(term(child));
    }
    return add(std::move(node), 0);
  }

 private:
  /// An operator or an opener that has all its arguments but the last.
  struct Waiting {
    const Tree* part;
    Fixity fixity;
    Few<NodeId> arguments;
  };

  NodeId chain(const Tree& tree) {
    Few<Waiting> waiting;
    NodeId operand = 0;
    for (const Tree& part : tree.children) {
      if (part.shape == Shape::negation) {
        waiting.push_back({&part, {comparison_level}, {}});
      } else if (part.shape == Shape::conditional) {
        waiting.push_back({&part, {}, {term(part.children[0]), term(part.children[1])}});
      } else if (part.shape == Shape::infix || part.shape == Shape::connective) {
        const Fixity fixity = part.shape == Shape::infix
                                  ? fixity_of_(part.word)
                                  : store_.symbol(connective_named(part.word.text))->fixity;
        for (; !waiting.empty() && binds_first(waiting.back(), part.word, fixity); waiting.pop_back()) {
          operand = complete(waiting.back(), operand);
        }
        waiting.push_back({&part, fixity, {operand}});
      } else {
        operand = term(part);
      }
    }
    for (; !waiting.empty(); waiting.pop_back()) operand = complete(waiting.back(), operand);
    return operand;
  }

  [[nodiscard]] bool binds_first(const Waiting& left, const Word& right, Fixity fixity) const {
    if (left.fixity.level != fixity.level) return left.fixity.level > fixity.level;
    if (left.part->shape == Shape::negation) return false;
    if (left.fixity.associativity != fixity.associativity || fixity.associativity == Associativity::none) {
      throw site_.error(right, fmt::format("`{}` and `{}` do not chain; put parentheses around one of them",
                                           left.part->word.text, right.text));
    }
    return fixity.associativity == Associativity::left;
  }

  NodeId complete(Waiting& waiting, NodeId last) {
    const Tree& part = *waiting.part;
    Expression node{.word = part.word, .arguments = std::move(waiting.arguments)};
    node.arguments.push_back(last);
    if (part.shape == Shape::infix) return add(std::move(node), 1);
    node.kind = Expression::Kind::built_in;
    node.builtin = part.shape == Shape::negation      ? Builtin::not_
                   : part.shape == Shape::conditional ? Builtin::ite
                                                      : connective_named(part.word.text);
    const NodeId made = add(std::move(node), 1);
    if (part.word.text != "!=") return made;
    return add({.kind = Expression::Kind::built_in,
                .builtin = Builtin::not_,
                .word = part.word,
                .arguments = {made}},
               0);
  }

  NodeId add(Expression node, std::uint32_t operators) {
    for (const NodeId argument : node.arguments) {
      node.operator_depth = std::max(node.operator_depth, nodes_[argument].operator_depth + operators);
    }
    if (node.operator_depth > max_nesting) throw nesting_error(site_.at(node.word));
    nodes_.push_back(std::move(node));
    return static_cast<NodeId>(nodes_.size() - 1);
  }

  const FixityOf& fixity_of_;
  const Site& site_;
  const TermStore& store_;
  std::vector<Expression>& nodes_;
  Budget& budget_;
};

}  // namespace

NodeId flatten(const Tree& term, const FixityOf& fixity_of, const Site& site, const TermStore& store,
               std::vector<Expression>& nodes, Budget& budget) {
  return Flattener(fixity_of, site, store, nodes, budget).term(term);
}

}  // namespace tacit::syntax::spec
