#include "syntax/spec/elaborator.hpp"

#include <fmt/format.h>

#include "syntax/spec/grouping.hpp"

namespace tacit::syntax::spec {
namespace {

constexpr std::uint64_t max_abstract_value = 1'000'000'000;

}  // namespace

Builtin builtin_of(const Tree& tree) {
  if (tree.shape == Shape::negation) return Builtin::not_;
  if (tree.shape == Shape::conditional) return Builtin::ite;
  const std::string_view name = tree.word.text;
  return name == "and"   ? Builtin::and_
         : name == "or"  ? Builtin::or_
         : name == "==>" ? Builtin::implies
                         : Builtin::equal;
}

Type written_sort(Scope& scope, Unifier& sorts, const Tree& sort, const Site& site) {
  scope.budget().spend();
  const SortConstructor* constructor = scope.sort_named(sort, site);
  if (constructor == nullptr) return sorts.named(sort.word.text);
  std::vector<Type> arguments;
  for (const Tree& child : sort.children) arguments.push_back(written_sort(scope, sorts, child, site));
  return sorts.known(*constructor, arguments);
}

Elaborator::Elaborator(Scope& scope, const Site& site)
    : scope_(scope),
      site_(site),
      store_(scope.store()),
      inference_(site.file->source, scope.draft()),
      sorts_(inference_.sorts()) {}

void Elaborator::fix_variables(std::span<const Term> variables, const Names& names) {
  for (const Term variable : variables) {
    const std::string_view name = names.variables[variable.index()];
    variables_by_name_[name] =
        variables_.emplace_back(&inference_.add_local({name}, sorts_.exactly(variable.sort())));
  }
  fixed_sort_variables_ = names.sort_variables;
  sorts_.default_to(store_.bool_sort());
  why_no_new_variable_ = "does not occur in the goal";
}

Node& Elaborator::read_left_side(const Tree& tree) {
  position_ = Position::left_side;
  Node& node = read(tree);
  position_ = Position::term;
  left_side_nodes_ = inference_.phrase().nodes.size();
  why_no_new_variable_ = "does not occur on the left-hand side of the rule";
  return node;
}

Node& Elaborator::read(const Tree& tree) {
  scope_.budget().spend();
  if (tree.shape == Shape::chain) {
    const FixityOf fixity_of = [&](const Word& name) { return scope_.fixity(name, site_); };
    return read(grouped(tree, fixity_of, site_, arena_, scope_.budget()));
  }
  if (tree.shape < Shape::application) return read_operand(tree);
  if (++operators_ > max_nesting) throw nesting_error(site_.at(tree.word));
  if (tree.shape != Shape::infix) require_term(tree);
  Node& node = read_operator(tree);
  --operators_;
  return node;
}

Node& Elaborator::read_operator(const Tree& tree) {
  switch (tree.shape) {
    case Shape::infix: return read_name(tree);
    case Shape::application: return add_application(tree.word, read_all(tree.children));
    case Shape::cases: return read_cases(tree);
    case Shape::let: return read_let(tree);
    case Shape::lambda: return read_lambda(tree);
    case Shape::forall:
    case Shape::exists: return read_quantifier(tree);
    default: return read_built_in(tree);
  }
}

Node& Elaborator::read_operand(const Tree& tree) {
  switch (tree.shape) {
    case Shape::abstract: return read_abstract_value(tree.word);
    case Shape::tuple:
      return add_call(tree.word, read_all(tree.children),
                      {meaning_of(scope_.tuple(tree.word, tree.children.size(), site_))});
    case Shape::list:
      return add_call(tree.word, read_all(tree.children),
                      meanings_of_list(scope_, tree.word, position_, site_));
    case Shape::annotation: {
      Node& inner = read(tree.children[0]);
      require(inner, written_sort(tree.children[1]), "it is said to have", nullptr);
      return inner;
    }
    default: return read_name(tree);
  }
}

Few<Node*> Elaborator::read_all(std::span<const Tree> trees) {
  Few<Node*> nodes;
  for (const Tree& tree : trees) nodes.push_back(&read(tree));
  return nodes;
}

void Elaborator::require_term(const Tree& tree) const {
  if (position_ == Position::term) return;
  const bool applies = tree.shape == Shape::application || tree.shape == Shape::call;
  throw site_.error(
      tree.word,
      fmt::format(
          "{} cannot stand {}",
          applies ? "the application of a function value" : fmt::format("the built-in `{}`", tree.word.text),
          position_ == Position::pattern ? "in a pattern" : "on the left-hand side of a rule"));
}

bool Elaborator::is_wildcard(const Tree& tree) const {
  return tree.shape == Shape::call && tree.word.text == "_" && tree.children.empty() &&
         !site_.file->words.contains("_");
}

bool Elaborator::may_be_function(const Local& local) const {
  const SortConstructor* sort = sorts_.constructor_of(local.type);
  return sort != nullptr ? sort->kind == SortKind::function : sorts_.is_anonymous(local.type);
}

/// A variable with arguments hides the ops of its name only if it may be a function.
Local* Elaborator::find_variable(const Tree& call) {
  const std::string_view name = call.word.text;
  const auto hides_ops = [&](bool is_function) {
    return call.children.empty() || is_function || scope_.visible(name, site_).empty();
  };
  if (Local* local = inference_.find(name))
    return hides_ops(!call.children.empty() && may_be_function(*local)) ? local : nullptr;
  const Variable* declared = site_.file->variables.find(name);
  const Tree* sort = declared == nullptr ? nullptr : declared->sort;
  const bool is_function = sort != nullptr && sort->shape == Shape::function;
  if (const auto used = variables_by_name_.find(name); used != variables_by_name_.end())
    return hides_ops(is_function) ? used->second : nullptr;
  if (declared == nullptr || !hides_ops(is_function)) return nullptr;
  if (sort == nullptr) throw AlreadyReported();
  if (why_no_new_variable_ != nullptr)
    throw site_.error(call.word, fmt::format("the variable `{}` {}", name, why_no_new_variable_));
  return variables_by_name_[name] =
             variables_.emplace_back(&inference_.add_local(declared->name, written_sort(*sort)));
}

Node& Elaborator::read_name(const Tree& tree) {
  const Word& name = tree.word;
  if (position_ == Position::pattern && is_variable_pattern(tree)) {
    return inference_.add_use(name, *pattern_locals_->emplace_back(&bind(name, pattern_depth_)));
  }
  if (is_wildcard(tree)) {
    if (position_ == Position::term) throw site_.error(name, "`_` can stand only in a pattern");
    return inference_.add_use(name, *variables_.emplace_back(&bind(name, 0)));
  }
  if (Local* local =
          tree.shape == Shape::call && position_ != Position::pattern ? find_variable(tree) : nullptr) {
    Few<Node*> parts{&inference_.add_use(name, *local)};
    if (tree.children.empty()) return *parts[0];
    if (!may_be_function(*local)) {
      scope_.require_sound(name.text);
      throw site_.error(name, fmt::format("`{}` is a variable, and takes no arguments", name.text));
    }
    require_term(tree);
    for (const Tree& argument : tree.children) parts.push_back(&read(argument));
    return add_application(name, std::move(parts));
  }
  Few<Node*> parts = read_all(tree.children);
  return add_call(name, std::move(parts), meanings_of_name(scope_, tree, position_, site_, [&] {
                    return inference_.names_in_scope();
                  }));
}

/// `a != b` is `not (a = b)`, and `a <=> b` is `a = b`.
Node& Elaborator::read_built_in(const Tree& tree) {
  Few<Node*> parts = read_all(tree.children);
  for (std::size_t i = 0; tree.shape == Shape::equivalence && i < parts.size(); ++i) {
    require(*parts[i], store_.bool_sort(), fmt::format("each side of `{}` must have", tree.word.text));
  }
  Node& node = add_call(tree.word, std::move(parts), {meaning_of(store_.symbol(builtin_of(tree)))});
  return tree.word.text == "!=" ? add_call(tree.word, {&node}, {meaning_of(store_.symbol(Builtin::not_))})
                                : node;
}

Node& Elaborator::read_abstract_value(const Word& word) {
  if (position_ == Position::pattern) throw site_.error(word, "an abstract value cannot stand in a pattern");
  const std::optional<std::uint64_t> number = number_up_to(word.text.substr(1), max_abstract_value);
  if (!number) throw site_.error(word, "the number of this abstract value is too large");
  if (!forms_.abstract_value) forms_.abstract_value = word;
  Node& node = inference_.add(Kind::call, word);
  node.build = [this, &node, index = static_cast<std::uint32_t>(*number)](const Application& use) {
    if (!use.sort.is_variable() && use.sort.kind() != SortKind::uninterpreted) {
      throw site_.error(node.word, describe(node) + " is a value of a sort variable, and cannot have sort " +
                                       shown(node.type));
    }
    return store_.abstract_value(index, use.sort);
  };
  return node;
}

Node& Elaborator::add_call(const Word& word, Few<Node*> parts, Few<Meaning> meanings) {
  Node& node = inference_.add(Kind::call, word, std::move(parts));
  if (meanings.size() > 1) {
    Few<Meaning> left = inference_.fitting(node, meanings);
    if (left.empty()) fail_to_choose({&node, std::move(meanings)});
    meanings = std::move(left);
  }
  Unifier::Instance instance;
  if (meanings.size() > 1) {
    inference_.postpone(node, std::move(meanings));
  } else if (const std::optional<Clash> clash = inference_.adopt(node, meanings[0], instance)) {
    fail_to_fit(node, meanings[0], *clash);
  }
  return node;
}

Node& Elaborator::add_application(const Word& word, Few<Node*> parts) {
  const Symbol application = scope_.application(word, parts.size() - 1, site_);
  return add_call(word, std::move(parts), {meaning_of(application)});
}

/// A bound variable whose sort nothing else gives has that of the `var` of its name, if there is one.
void Elaborator::follow_declarations() {
  if (unsorted_.empty()) return;
  if (const std::optional<Undecided> impossible = inference_.propagate()) fail_to_choose(*impossible);
  for (const Local* local : unsorted_) {
    const Variable* declared = site_.file->variables.find(local->name.text);
    if (declared == nullptr || declared->sort == nullptr) continue;
    if (sorts_.is_anonymous(local->type)) sorts_.unify(local->type, written_sort(*declared->sort));
  }
}

Sort Elaborator::settled(Type type, const Node& blamed) {
  const Sort sort = sorts_.settle(type, store_);
  if (!sort)
    throw site_.error(blamed.word, "the sort of " + describe(blamed) +
                                       " would contain itself, or be too large to work with");
  return sort;
}

void Elaborator::settle(std::string_view owner, const Word& start) {
  follow_declarations();
  if (const std::optional<Undecided> choice = inference_.resolve()) fail_to_choose(*choice);
  Phrase& phrase = inference_.phrase();
  for (std::size_t i = 0; i < phrase.nodes.size(); ++i) {
    if (i == left_side_nodes_) close_sorts();
    Node& node = phrase.nodes[i];
    node.sort = settled(node.type, node);
    for (Local* local : node.locals) local->sort = settled(local->type, node);
  }
  Names names{.sort_variables =
                  fixed_sort_variables_.empty() ? sorts_.sort_variable_names() : fixed_sort_variables_};
  for (std::uint32_t i = 0; i < names.sort_variables.size(); ++i)
    phrase.sort_variables.push_back(store_.sort_variable(i));
  lowering_.emplace(scope_.draft(), phrase, Enclosure{std::string(owner), site_.at(start), std::move(names)},
                    [this](const Node& match, const Coverage& coverage) { criticise(match, coverage); });
  for (Local* variable : variables_) {
    variable->sort = sorts_.settle(variable->type, store_);
    variable_terms_.push_back(lowering_->bind(*variable));
  }
  if (scope_.options().on_phrase) scope_.options().on_phrase(phrase, scope_.draft());
}

/// What a quantifier ranges over decides what it says, so there no sort is assumed.
void Elaborator::close_sorts() {
  sorts_.default_to(store_.bool_sort());
  for (const Local* local : quantified_) {
    const std::size_t unknowns = sorts_.unknowns_settled();
    sorts_.settle(local->type, store_);
    if (sorts_.unknowns_settled() == unknowns) continue;
    throw site_.error(
        local->name,
        fmt::format("the left-hand side does not determine the sort of `{0}`; write `{0} : SORT`",
                    local->name.text));
  }
}

Term Elaborator::lower(const Node& node) {
  try {
    const Term term = lowering_.value().lower(node);
    for (const auto& [field, name] : context().field_names) {
      if (field.head()->role == Role::selector)
        scope_.contents().surface->field_names[{field.head(), field[0].head()}] = name;
    }
    return term;
  } catch (const TooManyCases&) {
    throw too_many_cases(site_.at(node.word));
  }
}

}  // namespace tacit::syntax::spec
