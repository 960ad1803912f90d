#include "syntax/plain/vocabulary.hpp"

#include <algorithm>
#include <cctype>

#include "syntax/common/writer.hpp"
#include "syntax/smtlib/notation.hpp"

namespace tacit::syntax::plain {
namespace {

/// Polymorphic recursion needs ever larger sorts, and is recognised by these bounds.
constexpr std::size_t largest_sort = 200;
constexpr std::size_t most_polymorphic_sorts = 5'000;

bool fits(Sort sort, std::size_t& room) {
  return room-- > 0 &&
         std::ranges::all_of(sort.arguments(), [&](Sort argument) { return fits(argument, room); });
}

std::string builtin_name(Term term, Budget& budget) {
  if (term.is(Builtin::integer)) return smtlib::integer_text(term.integer(), &budget);
  if (term.is(Builtin::abstract) || term.builtin() > Builtin::apply) {
    throw NotExportable("an abstract value or a table of function values has no plain form");
  }
  return term.is(Builtin::implies) ? "=>" : term.is(Builtin::ite) ? "ite" : term.head().name();
}

}  // namespace

class Vocabulary::Writer : public TermWriter {
 public:
  Writer(Vocabulary& vocabulary, const Bindings& bindings, std::vector<std::size_t>& used)
      : TermWriter({vocabulary.system_.theory(), no_names, nullptr, &vocabulary.budget_}),
        vocabulary_(vocabulary),
        bindings_(bindings),
        used_(used) {}

 private:
  static inline const Names no_names;  ///< the bindings name the variables

  void lay_out(Term term, bool /*hint*/) override {
    if (term.is_variable()) return text(bindings_.at(term));
    text((term.arity() > 0 ? "(" : "") + head_of(term));
    for (std::size_t i = 0; i < term.arity(); ++i) {
      text(" ");
      argument(i);
    }
    if (term.arity() > 0) text(")");
  }

  std::string head_of(Term term) {
    if (term.head().is_builtin() && !term.is(Builtin::apply)) return builtin_name(term, vocabulary_.budget_);
    if (std::string native = vocabulary_.destructor(term); !native.empty()) return native;
    return vocabulary_.instances_[used_.emplace_back(vocabulary_.instance_at(term))].name;
  }

  Vocabulary& vocabulary_;
  const Bindings& bindings_;
  std::vector<std::size_t>& used_;
};

Vocabulary::Vocabulary(const System& system, TermStore& store, bool data_types, Budget& budget)
    : system_(system), store_(store), data_types_(data_types), budget_(budget) {
  sort_names_ = {{store.bool_sort(), "Bool"}, {store.int_sort(), "Int"}};
}

std::string Vocabulary::fresh_name(std::string_view base) {
  std::string name;
  for (const char c : base) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80U &&
        (std::isalnum(byte) != 0 || std::string_view("+-*/<>=!_").find(c) != std::string_view::npos))
      name += c;
  }
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name.front())) != 0 || name.front() == '-')
    name.insert(0, "x");
  return name + "_" + std::to_string(++name_count_);
}

const std::string& Vocabulary::sort(Sort sort) {
  if (const auto known = sort_names_.find(sort); known != sort_names_.end()) return known->second;
  std::size_t room = largest_sort;
  if (!fits(sort, room) || (!sort.arguments().empty() &&
                            sorts_.size() > most_polymorphic_sorts + system_.theory().sorts().size())) {
    throw NotExportable("polymorphic recursion has no finite monomorphic form");
  }
  sorts_.push_back(sort);
  const std::string& own = sort.constructor().name;
  return sort_names_[sort] = fresh_name(sort.is_variable()                  ? "Any"
                                        : sort.kind() == SortKind::function ? "Function"
                                                                            : own);
}

