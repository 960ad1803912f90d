#include "syntax/spec/instances.hpp"

#include <fmt/format.h>

#include "syntax/core/lifting.hpp"
#include "syntax/core/rules.hpp"
#include "syntax/files.hpp"
#include "syntax/spec/declarations.hpp"
#include "syntax/spec/elaborator.hpp"
#include "syntax/spec/generic_file.hpp"

namespace tacit::syntax::spec {

/// The copies that have been made, each under its original and what decides the copy.
struct Instances::Shared {
  using Key = std::vector<std::size_t>;
  using Statements = std::map<std::pair<std::size_t, std::vector<Term>>, std::size_t>;

  std::unordered_map<const File*, GenericFile> files;
  std::map<std::pair<const SortConstructor*, Key>, const SortConstructor*> sorts;
  std::map<std::pair<Symbol, Key>, Symbol> symbols;
  Statements rules;
  Statements equations;
  Statements goals;
  std::deque<std::string> names;  // of requirements, for the tables of their files
  std::map<std::tuple<const File*, const File*, std::size_t, Term>, std::size_t>
      requirements;  // by importer and import
};

class Instances::Copy {
 public:
  Copy(Scope& scope, Shared& shared, const Statement& import, const Site& site, const File& file)
      : scope_(scope),
        draft_(scope.draft()),
        store_(scope.store()),
        contents_(scope.contents()),
        shared_(shared),
        import_(import),
        site_(site),
        file_(file),
        generic_(shared.files.at(&file)),
        instance_{generic_.theory} {}

  void declare_sorts() {
    match_arguments();
    for (std::size_t i = 0; i < generic_.sorts.size(); ++i) {
      const Sort sort = read_sort(scope_, *arguments_[i], site_);
      if (sort.is_polymorphic())
        throw site_.error(arguments_[i]->word, "the sort for a parameter cannot have a sort variable");
      renaming().parameter_sorts[generic_.sorts[i]] = sort;
      identities_[i] = sort.id();
    }
    // Sorts are copied before the ops are known. So if one depends on an op, this import shares no copy.
    is_unshared_ = std::ranges::any_of(generic_.needs_of_sort, [&](const auto& entry) {
      return entry.second.back() >= generic_.sorts.size();
    });
    for (const auto* item : contents_.sorts.seen_by(file_)) {
      if (item->site.is_generic() && item->value->kind != SortKind::uninterpreted)
        scope_.import_sort(copy_of(*item->value), import_.label, site_);
    }
  }

  void declare_symbols() {
    for (std::size_t i = 0; i < generic_.ops.size(); ++i) bind_op(generic_.ops[i], generic_.sorts.size() + i);
    for (const auto* item : contents_.symbols.seen_by(file_)) {
      if (!item->site.is_generic() || contents_.parameters.contains(item->value)) continue;
      prepare(item->value);
      scope_.import_symbol(image_of(item->value), import_.label, site_);
    }
  }

  void copy_statements() {
    for (const Symbol symbol : generic_.theory->symbols()) prepare(symbol);
    for (const auto* item : contents_.rules.seen_by(file_)) {
      Rule rule = item->value;
      if (item->site.is_generic())
        add_copy(contents_.rules, shared_.rules, *item, rule, {&rule.lhs, &rule.rhs, &rule.condition});
    }
    for (const auto* item : contents_.equations.seen_by(file_)) {
      Equation equation = item->value;
      if (item->site.is_generic())
        add_copy(contents_.equations, shared_.equations, *item, equation, {&equation.lhs, &equation.rhs});
    }
    for (const auto* item : contents_.requirements.seen_by(file_))
      instance_.requirements.push_back(add_requirement(*item));
    copy_goals();
    contents_.instantiations.add(std::move(instance_), site_);
  }

 private:
  Renaming& renaming() { return instance_.renaming; }
  Sort renamed(Sort sort) { return renaming().apply(store_, sort); }
  Term renamed(Term term) { return term ? renaming().apply(store_, term, scope_.budget()) : Term(); }

