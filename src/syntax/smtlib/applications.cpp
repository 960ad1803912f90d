// The part of the elaborator that reads literals, and functions and operators with their arguments.
#include <algorithm>

#include "syntax/smtlib/elaborator.hpp"
#include "syntax/smtlib/library.hpp"

namespace tacit::syntax::smtlib {
namespace {

std::string argument_role(std::size_t index, std::string_view function) {
  return "argument " + std::to_string(index + 1) + " of " + cited(function);
}

bool is_index_on_term(const Tree& head) {
  if (head.head() != "_" || head.size() != 3) return false;
  const std::string_view name = head[1].text();
  return name == "is" || name == "divisible" || name == "update-field" || name == "update" ||
         name == "as-array";
}

/// Z3 prints the name in an index as `(name (SORT...) SORT)`, and cvc5 as `(as name SORT)`.
const Tree& name_in(const Tree& index) {
  return index.size() != 3 ? index : index[index.head() == "as" ? 1 : 0];
}

/// By the names that Z3 keeps from SMT-LIB 1.
const Operator* find_older_operator(std::string_view name) {
  return find_operator(name == "implies" ? "=>" : name == "iff" ? "=" : name == "if" ? "ite" : name);
}

std::size_t count_sort_variables(const Function& function) {
  VariableBound bound;
  for (const Sort sort : function.domain) bound.include(sort);
  bound.include(function.result);
  return bound.sorts;
}

}  // namespace

Node& Elaborator::add_constant(const Tree& tree, Term value) {
  Node& node = inference_.add(Kind::call, word_of(tree));
  node.type = sorts_.exactly(value.sort());
  node.build = [value](const Application&) { return value; };
  return node;
}

Node* Elaborator::read_literal(const Tree& atom) {
  const std::string_view text = atom.text();
  const bool is_negative = scope_.options().negative_numerals && text.starts_with('-') &&
                           is_numeral(text.substr(1)) && scope_.find_function(text) == nullptr &&
                           inference_.find(text) == nullptr;
  if (!is_negative && !is_numeral(text)) return read_opaque_literal(atom);
  const Integer value =
      integer_of(text.substr(is_negative ? 1 : 0), scope_.position(atom.place()), scope_.draft().budget());
  return &add_constant(atom, store_.integer(is_negative ? -value : value));
}

Elaborator::Head Elaborator::read_head(const Tree& tree) {
  if (!tree.is_list()) return {&tree};
  if (tree.head() == "as") {
    scope_.expect(tree.size() == 3 && tree[1].head() != "as", tree, "(as NAME SORT)");
    Head head = read_head(tree[1]);
    head.result = read_sort(tree[2]);
    return head;
  }
  if (tree.head() != "_" || tree.size() < 3) {
    scope_.fail(tree.place(), "expected the name of a function; a function value is applied with `@`");
  }
  Head head{&tree[1]};
  if (scope_.find_function(scope_.symbol(tree[1])) == nullptr) {
    if (tree[1].text() == "char") throw Unsupported{std::string(feature::strings)};
    if (theory_of_symbol(tree[1].text()).empty()) fail_unknown(tree[1]);
    head.indices = tree.items().subspan(2);
  } else if (tree.size() > 3 || tree[2].text() != "0") {  // which is how Z3 prints a recursive function
    for (const Tree& sort : tree.items().subspan(2)) head.instance.push_back(read_sort(sort));
  }
  return head;
}

/// The node stands at `place`, where the whole application starts.
Node& Elaborator::read_application(const Tree& head, std::span<const Tree> arguments, Place place) {
  Few<Node*> parts;
  for (const Tree& argument : arguments) parts.push_back(&read(argument));
  const bool is_value = head.is_list() && is_function_value(head);
  const bool is_indexed =
      is_index_on_term(head) && (head[1].text() == "is" || head[1].text() == "divisible" ||
                                 scope_.find_function(head[1].text()) == nullptr);
  const Head parsed = is_value || is_indexed ? Head() : read_head(head);
  Node& node = is_value     ? add_application(head, read(head), {parts.data(), parts.size()})
               : is_indexed ? resolve_indexed(head, std::move(parts))
                            : resolve(parsed, std::move(parts));
  node.start = place;
  if (parsed.result) require(node, parsed.result, "the term in this `as`");
  return node;
}

Node& Elaborator::resolve_indexed(const Tree& head, Few<Node*> parts) {
  const Tree& name = name_in(head[2]);
  const std::size_t arity = head[1].text() == "as-array" ? 0 : head[1].text().starts_with("update") ? 2 : 1;
  check_arity(head[1], arity, arity, parts.size());
  if (arity == 2) return add_update(name, std::move(parts));
  if (arity == 0) {
    const Function* function = scope_.find_function(scope_.symbol(name));
    if (function == nullptr) fail_unknown(name);
    if (function->domain.size() != 1) throw Unsupported{"arrays"};
    return add_partial_call(*function, {&name}, {});
  }
  if (head[1].text() == "is") return add_test(name, std::move(parts));
  const std::string_view digits = head[2].text();
  if (!is_numeral(digits) || digits.find_first_not_of('0') == std::string_view::npos)
    scope_.fail(head[2].place(), "expected a positive numeral");
  const Term divisor =
      store_.integer(integer_of(digits, scope_.position(head[2].place()), scope_.draft().budget()));
  require(*parts[0], store_.int_sort(), argument_role(0, "divisible"));
  Node& node = inference_.add(Kind::call, word_of(head[1]), std::move(parts));
  node.type = sorts_.exactly(store_.bool_sort());
  node.build = [this, divisor](const Application& call) {
    return store_.equal(store_.make(Builtin::mod, {call.arguments[0], divisor}), store_.integer(0));
  };
  return node;
}

Node& Elaborator::resolve(const Head& head, Few<Node*> parts) {
  const Tree& name = *head.name;
  const std::string_view key = without_bars(scope_.symbol(name));
  if (key.starts_with("seq.") && scope_.find_function(key) == nullptr) scope_.need_library("Seq");
  const Function* function = scope_.find_function(key);
  const Operator* operation = function == nullptr ? find_older_operator(key) : find_operator(key);
  if (Local* local = inference_.find(key); local != nullptr && head.instance.empty()) {
    // A variable may share its name with a function, which it then hides unless it cannot be applied.
    if (parts.empty()) return inference_.add_use(word_of(name), *local);
    if (is_function(local->type))
      return add_application(name, inference_.add_use(word_of(name), *local), {parts.data(), parts.size()});
    if (function == nullptr && operation == nullptr) {
      scope_.fail(name.place(),
                  cited(key) + " is a variable of sort " + shown(local->type) + ", and takes no arguments");
    }
  }
  // A script's own `+` on another sort leaves that of the integers in use.
  if (function != nullptr && operation != nullptr && !parts.empty() && !function->domain.empty() &&
      sorts_.constructor_of(parts[0]->type) == &store_.int_sort().constructor() &&
      !function->domain[0].is_variable() && function->domain[0] != store_.int_sort()) {
    function = nullptr;
  }
  if (function != nullptr && function->namesake != nullptr)
    return add_overloaded_call(*function, head, std::move(parts));
  if (function != nullptr && scope_.sequences() != nullptr &&
      function == scope_.sequences()->find_function(key))
    return add_sequence_call(*function, head, std::move(parts));
  if (function != nullptr) return add_call(*function, head, std::move(parts));
  if (operation != nullptr) return add_operation(*operation, name, std::move(parts));
  if (key.starts_with("is-") && scope_.find_function(key.substr(3)) != nullptr) {
    check_arity(name, 1, 1, parts.size());
    return add_test({name.place(), key.substr(3)}, std::move(parts));
  }
  if (Node* call = resolve_in_theories(head, parts)) return *call;
  const auto abstract = parameters_.open && key.starts_with('@')
                            ? small_numeral(key.substr(key.find_last_of("@_") + 1))
                            : std::nullopt;
  if (key != "true" && key != "false" && !abstract) fail_unknown(name);
  check_arity(name, 0, 0, parts.size());
  return abstract ? add_abstract_value(name, *abstract) : add_constant(name, store_.truth(key == "true"));
}

Node& Elaborator::add_abstract_value(const Tree& name, std::uint32_t number) {
  Node& node = inference_.add(Kind::call, word_of(name));
  node.build = [this, place = name.place(), number](const Application& call) {
    if (!call.sort.is_variable() &&
        (call.sort.kind() != SortKind::uninterpreted ||
         !scope_.opaque_theories().feature_of(&call.sort.constructor()).empty())) {
      scope_.fail(place, "`@` and a number is a value only of a sort variable or a declared sort");
    }
    return store_.abstract_value(number, call.sort);
  };
  return node;
}

Node& Elaborator::add_call(const Function& function, const Head& head, Few<Node*> parts) {
  if (!function.unsupported.empty()) throw Unsupported{function.unsupported};
  if (function.in_own_plain_body) {
    scope_.fail(head.name->place(), cited(function.name) + " calls itself, so it needs `define-fun-rec`");
  }
  scope_.note_opaque(function.opaque);
  const std::size_t arity = function.domain.size();
  if (scope_.curries() && parts.size() < arity) return add_partial_call(function, head, std::move(parts));
  if (scope_.curries() && parts.size() > arity && function.result.kind() == SortKind::function) {
    const std::span<Node* const> all(parts.data(), parts.size());
    Node& value = add_call(function, head, {all.begin(), all.begin() + static_cast<std::ptrdiff_t>(arity)});
    return add_application(*head.name, value, all.subspan(arity));
  }
  check_arity(*head.name, arity, arity, parts.size());
  for (std::size_t i = 0; i < arity; ++i) parts[i] = &coerced(*parts[i], function.domain[i]);
  if (!head.instance.empty() && head.instance.size() != count_sort_variables(function)) {
    scope_.fail(head.name->place(), cited(function.name) + " takes " +
                                        counted(count_sort_variables(function), "sort") + ", but has " +
                                        std::to_string(head.instance.size()) + " here");
  }
  Unifier::Instance instance;
  for (const Sort sort : head.instance) instance.push_back(sorts_.exactly(sort));
  Node& node = inference_.add(Kind::call, word_of(*head.name), std::move(parts));
  if (const std::optional<Clash> clash =
          inference_.adopt(node, {function.domain, function.result, function.symbol}, instance)) {
    require(*node.parts[clash->part], clash->wanted, argument_role(clash->part, function.name),
            function.symbol);
  }
  if (!function.numeric.empty()) uses_.push_back({&function, std::move(instance), head.name});
  if (function.macro) {
    result_.has_constants = result_.has_constants || function.macro->has_constants;
    if (function.macro->has_quantifiers) note_quantifier();
    node.build = [this, &function](const Application& call) { return scope_.expand(function, call); };
  } else if (!function.symbol) {
    undeclared_calls_.emplace_back(&node, &function);
  } else if (node.parts.empty()) {
    result_.has_constants = result_.has_constants || scope_.draft().is_constant(function.symbol);
  }
  return node;
}

Node& Elaborator::add_overloaded_call(const Function& latest, const Head& head, Few<Node*> parts) {
  Few<Meaning> meanings;
  for (const Function* each = &latest; each != nullptr; each = each->namesake) {
    scope_.draft().budget().spend();
    if (each->unsupported.empty() && each->domain.size() == parts.size())
      meanings.push_back(meaning_of(each->symbol));
  }
  Node& node = inference_.add(Kind::call, word_of(*head.name), parts);
  if (head.result) require(node, head.result, "the term in this `as`");
  meanings = inference_.fitting(node, meanings);
  for (const Function* each = &latest; each != nullptr; each = each->namesake) {
    if (meanings.empty() && !each->unsupported.empty()) throw Unsupported{each->unsupported};
    if (std::ranges::count(meanings, each->symbol, &Meaning::symbol) > 0) scope_.note_opaque(each->opaque);
  }
  if (meanings.empty()) return add_call(latest, head, std::move(parts));  // which says what is wrong
  Unifier::Instance instance;
  if (meanings.size() == 1) inference_.adopt(node, meanings[0], instance);
  if (meanings.size() > 1) inference_.postpone(node, std::move(meanings));
  return node;
}

const Function* Elaborator::member_for(const Tree& name, const Node& subject) {
  const Function* latest = scope_.find_function(name.is_list() ? scope_.symbol(name) : name.text());
  for (const Function* each = latest; each != nullptr && each->is_member; each = each->namesake) {
    scope_.draft().budget().spend();
    if (!each->unsupported.empty()) continue;
    const Sort owner = each->symbol->role == Role::selector ? each->domain[0] : each->result;
    if (&owner.constructor() == sorts_.constructor_of(subject.type)) return each;
  }
  return latest;
}

Node& Elaborator::add_test(const Tree& name, Few<Node*> parts) {
  const Function* constructor = member_for(name, *parts[0]);
  if (constructor == nullptr) fail_unknown(name);
  if (!constructor->unsupported.empty()) throw Unsupported{constructor->unsupported};
  const bool is_codata =
      constructor->is_member && scope_.draft().entry(constructor->symbol).form == Form::opaque;
  if (!is_codata && (!constructor->symbol || !constructor->symbol.is_constructor())) {
    scope_.fail(name.place(), cited(constructor->name) + " is not a constructor");
  }
  scope_.note_opaque(constructor->opaque);
  Unifier::Instance instance;
  require(*parts[0], sorts_.instantiate(constructor->result, instance),
          "a term tested for " + cited(constructor->name));
  const Type boolean = sorts_.exactly(store_.bool_sort());
  if (is_codata) return add_opaque_call(name, "(_ is " + constructor->name + ")", std::move(parts), boolean);
  Node& node = inference_.add(Kind::call, word_of(name), std::move(parts));
  node.type = boolean;
  node.build = [symbol = constructor->symbol](const Application& call) {
    return call.draft.test(symbol, call.arguments[0]);
  };
  return node;
}

/// A value of another constructor stays as it is.
Node& Elaborator::add_update(const Tree& name, Few<Node*> parts) {
  const Function* selector = member_for(name, *parts[0]);
  if (selector == nullptr) fail_unknown(name);
  if (!selector->unsupported.empty()) throw Unsupported{selector->unsupported};
  if (selector->opaque == feature::codata) throw Unsupported{std::string(feature::codata)};
  if (!selector->symbol || selector->symbol->role != Role::selector)
    scope_.fail(name.place(), cited(selector->name) + " is not a selector");
  scope_.note_opaque(selector->opaque);
  Unifier::Instance instance;
  require(*parts[0], sorts_.instantiate(selector->domain[0], instance),
          "a term with the field " + cited(selector->name));
  require(*parts[1], sorts_.instantiate(selector->result, instance), "the field " + cited(selector->name));
  Node& node = inference_.add(Kind::call, word_of(name), std::move(parts));
  node.type = node.parts[0]->type;
  node.build = [symbol = selector->symbol](const Application& call) {
    const SymbolEntry& entry = call.draft.entry(symbol);
    const Term old = call.arguments[0];
    std::vector<Term> fields;
    for (std::size_t i = 0; i < entry.constructor.arity(); ++i)
      fields.push_back(i == entry.field ? call.arguments[1] : call.draft.field(entry.constructor, i, old));
    TermStore& store = call.draft.store();
    return store.make(Builtin::ite, {call.draft.test(entry.constructor, old),
                                     store.make(entry.constructor, call.sort, fields), old});
  };
  return node;
}

Node& Elaborator::add_operation(const Operator& operation, const Tree& name, Few<Node*> parts) {
  check_arity(name, operation.least, operation.most, parts.size());
  const Typing typing = operation.typing;
  if (typing == Typing::constant) return add_constant_array(name, std::move(parts));
  if (typing == Typing::application)
    return add_application(name, *parts[0], {parts.data() + 1, parts.size() - 1});
  if (Node* real = add_real_operation(operation, name, parts)) return *real;
  Node& node = inference_.add(Kind::call, word_of(name), std::move(parts));
  node.build = [&operation, sequences = scope_.sequences()](const Application& call) {
    const Term term = operation.build(call.draft, call.arguments);
    return sequences == nullptr ? term : sequence_test(*sequences, call.draft, term);
  };
  if (typing == Typing::store) {
    node.type = sorts_.function(std::array{node.parts[1]->type, node.parts[2]->type}, store_);
    require(*node.parts[0], node.type, argument_role(0, operation.name));
    return node;
  }
  const Type boolean = sorts_.exactly(store_.bool_sort());
  const Type operand =
      typing == Typing::logical ? boolean : node.parts[typing == Typing::conditional ? 1 : 0]->type;
  if (typing == Typing::arithmetic || typing == Typing::comparison) {
    const bool is_open = sorts_.constructor_of(operand) == nullptr || sorts_.fixed_variable(operand);
    if (is_open) uses_.push_back({nullptr, {operand}, &name});
    if (!is_open) require(*node.parts[0], store_.int_sort(), argument_role(0, operation.name));
  }
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const Type wanted = typing == Typing::conditional && i == 0 ? boolean : operand;
    if (!inference_.require(*node.parts[i], wanted))
      require(*node.parts[i], wanted, argument_role(i, operation.name));
  }
  node.type = typing == Typing::conditional || typing == Typing::arithmetic ? operand : boolean;
  return node;
}

/// `((as const SORT) value)` is a lambda that ignores its parameter.
Node& Elaborator::add_constant_array(const Tree& name, Few<Node*> parts) {
  Local& value = inference_.add_local({"v"}, parts[0]->type);
  parts.push_back(&inference_.add_binder(Kind::lambda, word_of(name),
                                         {&inference_.add_local({}, sorts_.unknown())},
                                         {&inference_.add_use({}, value)}));
  return inference_.add_binder(Kind::let, word_of(name), {&value}, std::move(parts));
}

}  // namespace tacit::syntax::smtlib