bool Vocabulary::is_data_type(Sort sort) const {
  return data_types_ && sort.kind() == SortKind::data && sort != store_.bool_sort() &&
         std::ranges::all_of(system_.theory().generators(sort.constructor()), [&](Symbol constructor) {
           return system_.theory().rules_of(constructor).empty();
         });
}

std::size_t Vocabulary::instance(Symbol symbol, std::vector<Sort> profile) {
  budget_.spend();
  const auto [entry, is_new] = instance_numbers_.try_emplace({symbol, profile}, instances_.size());
  if (!is_new) return entry->second;
  for (const Sort part : profile) sort(part);
  Instance made{.symbol = symbol,
                .name = fresh_name(symbol.is_builtin() ? "apply" : symbol.name()),
                .is_constructor = symbol.is_constructor() && is_data_type(profile.back())};
  for (std::size_t i = 0; made.is_constructor && i < symbol.arity(); ++i)
    made.fields.push_back(fresh_name("field"));
  made.profile = std::move(profile);
  instances_.push_back(std::move(made));
  return entry->second;
}

std::size_t Vocabulary::instance_at(Term term) { return instance(term.head(), profile_of(term)); }

std::vector<std::size_t> Vocabulary::constructors(Sort sort) {
  std::vector<std::size_t> found;
  for (const Symbol constructor : system_.theory().generators(sort.constructor())) {
    std::vector<Sort> profile = domain_at(store_, constructor, sort).value();
    profile.push_back(sort);
    found.push_back(instance(constructor, std::move(profile)));
  }
  return found;
}

std::string Vocabulary::destructor(Term term) {
  const Role role = term.head()->role;
  if ((role != Role::selector && role != Role::tester) || !is_data_type(term[0].sort())) return "";
  for (const Rule& rule : system_.rules(term.head())) {
    const Term pattern = rule.lhs[0];
    if (pattern.is_variable() || rule.rhs.is(Builtin::false_)) continue;
    std::uint32_t next = 0;
    const Instance& constructor =
        instances_[instance_at(generic_term(store_, pattern.head(), term[0].sort(), next))];
    if (role == Role::tester) return "(_ is " + constructor.name + ")";
    return constructor.fields.at(std::ranges::find(pattern.arguments(), rule.rhs) -
                                 pattern.arguments().begin());
  }
  return "";
}

std::string Vocabulary::term(Term term, const Bindings& bindings, std::vector<std::size_t>& used) {
  return Writer(*this, bindings, used).write(term).text;
}

std::string Vocabulary::sort_declarations() {
  std::string text;
  std::vector<std::string> heads;
  std::string bodies;
  for (std::size_t done = 0; done < sorts_.size();) {
    const Sort next = sorts_[done++];
    if (!is_data_type(next)) {
      text += "(declare-sort " + sort(next) + " 0)\n";
      continue;
    }
    heads.push_back("(" + sort(next) + " 0)");
    std::vector<std::string> alternatives;
    for (const std::size_t number : constructors(next)) {
      const Instance& constructor = instances_[number];
      std::vector<std::string> parts{constructor.name};
      for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
        parts.push_back("(" + constructor.fields[i] + " " + sort(constructor.profile[i]) + ")");
      }
      alternatives.push_back(listed(parts));
    }
    bodies += "\n  " + listed(alternatives);
  }
  return heads.empty() ? text : text + "(declare-datatypes " + listed(heads) + " (" + bodies + "))\n";
}

std::vector<Sort> profile_of(Term term) {
  std::vector<Sort> profile;
  for (const Term argument : term.arguments()) profile.push_back(argument.sort());
  profile.push_back(term.sort());
  return profile;
}

std::string applied(const std::string& head, std::span<const std::string> items) {
  return items.empty() ? head : "(" + head + " " + listed(items).substr(1);
}

std::string listed(std::span<const std::string> items) {
  std::string text = "(";
  for (const std::string& item : items) text.append(text.size() > 1 ? " " : "").append(item);
  return text + ")";
}

}  // namespace tacit::syntax::plain