  // The arguments.
  SourcePosition position_of_parameter(std::size_t number) {
    return number < generic_.sorts.size()
               ? draft_.entry(*generic_.sorts[number]).position
               : draft_.entry(generic_.ops[number - generic_.sorts.size()]).position;
  }

  void match_arguments() {
    std::vector<std::string> names;
    for (const SortConstructor* sort : generic_.sorts) names.push_back(sort->name);
    for (const Symbol op : generic_.ops) names.push_back(op.name());
    arguments_.resize(names.size());
    identities_.resize(names.size());
    const std::string_view path = import_.label.text;
    for (std::size_t i = 0; i < import_.names.size(); ++i) {
      const Word& name = import_.names[i];
      scope_.budget().spend(names.size());
      if (std::ranges::count(names, name.text) == 0) {
        throw site_.error(name, fmt::format("`{}` has no parameter `{}`{}", path, name.text,
                                            suggestion(name.text, names, scope_.budget())));
      }
      // Parameters of one name take their arguments in the order of their declarations.
      std::size_t number = 0;
      while (number < names.size() && (names[number] != name.text || arguments_[number] != nullptr)) ++number;
      if (number == names.size())
        throw site_.error(name, fmt::format("the parameter `{}` is given twice", name.text));
      arguments_[number] = &import_.trees[i];
      scope_.note_reference(name, site_, position_of_parameter(number));
    }
    const auto number = static_cast<std::size_t>(std::ranges::find(arguments_, nullptr) - arguments_.begin());
    if (number == names.size()) return;
    throw site_.error(
        import_.label,
        fmt::format("this import gives nothing for the parameter `{0}`; add `{0} as ...`", names[number]),
        position_of_parameter(number), "it is declared here");
  }

  /// The argument is read as a function value, whose body then stands for each call.
  void bind_op(Symbol parameter, std::size_t number) {
    const Tree& argument = *arguments_[number];
    if (parameter.arity() > TermStore::max_function_arity) {
      throw site_.error(argument.word, fmt::format("a parameter can have at most {} arguments",
                                                   TermStore::max_function_arity));
    }
    std::vector<Sort> profile;
    std::vector<Term> call(1);
    for (const Sort sort : parameter->domain) {
      call.push_back(store_.variable(static_cast<std::uint32_t>(profile.size()), renamed(sort)));
      profile.push_back(call.back().sort());
    }
    profile.push_back(renamed(parameter->result));
    const Sort wanted = parameter.arity() == 0 ? profile.back() : store_.function_sort(profile);
    VariableBound bound;
    bound.include(wanted);
    Elaborator terms(scope_, site_);
    terms.fix_variables({}, {.sort_variables = std::vector<std::string>(bound.sorts)});
    const Node& node = terms.read(argument);
    terms.forbid_abstract_values();
    terms.require(node, wanted, fmt::format("the parameter `{}` has", parameter.name()));
    terms.settle(parameter.name(), argument.word);
    Term value = call[0] = finished(draft_, terms.lower(node), terms.context());
    if (parameter.arity() > 0) value = store_.make(Builtin::apply, call);
    if (Substitution instance; call[0].head()->role == Role::closure &&
                               match(draft_.rules_of(call[0].head()).front().lhs, value, instance)) {
      value = instance.apply(store_, draft_.rules_of(call[0].head()).front().rhs);
    }
    renaming().templates[parameter] = {{call.begin() + 1, call.end()}, value};
    prepared_.insert(parameter);
    identities_[number] = value.id();
  }

  // Declarations.
  [[nodiscard]] Shared::Key key_for(const GenericFile::Needs& needs) const {
    if (is_unshared_) return {std::numeric_limits<std::size_t>::max(), site_.rank};
    Shared::Key key;
    for (const std::size_t parameter : needs) key.push_back(identities_[parameter]);
    return key;
  }

  const SortConstructor& copy_of(const SortConstructor& sort) {
    const auto needs = generic_.needs_of_sort.find(&sort);
    if (needs == generic_.needs_of_sort.end()) return sort;
    const SortConstructor*& copy = shared_.sorts[{&sort, key_for(needs->second)}];
    if (copy == nullptr) {
      const SortEntry original = draft_.entry(sort);
      copy = &draft_.declare_sort(sort, original.position);
      draft_.entry(*copy).is_free = original.is_free;
      draft_.entry(*copy).matched_at = original.matched_at;
    }
    return *(renaming().sorts[&sort] = copy);
  }

