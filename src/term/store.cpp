#include "term/store.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <deque>
#include <memory_resource>
#include <unordered_map>
#include <utility>

#include "term/budget.hpp"

namespace tacit {

/// What identifies a term.
struct TermStore::Key {
  Symbol head;
  Sort sort;
  std::span<const Term> arguments;
  std::uint32_t index = 0;
  const Integer* integer = nullptr;

  [[nodiscard]] bool is_numbered() const {
    return head->builtin == Builtin::variable || head->builtin == Builtin::abstract;
  }

  [[nodiscard]] std::uint32_t hash() const {
    std::uint64_t hash =
        mix(head.id(), integer != nullptr ? integer->hash() << 20U : std::uint64_t{index} << 20U);
    for (const Term argument : arguments) hash = mix(hash, argument.hash());
    return static_cast<std::uint32_t>(hash ^ (hash >> 32U));
  }

  [[nodiscard]] bool names(Term term) const {
    if (term.head() != head || term.sort() != sort) return false;
    if (integer != nullptr) return term.integer() == *integer;
    if (arguments.empty()) return term.index() == index;
    return std::ranges::equal(term.arguments(), arguments);
  }
};

struct TermStore::Tables {
  /// The bits of the table's mask hold one more than an index into `terms`, and the others are those of the
  /// hash. It is 0 where it is empty.
  using Slot = std::uint32_t;

  std::pmr::monotonic_buffer_resource arena{1U << 14U};
  std::vector<Term> terms;
  std::vector<Slot> slots = std::vector<Slot>(256);  // open addressing, at most half full
  std::deque<Integer> integers;
  std::deque<SymbolInfo> symbols;
  std::deque<SortConstructor> sort_constructors;
  std::deque<SortNode> sorts;
  std::unordered_multimap<std::uint64_t, Sort> sort_index;
  std::uint32_t first_term = 0;
  std::uint32_t first_symbol = 0;
  std::uint32_t first_sort = 0;

  // In the root alone.
  const SortConstructor* variable_sort = nullptr;
  Sort int_sort;
  std::array<const SortConstructor*, max_function_arity + 1> function_sorts{};
  std::array<std::vector<Symbol>, static_cast<std::size_t>(Builtin::updated_function) + 1> builtins;

  /// A term's own hash leaves out its sort, but `nil` at many sorts must not crowd one place. Nor must the
  /// links of a long chain, whose hashes run in a cycle after some tens of thousands.
  static std::uint32_t slot_hash(std::uint32_t hash, Sort sort, std::uint32_t depth) {
    return hash + sort.id() * 0x9E3779B1U + depth * 0x85EBCA6BU;
  }
  static std::uint32_t slot_hash(Term term) { return slot_hash(term.hash(), term.sort(), term.depth()); }

  [[nodiscard]] Slot mask() const { return static_cast<Slot>(slots.size() - 1); }

  template <class Test>
  [[nodiscard]] Term find(std::uint32_t hash, const Test& is_wanted) const {
    const Slot low = mask();
    for (Slot at = hash & low; slots[at] != 0; at = (at + 1) & low) {
      if ((slots[at] ^ hash) <= low && is_wanted(terms[(slots[at] & low) - 1]))
        return terms[(slots[at] & low) - 1];
    }
    return {};
  }

  void place(std::size_t index) {
    const std::uint32_t hash = slot_hash(terms[index]);
    const Slot low = mask();
    Slot at = hash & low;
    while (slots[at] != 0) at = (at + 1) & low;
    slots[at] = (hash & ~low) | static_cast<Slot>(index + 1);
  }

