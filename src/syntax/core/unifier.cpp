#include "syntax/core/unifier.hpp"

#include <algorithm>

namespace tacit::syntax {
namespace {

constexpr std::size_t most_sketched_parts = 40;

}  // namespace

void Unifier::clear() {
  nodes_.clear();
  links_.clear();
  arguments_.clear();
  if (!crowded_.empty()) crowded_.clear();
  if (!names_.empty()) by_name_.clear();
  names_.clear();
  sort_variables_ = 0;
  unknowns_settled_ = 0;
  has_met_cycle_ = false;
  default_ = {};
}

Type Unifier::add(const SortConstructor* constructor, std::span<const Type> arguments) {
  const auto type = static_cast<Type>(nodes_.size());
  nodes_.push_back({constructor, static_cast<std::uint32_t>(arguments_.size()),
                    static_cast<std::uint32_t>(arguments.size()), type});
  for (const Type argument : arguments) arguments_.push_back(argument);
  return type;
}

Type Unifier::named(std::string_view name) {
  const auto [entry, is_new] = by_name_.try_emplace(name);
  if (is_new) names_.emplace_back(name, entry->second = unknown());
  return entry->second;
}

Type Unifier::instantiate(Sort declared, Instance& instance) {
  if (!declared.is_polymorphic()) return exactly(declared);
  budget_.spend();
  if (declared.is_variable()) {
    while (instance.size() <= declared.index()) instance.push_back(unknown());
    return instance[declared.index()];
  }
  Buffer<Type> arguments(declared.arguments().size());
  for (std::size_t i = 0; i < declared.arguments().size(); ++i)
    arguments[i] = instantiate(declared.arguments()[i], instance);
  return known(declared.constructor(), arguments.span());
}

Type Unifier::closed(Sort sort) {
  budget_.spend();
  if (const auto made = crowded_.empty() ? crowded_.end() : crowded_.find(sort); made != crowded_.end())
    return made->second;
  Buffer<Type> arguments(sort.arguments().size());
  for (std::size_t i = 0; i < sort.arguments().size(); ++i) arguments[i] = exactly(sort.arguments()[i]);
  const Type type = known(sort.constructor(), arguments.span());
  Type& place = recent_[sort.id() % recent_.size()];
  const Sort holder = place < type ? node(place).origin : Sort();
  const bool is_taken = holder && holder.id() % recent_.size() == sort.id() % recent_.size();
  (is_taken ? crowded_[sort] : place) = type;
  node(type).origin = sort;
  return type;
}

Type Unifier::function(std::span<const Type> profile, TermStore& store) {
  const Symbol application = store.symbol(Builtin::apply, profile.size() - 1);
  return known(application->domain[0].constructor(), profile);
}

bool Unifier::is_anonymous(Type type) const {
  return constructor_of(type) == nullptr && name_of(find(type)).empty();
}

Sort Unifier::fixed_variable(Type type) const {
  const Sort origin = node(find(type)).origin;
  return origin && origin.is_variable() ? origin : Sort();
}

bool Unifier::unify(Type a, Type b) {
  budget_.spend();
  Type child = find(a);
  Type root = find(b);
  if (child == root) return true;
  const bool alike = (node(child).constructor == nullptr) == (node(root).constructor == nullptr);
  if (alike && (node(child).constructor != node(root).constructor || fixed_variable(child))) return false;
  // A node that knows its sort already stays a root.
  const bool by_rank = alike && !node(child).origin && !node(root).origin;
  if (by_rank ? node(child).rank > node(root).rank : node(child).origin || node(root).constructor == nullptr)
    std::swap(child, root);
  links_.push_back({child, node(root).rank});
  node(child).parent = root;
  node(root).rank = std::max(node(root).rank, node(child).rank + 1);
  for (std::size_t i = 0; i < node(child).arity; ++i) {
    if (!unify(arguments_of(node(child))[i], arguments_of(node(root))[i])) return false;
  }
  return true;
}

void Unifier::undo(Mark mark) {
  for (; links_.size() > mark.links; links_.pop_back()) {
    Node& child = node(links_.back().child);
    node(child.parent).rank = links_.back().parent_rank;
    child.parent = links_.back().child;
  }
  for (; nodes_.size() > mark.nodes; nodes_.pop_back()) {
    arguments_.resize(nodes_.back().first_argument);
    if (nodes_.back().origin && !crowded_.empty()) crowded_.erase(nodes_.back().origin);
  }
}

Sort Unifier::settle_anew(Type type, TermStore& store) {
  budget_.spend();
  Node& root = node(find(type));
  if (root.size > 0) {
    has_met_cycle_ = has_met_cycle_ || (!root.settled && root.size <= largest_);
    return root.settled;
  }
  root.size = 1;
  if (root.constructor == nullptr) {
    ++unknowns_settled_;
    return root.settled = default_ ? default_ : store.sort_variable(sort_variables_++);
  }
  if (root.constructor->kind == SortKind::variable) return root.settled = root.origin;
  Buffer<Sort> arguments(root.arity);
  for (std::size_t i = 0; i < root.arity; ++i) {
    const Type argument = arguments_of(root)[i];
    arguments[i] = settle(argument, store);
    root.size += node(find(argument)).size;
    if (!arguments[i] || root.size > largest_) return {};
  }
  return root.settled = root.origin ? root.origin : store.sort(*root.constructor, arguments.span());
}

std::vector<std::string> Unifier::sort_variable_names() const {
  std::vector<std::string> names(sort_variables_);
  for (const auto& [name, type] : names_) {
    const Sort sort = node(find(type)).settled;
    if (sort && sort.is_variable() && names[sort.index()].empty()) names[sort.index()] = name;
  }
  return names;
}

std::string_view Unifier::name_of(Type root) const {
  budget_.spend(names_.size());
  const auto name =
      std::ranges::find_if(names_, [&](const auto& entry) { return find(entry.second) == root; });
  return name == names_.end() ? std::string_view() : name->first;
}

Sort Unifier::sketch(Type type, TermStore& store, Names& names) const {
  std::size_t room = most_sketched_parts;
  return sketch(type, store, names, room);
}

Sort Unifier::sketch(Type type, TermStore& store, Names& names, std::size_t& room) const {
  const Node& root = node(find(type));
  if (const Sort variable = fixed_variable(type)) return variable;
  if (root.constructor == nullptr || room == 0) {
    const std::string_view name = room == 0 ? "..." : name_of(find(type));
    names.sort_variables.emplace_back(name.empty() ? "_" : name);
    return store.sort_variable(static_cast<std::uint32_t>(names.sort_variables.size() - 1));
  }
  --room;
  std::vector<Sort> arguments;
  for (const Type argument : arguments_of(root)) arguments.push_back(sketch(argument, store, names, room));
  return store.sort(*root.constructor, arguments);
}

}  // namespace tacit::syntax