  Symbol image_of(Symbol symbol) {
    return renaming().symbols.contains(symbol) ? renaming().symbols[symbol] : symbol;
  }

  /// Gives the symbol its place in the renaming.
  void prepare(Symbol symbol) {
    scope_.budget().spend();
    const auto needs = generic_.needs_of_symbol.find(symbol);
    if (needs == generic_.needs_of_symbol.end() || !prepared_.insert(symbol).second) return;
    const SymbolEntry& entry = draft_.entry(symbol);
    if (entry.constructor) prepare(entry.constructor);
    if (entry.quantifier) return lift_again(*entry.quantifier);
    Symbol& copy = shared_.symbols[{symbol, key_for(needs->second)}];
    const bool is_new = !copy;
    if (is_new) copy = new_copy(symbol, entry);
    renaming().symbols[symbol] = copy;
    if (!is_new || symbol->role != Role::auxiliary) return;
    for (Rule rule : entry.rules) {
      rule.rhs = prepared(rule.rhs);
      rule.lhs = renamed(rule.lhs);
      draft_.entry(copy).rules.push_back(std::move(rule));
    }
  }

  /// Renames a term whose helpers may not have been met yet.
  Term prepared(Term term) {
    for (const Term part : draft_.subterms(term)) prepare(part.head());
    return renamed(term);
  }

  Symbol new_copy(Symbol symbol, const SymbolEntry& entry) {
    if (symbol->role == Role::closure) return lift_again(entry.rules.front());
    if (entry.constructor) {
      const Symbol constructor = image_of(entry.constructor);
      const Term subject = store_.variable(0, constructor->result);
      if (symbol->role == Role::tester) return draft_.test(constructor, subject).head();
      return entry.is_helper
                 ? draft_.field(constructor, entry.field, subject).head()
                 : draft_.declare_selector(symbol.name(), constructor, entry.field, entry.position);
    }
    SymbolInfo info = *symbol.operator->();
    for (Sort& sort : info.domain) sort = renamed(sort);
    info.result = renamed(info.result);
    info.partial = info.partial || (entry.is_helper && info.result.kind() == SortKind::generated);
    const Symbol copy = draft_.declare(std::move(info), entry.position, entry.form);
    draft_.entry(copy).is_helper = entry.is_helper;
    if (copy.is_generator()) draft_.entry(copy->result.constructor()).constructors.push_back(copy);
    return copy;
  }

  // A lambda or a quantifier is lifted anew, so that it is the same as one that the importer writes out.
  Symbol lift_again(const Rule& closure) {
    std::vector<Term> variables;
    for (const Term variable : closure.lhs.arguments().subspan(1)) variables.push_back(renamed(variable));
    const std::size_t arity = variables.size();
    for (const Term variable : closure.lhs[0].arguments()) variables.push_back(renamed(variable));
    return lift_lambda(draft_, variables, arity, prepared(closure.rhs),
                       {stem_of(import_.label.text), closure.position, closure.names});
  }

  void lift_again(const Quantifier& quantifier) {
    Term formula = prepared(quantifier.body);
    for (auto bound = quantifier.bound.rbegin(); bound != quantifier.bound.rend(); ++bound) {
      formula = draft_.quantify(quantifier.universal ? Form::forall : Form::exists, renamed(*bound), formula);
    }
    Renaming::Template lifted{
        .value = lift_quantifiers(draft_, formula,
                                  {stem_of(import_.label.text), quantifier.position, quantifier.names})};
    for (const Term variable : quantifier.call.arguments()) lifted.variables.push_back(renamed(variable));
    renaming().templates[quantifier.call.head()] = std::move(lifted);
  }