  void insert(Term term) {
    if ((terms.size() + 1) * 2 > slots.size()) {
      slots = std::vector<Slot>(slots.size() * 2);
      constexpr std::size_t lead = 16;  // so many slots are on their way from memory
      for (std::size_t i = 0; i < terms.size(); ++i) {
        const Term later = terms[std::min(i + lead, terms.size() - 1)];
        __builtin_prefetch(&slots[slot_hash(later) & mask()]);
        place(i);
      }
    }
    terms.push_back(term);
    place(terms.size() - 1);
  }
};

TermStore::TermStore() : tables_(std::make_unique<Tables>()), root_(tables_.get()) { declare_builtins(); }

TermStore::TermStore(std::shared_ptr<const TermStore> parent)
    : parent_(std::move(parent)),
      tables_(std::make_unique<Tables>()),
      root_(parent_->root_),
      true_(parent_->true_),
      false_(parent_->false_) {
  tables_->first_term = parent_->term_count();
  tables_->first_symbol = parent_->symbol_count();
  tables_->first_sort =
      parent_->tables_->first_sort + static_cast<std::uint32_t>(parent_->tables_->sorts.size());
}

TermStore::~TermStore() = default;

void TermStore::declare_builtins() {
  tables_->variable_sort = &declare_sort({"", SortKind::variable, 0});
  const Sort boolean = sort(declare_sort({"Bool", SortKind::data, 0}));
  const Sort number = tables_->int_sort = sort(declare_sort({"Int", SortKind::integer, 0}));
  const Sort any = sort_variable(0);
  const auto add = [&](Builtin builtin, const char* name, std::vector<Sort> domain, Sort result,
                       Fixity fixity = {}) {
    const bool is_value = builtin == Builtin::true_ || builtin == Builtin::false_;
    tables_->builtins.at(static_cast<std::size_t>(builtin))
        .push_back(declare({.name = name,
                            .domain = std::move(domain),
                            .result = result,
                            .role = is_value ? Role::constructor : Role::operation,
                            .builtin = builtin,
                            .fixity = fixity}));
  };
  add(Builtin::variable, "", {}, any);
  add(Builtin::integer, "", {}, number);
  add(Builtin::abstract, "", {}, any);
  add(Builtin::false_, "false", {}, boolean);
  add(Builtin::true_, "true", {}, boolean);
  add(Builtin::not_, "not", {boolean}, boolean);
  add(Builtin::equal, "=", {any, any}, boolean, {4, Associativity::none});
  add(Builtin::and_, "and", {boolean, boolean}, boolean, {3, Associativity::right});
  add(Builtin::or_, "or", {boolean, boolean}, boolean, {2, Associativity::right});
  add(Builtin::implies, "==>", {boolean, boolean}, boolean, {1, Associativity::right});
  add(Builtin::ite, "if", {boolean, any, any}, any);
  add(Builtin::add, "+", {number, number}, number, {6, Associativity::left});
  add(Builtin::subtract, "-", {number, number}, number, {6, Associativity::left});
  add(Builtin::multiply, "*", {number, number}, number, {7, Associativity::left});
  add(Builtin::div, "div", {number, number}, number);
  add(Builtin::mod, "mod", {number, number}, number);
  add(Builtin::less, "<", {number, number}, boolean, {4, Associativity::none});
  add(Builtin::less_equal, "<=", {number, number}, boolean, {4, Associativity::none});
  add(Builtin::size, "#", {any}, number);
  std::vector<Sort> profile{any};
  for (std::uint32_t arity = 1; arity <= max_function_arity; ++arity) {
    tables_->function_sorts.at(arity) = &declare_sort({"=>", SortKind::function, arity + 1});
    const Sort result = profile.emplace_back(sort_variable(arity));
    const Sort function = function_sort(profile);
    std::vector<Sort> domain{function};
    domain.insert(domain.end(), profile.begin(), profile.end());
    add(Builtin::updated_function, "update", domain, function);
    domain.pop_back();
    add(Builtin::apply, "@", domain, result);
    add(Builtin::constant_function, "constant", {result}, function);
  }
  false_ = make(symbol(Builtin::false_), boolean);
  true_ = make(symbol(Builtin::true_), boolean);
}

const SortConstructor& TermStore::declare_sort(SortConstructor declaration) {
  return tables_->sort_constructors.emplace_back(std::move(declaration));
}

Sort TermStore::intern(const SortConstructor& constructor, std::uint32_t index,
                       std::span<const Sort> arguments) {
  std::uint64_t hash = mix(reinterpret_cast<std::uintptr_t>(&constructor), index);
  for (const Sort argument : arguments) hash = mix(hash, argument.id());
  for (const TermStore* store = this; store != nullptr; store = store->parent_.get()) {
    for (auto [at, end] = store->tables_->sort_index.equal_range(hash); at != end; ++at) {
      const Sort known = at->second;
      if (&known.constructor() == &constructor && known.index() == index &&
          std::ranges::equal(known.arguments(), arguments)) {
        return known;
      }
    }
  }
  const bool polymorphic =
      constructor.kind == SortKind::variable || std::ranges::any_of(arguments, &Sort::is_polymorphic);
  const auto id = tables_->first_sort + static_cast<std::uint32_t>(tables_->sorts.size());
  tables_->sorts.push_back({id, &constructor, index, polymorphic, {arguments.begin(), arguments.end()}});
  return tables_->sort_index.emplace(hash, Sort(&tables_->sorts.back()))->second;
}

Sort TermStore::sort(const SortConstructor& constructor, std::span<const Sort> arguments) {
  return intern(constructor, 0, arguments);
}

Sort TermStore::sort_variable(std::uint32_t index) { return intern(*root_->variable_sort, index, {}); }

Sort TermStore::function_sort(std::span<const Sort> profile) {
  return sort(*root_->function_sorts.at(profile.size() - 1), profile);
}

Sort TermStore::int_sort() const { return root_->int_sort; }

Symbol TermStore::declare(SymbolInfo declaration) {
  declaration.id = symbol_count();
  return Symbol(&tables_->symbols.emplace_back(std::move(declaration)));
}

Symbol TermStore::symbol(Builtin builtin, std::size_t arity) const {
  return root_->builtins[static_cast<std::size_t>(builtin)].at(builtin >= Builtin::apply ? arity - 1 : 0);
}

std::uint32_t TermStore::term_count() const {
  return tables_->first_term + static_cast<std::uint32_t>(tables_->terms.size());
}

std::uint32_t TermStore::symbol_count() const {
  return tables_->first_symbol + static_cast<std::uint32_t>(tables_->symbols.size());
}

Term TermStore::intern(const Key& key) {
  const std::uint32_t hash = key.hash();
  std::uint32_t newest = 0;
  std::uint32_t depth = 1;
  for (const Term argument : key.arguments) {
    newest = std::max(newest, argument.id());
    depth = std::max(depth, argument.depth() + 1);
  }
  for (const TermStore* store = this; store != nullptr; store = store->parent_.get()) {
    if (const Term known = store->tables_->find(Tables::slot_hash(hash, key.sort, depth),
                                                [&](Term term) { return key.names(term); }))
      return known;
    if (newest >= store->tables_->first_term) break;  // no ancestor knows that argument
  }
  return create(key, hash);
}

Term TermStore::create(const Key& key, std::uint32_t hash) {
  TermNode node{.head = key.head,
                .sort = key.sort,
                .id = term_count(),
                .hash = hash,
                .size = 1,
                .depth = 1,
                .number = key.is_numbered() ? key.index : static_cast<std::uint32_t>(key.arguments.size()),
                .builtin = key.head->builtin,
                .leaf = key.arguments.empty(),
                .ground = key.head->builtin != Builtin::variable,
                .polymorphic = key.sort.is_polymorphic()};
  for (const Term argument : key.arguments) {
    node.size = std::min(node.size + argument.size(), Term::max_size);
    node.depth = std::max(node.depth, argument.depth() + 1);
    node.ground = node.ground && argument.is_ground();
    node.polymorphic = node.polymorphic || argument.is_polymorphic();
  }
  if (!node.ground && node.depth > Term::max_open_depth) throw Abandoned();
  const std::size_t words = key.integer != nullptr ? 1 : key.arguments.size();
  void* memory = tables_->arena.allocate(sizeof(TermNode) + words * sizeof(Term), alignof(TermNode));
  TermNode* made = std::construct_at(static_cast<TermNode*>(memory), node);
  if (key.integer != nullptr) {
    std::construct_at(reinterpret_cast<const Integer**>(made + 1),
                      &tables_->integers.emplace_back(*key.integer));
  } else {
    std::uninitialized_copy(key.arguments.begin(), key.arguments.end(), reinterpret_cast<Term*>(made + 1));
  }
  tables_->insert(Term(made));
  return Term(made);
}

Term TermStore::make(Symbol head, Sort sort, std::span<const Term> arguments) {
  return intern({.head = head, .sort = sort, .arguments = arguments});
}

Term TermStore::make(Builtin builtin, std::span<const Term> arguments) {
  assert(builtin != Builtin::equal || arguments[0].sort() == arguments[1].sort());
  assert(builtin != Builtin::ite || arguments[1].sort() == arguments[2].sort());
  if (builtin == Builtin::apply) {
    return make(symbol(builtin, arguments.size() - 1), arguments[0].sort().arguments().back(), arguments);
  }
  const Symbol head = symbol(builtin);
  return make(head, builtin == Builtin::ite ? arguments[1].sort() : head->result, arguments);
}

Term TermStore::remake(Term term, std::span<const Term> arguments) {
  assert(arguments.size() == term.arity());
  return std::ranges::equal(term.arguments(), arguments) ? term : make(term.head(), term.sort(), arguments);
}

Term TermStore::with_argument(Term term, std::size_t index, Term argument) {
  assert(index < term.arity());
  ArgumentBuffer arguments(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = i == index ? argument : term[i];
  return remake(term, arguments.span());
}

Term TermStore::variable(std::uint32_t index, Sort sort) {
  return intern({.head = symbol(Builtin::variable), .sort = sort, .index = index});
}

Term TermStore::abstract_value(std::uint32_t index, Sort sort) {
  return intern({.head = symbol(Builtin::abstract), .sort = sort, .index = index});
}

Term TermStore::integer(const Integer& value) {
  return intern({.head = symbol(Builtin::integer), .sort = int_sort(), .integer = &value});
}

Sort TermStore::import(Sort foreign) {
  std::vector<Sort> arguments;
  for (const Sort argument : foreign.arguments()) arguments.push_back(import(argument));
  return intern(foreign.constructor(), foreign.index(), arguments);
}

Term TermStore::find_visible(Term foreign) const {
  const TermStore* store = this;
  while (foreign.id() < store->tables_->first_term) store = store->parent_.get();
  const std::size_t place = foreign.id() - store->tables_->first_term;
  return place < store->tables_->terms.size() && store->tables_->terms[place] == foreign ? foreign : Term();
}

Term TermStore::import(Term foreign) {
  if (find_visible(foreign)) return foreign;
  std::unordered_map<Term, Term> copies;
  const auto copy_of = [&](Term term) {
    const auto known = copies.find(term);
    return known == copies.end() ? find_visible(term) : known->second;
  };
  for (std::vector<Term> pending{foreign}; !pending.empty();) {
    const Term term = pending.back();
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      arguments[i] = copy_of(term[i]);
      if (!arguments[i]) pending.push_back(term[i]);
    }
    if (pending.back() != term) continue;
    pending.pop_back();
    copies[term] = intern({.head = term.head(),
                           .sort = import(term.sort()),
                           .arguments = arguments.span(),
                           .index = term.arity() == 0 ? term.index() : 0,
                           .integer = term.is(Builtin::integer) ? &term.integer() : nullptr});
  }
  return copies.at(foreign);
}

}  // namespace tacit
