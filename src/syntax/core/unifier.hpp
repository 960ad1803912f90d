// Sorts with unknowns, and their unification: a union-find structure whose steps can be taken back.
// There is no occurs check while unifying, which keeps it nearly linear; `settle` finds the cycles.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "term/budget.hpp"
#include "theory/theory.hpp"

namespace tacit::syntax {

/// A sort that may be known only in part.
enum class Type : std::uint32_t {};

class Unifier {
 public:
  /// What the sort variables of one use of a declaration stand for, by number.
  using Instance = std::vector<Type>;
  struct Mark {
    std::size_t nodes = 0;
    std::size_t links = 0;
  };

  /// A short term can have a sort of exponential size, and later layers walk sorts as trees.
  static constexpr std::uint32_t max_sort_size = 30'000;

  explicit Unifier(Budget& budget, std::uint32_t largest = max_sort_size)
      : budget_(budget), largest_(largest) {
    nodes_.reserve(usual_nodes);
    links_.reserve(usual_nodes);
  }

  /// Makes it as new, and keeps its room.
  void clear();

  Type unknown() { return add(nullptr, {}); }
  Type known(const SortConstructor& constructor, std::span<const Type> arguments) {
    return add(&constructor, arguments);
  }
  /// The unknown that a sort variable of this name stands for.
  Type named(std::string_view name);
  Type instantiate(Sort declared, Instance& instance);
  /// The sort itself: its sort variables are no unknowns, and unify with nothing else.
  Type exactly(Sort sort) {
    const Type latest = recent_[sort.id() % recent_.size()];
    return static_cast<std::size_t>(latest) < nodes_.size() && node(latest).origin == sort ? latest
                                                                                           : closed(sort);
  }
  Type function(std::span<const Type> profile, TermStore& store);
  /// Null for an unknown.
  [[nodiscard]] const SortConstructor* constructor_of(Type type) const {
    return node(find(type)).constructor;
  }
  /// Whether it is an unknown that no sort variable stands for.
  [[nodiscard]] bool is_anonymous(Type type) const;
  /// The sort variable that it is, if `exactly` made it so.
  [[nodiscard]] Sort fixed_variable(Type type) const;

  /// After a failure, undo to a mark.
  bool unify(Type a, Type b);
  /// With `exactly` the sort.
  bool unify(Type type, Sort sort) { return node(type).origin == sort || unify(type, exactly(sort)); }
  [[nodiscard]] Mark mark() const { return {nodes_.size(), links_.size()}; }
  void undo(Mark mark);

  /// The sort, with what is still unknown made sort variables, which are numbered as they are met.
  /// Empty if it would contain itself or be unreasonably large. Nothing may be unified afterwards.
  Sort settle(Type type, TermStore& store) {
    const Sort settled = node(find(type)).settled;
    return settled ? settled : settle_anew(type, store);
  }
  /// How many unknowns `settle` has met.
  [[nodiscard]] std::size_t unknowns_settled() const { return unknowns_settled_; }
  [[nodiscard]] bool has_met_cycle() const { return has_met_cycle_; }
  /// Keeps the numbers below this for the sort variables of `exactly`.
  void number_sort_variables_from(std::uint32_t first) { sort_variables_ = first; }
  /// From now on `settle` takes what is unknown, and not yet a sort variable, to be this sort.
  void default_to(Sort sort) { default_ = sort; }
  /// The user's name for each sort variable so far, or an empty one.
  [[nodiscard]] std::vector<std::string> sort_variable_names() const;

  /// For messages: what is known so far, cut short if it is long. Each unknown becomes a sort variable that
  /// is added to `names`, as `_` if it has no name.
  Sort sketch(Type type, TermStore& store, Names& names) const;

 private:
  static constexpr std::size_t usual_nodes = 16;

  struct Node {
    const SortConstructor* constructor;  ///< null for an unknown
    std::uint32_t first_argument;        ///< in `arguments_`
    std::uint32_t arity;
    Type parent;
    std::uint32_t rank = 0;
    std::uint32_t size = 0;  ///< as a tree, once `settle` has met it
    Sort settled;
    Sort origin;  ///< where `exactly` has made it
  };
  struct Link {
    Type child;
    std::uint32_t parent_rank;
  };

  Type add(const SortConstructor* constructor, std::span<const Type> arguments);
  Type closed(Sort sort);
  Sort settle_anew(Type type, TermStore& store);
  [[nodiscard]] std::span<const Type> arguments_of(const Node& own) const {
    return std::span(arguments_).subspan(own.first_argument, own.arity);
  }
  Node& node(Type type) { return nodes_[static_cast<std::size_t>(type)]; }
  [[nodiscard]] const Node& node(Type type) const { return nodes_[static_cast<std::size_t>(type)]; }
  [[nodiscard]] Type find(Type type) const {
    while (node(type).parent != type) type = node(type).parent;
    return type;
  }
  Sort sketch(Type type, TermStore& store, Names& names, std::size_t& room) const;
  [[nodiscard]] std::string_view name_of(Type root) const;

  Budget& budget_;
  std::uint32_t largest_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::vector<Type> arguments_;
  /// One node serves all uses of a sort without unknowns. It is in `recent_`, by the sort's id, unless
  /// another has its place there. An entry whose node has gone, or has become another, is free.
  std::array<Type, 64> recent_{};
  std::unordered_map<Sort, Type> crowded_;
  std::vector<std::pair<std::string_view, Type>> names_;  ///< in order of first use
  std::unordered_map<std::string_view, Type> by_name_;
  std::uint32_t sort_variables_ = 0;
  std::size_t unknowns_settled_ = 0;
  bool has_met_cycle_ = false;
  Sort default_;
};

}  // namespace tacit::syntax
