#include "syntax/spec/plain_terms.hpp"

#include "syntax/spec/elaborator.hpp"
#include "syntax/spec/grouping.hpp"
#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

constexpr std::size_t deepest_plain_term = 200;
constexpr std::size_t most_plain_variables = 32;

}  // namespace

void PlainTerms::start(const Site& site, Position position) {
  site_ = site;
  position_ = position;
  allows_new_variables_ = true;
  sorts_.clear();
  arena_.release();
  items_.clear();
  types_.clear();
  used_.clear();
  builders_.clear();
}

bool PlainTerms::read_rule(const Statement& statement, const Site& site) {
  start(site, Position::left_side);
  if (!read(statement.trees[0], 0) || !items_.back().symbol) return false;
  const std::size_t left_side = items_.size();
  const Word own_head = head;
  position_ = Position::term;
  allows_new_variables_ = false;
  if (!std::ranges::all_of(statement.trees.subspan(1), [&](const Tree& tree) { return read(tree, 0); }))
    return false;
  head = own_head;
  return sorts_.unify(types_[1], types_[0]) &&
         (types_.size() == 2 || sorts_.unify(types_[2], store_.bool_sort())) &&
         lower(left_side, head.text, statement.start);
}

bool PlainTerms::read_formula(const Statement& statement, const Site& site) {
  start(site, Position::term);
  return read(statement.trees[0], 0) && sorts_.unify(types_[0], store_.bool_sort()) &&
         lower(items_.size(), statement.label.text, statement.start);
}

bool PlainTerms::read(const Tree& tree, std::size_t depth) {
  scope_.budget().spend();
  if (depth > deepest_plain_term) return false;
  if (tree.shape == Shape::chain) {
    const FixityOf fixity_of = [&](const Word& name) { return scope_.fixity(name, site_); };
    return read(grouped(tree, fixity_of, site_, arena_, scope_.budget()), depth);
  }
  const bool is_name = tree.shape == Shape::call || tree.shape == Shape::infix;
  const bool is_built_in =
      tree.shape == Shape::connective || tree.shape == Shape::negation || tree.shape == Shape::conditional;
  if (is_name ? tree.word.text == "_" : !is_built_in || position_ != Position::term) return false;
  if (const Variable* declared =
          tree.shape == Shape::call ? site_.file->variables.find(tree.word.text) : nullptr)
    return tree.children.empty() && read_variable(*declared);
  for (const Tree& child : tree.children) {
    if (!read(child, depth + 1)) return false;
  }
  if (depth == 0) head = tree.word;
  if (is_name) return read_name(tree);
  return add_call(store_.symbol(builtin_of(tree))) &&
         (tree.word.text != "!=" || add_call(store_.symbol(Builtin::not_)));
}

bool PlainTerms::read_variable(const Variable& declared) {
  const auto number =
      static_cast<std::uint32_t>(std::ranges::find(used_, &declared, &Used::declared) - used_.begin());
  if (number == used_.size()) {
    if (!allows_new_variables_ || declared.sort == nullptr || number == most_plain_variables) return false;
    used_.push_back({&declared, declared.closed ? sorts_.exactly(declared.closed)
                                                : written_sort(scope_, sorts_, *declared.sort, site_)});
  }
  Item& item = items_.emplace_back();
  item.type = types_.emplace_back(used_[number].type);
  item.number = number;
  return true;
}

bool PlainTerms::read_name(const Tree& tree) {
  const std::string_view name = tree.word.text;
  const Symbol only = scope_.only_declaration(name, site_);
  if (only && only.arity() == tree.children.size() &&
      !(site_.file->has_integers && (is_numeral(name) || integer_operator(name) != nullptr)))
    return add_call(only);
  Few<Meaning> meanings =
      meanings_of_name(scope_, tree, position_, site_, [] { return std::vector<std::string>(); });
  if (meanings.size() > 1 ||
      !add_call(meanings[0].domain, meanings[0].result, meanings[0].symbol, tree.children.size()))
    return false;
  if (meanings[0].build) {
    builders_.push_back(std::move(meanings[0].build));
    items_.back().builder = static_cast<std::uint32_t>(builders_.size());
  }
  return true;
}

bool PlainTerms::add_call(std::span<const Sort> domain, Sort result, Symbol symbol, std::size_t arity) {
  instance_.clear();
  const std::size_t first = types_.size() - arity;
  for (std::size_t i = 0; i < arity; ++i) {
    if (domain[i].is_polymorphic()
            ? !sorts_.unify(types_[first + i], sorts_.instantiate(domain[i], instance_))
            : !sorts_.unify(types_[first + i], domain[i]))
      return false;
  }
  types_.resize(first);
  Item& item = items_.emplace_back();
  item.type = types_.emplace_back(result.is_polymorphic() ? sorts_.instantiate(result, instance_)
                                                          : sorts_.exactly(result));
  item.number = static_cast<std::uint32_t>(arity);
  item.symbol = symbol;
  return true;
}

bool PlainTerms::lower(std::size_t closed_from, std::string_view owner, const Word& start) {
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (i == closed_from) sorts_.default_to(store_.bool_sort());
    if (!(items_[i].sort = sorts_.settle(items_[i].type, store_))) return false;
  }
  context.owner = builders_.empty() ? std::string_view() : owner;
  context.position = site_.at(start);
  context.names = {.sort_variables = sorts_.sort_variable_names()};
  context.names.variables.reserve(used_.size());
  variables.clear();
  terms.clear();
  for (const auto& [declared, type] : used_)
    variables.push_back(context.add_variable(store_, declared->name.text, sorts_.settle(type, store_)));
  try {
    for (const Item& item : items_) {
      if (!item.symbol) {
        terms.push_back(variables[item.number]);
        continue;
      }
      const std::span<const Term> arguments = std::span(terms).last(item.number);
      const Term made = item.builder == 0 ? store_.make(item.symbol, item.sort, arguments)
                                          : builders_[item.builder - 1]({scope_.draft(), context, arguments,
                                                                         item.sort, variables.empty()});
      terms.resize(terms.size() - item.number);
      terms.push_back(made);
    }
  } catch (const Abandoned&) {
    return false;
  }
  return true;
}

}  // namespace tacit::syntax::spec