  // Statements.
  /// Renames the parts in place, and gives the identity of the copy: `fresh`, if it is new.
  std::size_t identity_of_copy(Shared::Statements& known, std::size_t original, std::size_t fresh,
                               std::initializer_list<Term*> parts) {
    std::vector<Term> terms;
    bool is_changed = false;
    for (Term* part : parts) {
      if (!*part) continue;
      terms.push_back(renamed(*part));
      is_changed = std::exchange(*part, terms.back()) != terms.back() || is_changed;
    }
    return is_changed ? known.emplace(std::pair(original, std::move(terms)), fresh).first->second : original;
  }

  template <class T>
  void add_copy(Items<T>& items, Shared::Statements& known, const typename Items<T>::Item& original, T& copy,
                std::initializer_list<Term*> parts) {
    const std::size_t identity = identity_of_copy(known, original.identity, items.all().size(), parts);
    items.add(std::move(copy), site_, identity);
  }

  /// A second instance numbers its names, as in `order.total'2`.
  std::size_t add_requirement(const Items<Goal>::Item& requirement) {
    Goal goal = requirement.value;
    goal.term = renamed(goal.term);
    const auto [known, is_new] = shared_.requirements.emplace(
        std::tuple(site_.file, &file_, requirement.identity, goal.term), contents_.goals.all().size());
    if (!is_new) return known->second;
    for (Term& variable : goal.variables) variable = renamed(variable);
    const std::string name = stem_of(import_.label.text) + "." + goal.name;
    goal.name = name;
    for (std::size_t number = 2; site_.file->goals.find(goal.name) != nullptr; ++number)
      goal.name = fmt::format("{}'{}", name, number);
    site_.file->goals[shared_.names.emplace_back(goal.name)] = {import_.label.line, import_.label.column};
    goal.kind = GoalKind::lemma;
    goal.position = site_.at(import_.start);
    return contents_.goals.add(std::move(goal), site_);
  }

  void copy_goals() {
    std::unordered_map<std::size_t, std::size_t> copies;  // by identity
    std::size_t number = 0;                               // in the generic theory
    for (const auto* item : contents_.goals.seen_by(file_, true)) {
      Goal goal = item->value;
      if (goal.kind == GoalKind::evaluation || goal.kind == GoalKind::reducible) {
        number += item->site.file == &file_ ? 1 : 0;
        continue;
      }
      copies[item->identity] = item->identity;
      if (item->site.is_generic()) {
        const auto identity = identity_of_copy(shared_.goals, item->identity, contents_.goals.all().size(),
                                               {&goal.term, &goal.hints.induction});
        for (Term& variable : goal.variables) variable = renamed(variable);
        for (std::size_t& lemma : goal.hints.lemmas) lemma = copies.contains(lemma) ? copies[lemma] : lemma;
        goal.imported = true;
        copies[item->identity] = contents_.goals.add(std::move(goal), site_, identity);
      }
      instance_.goals[number++] = copies[item->identity];
    }
  }

  Scope& scope_;
  Draft& draft_;
  TermStore& store_;
  Contents& contents_;
  Shared& shared_;
  const Statement& import_;
  Site site_;
  const File& file_;
  const GenericFile& generic_;
  Instantiation instance_;
  std::vector<const Tree*> arguments_;   // by parameter
  std::vector<std::size_t> identities_;  // of the sort or the term that each argument is
  bool is_unshared_ = false;
  std::unordered_set<Symbol> prepared_;
};

Instances::Instances(Scope& scope) : scope_(scope), shared_(std::make_unique<Shared>()) {}

Instances::~Instances() = default;

void Instances::declare_sorts(const Statement& import, const Site& site, const File& generic) {
  if (!shared_->files.contains(&generic))
    shared_->files.emplace(&generic, analyse(scope_.contents(), generic, scope_.draft()));
  copies_.emplace(site.rank, std::make_unique<Copy>(scope_, *shared_, import, site, generic))
      .first->second->declare_sorts();
}

void Instances::declare_symbols(const Site& site) { copies_.at(site.rank)->declare_symbols(); }

void Instances::copy_statements(const Site& site) { copies_.at(site.rank)->copy_statements(); }

}  // namespace tacit::syntax::spec
