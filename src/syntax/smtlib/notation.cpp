// How SMT-LIB writes terms. Function values are written as `lambda`, and a term gets `as` only where
// the reader could not infer its sort. The hint of the writer says that the context already gives it.
#include "syntax/smtlib/notation.hpp"

#include <algorithm>
#include <set>

#include "syntax/common/binders.hpp"
#include "syntax/common/tree.hpp"
#include "syntax/common/writer.hpp"
#include "syntax/surface.hpp"
#include "term/substitution.hpp"

namespace tacit::syntax {
namespace smtlib {
namespace {

using SortVariables = std::set<std::uint32_t>;

/// How far down to look for a subterm that gives a sort. Beyond that, there may be a needless `as`.
constexpr int inference_depth = 4;

void add_sort_variables(Sort sort, SortVariables& found) {
  if (sort.is_variable()) found.insert(sort.index());
  if (!sort.is_polymorphic()) return;
  for (const Sort argument : sort.arguments()) add_sort_variables(argument, found);
}

bool is_fixed_by(Sort sort, const SortVariables& known) {
  if (sort.is_variable()) return known.contains(sort.index());
  return !sort.is_polymorphic() ||
         std::ranges::all_of(sort.arguments(), [&](Sort argument) { return is_fixed_by(argument, known); });
}

/// Whether the term shows its sort without `as`.
bool shows_sort(Term term, int depth = inference_depth) {
  if (term.is_variable() || !term.head()->result.is_polymorphic()) return true;
  if (depth == 0) return false;
  SortVariables known;
  for (std::size_t i = 0; i < term.arity() && !is_fixed_by(term.head()->result, known); ++i) {
    const Sort declared = term.head()->domain[i];
    if (!is_fixed_by(declared, known) && shows_sort(term[i], depth - 1)) add_sort_variables(declared, known);
  }
  return is_fixed_by(term.head()->result, known);
}

std::string sort_variable_name(Sort variable, const Names& names) {
  const std::vector<std::string>& given = names.sort_variables;
  if (variable.index() < given.size() && !given[variable.index()].empty()) return given[variable.index()];
  constexpr std::size_t letters = 26;
  std::string name(1, static_cast<char>('a' + variable.index() % letters));
  if (variable.index() >= letters) name += std::to_string(variable.index() / letters);
  while (std::ranges::find(given, name) != given.end()) name += "0";
  return name;
}

std::string sort_with_names(const Theory& theory, Sort sort, const Names& names) {
  return sort_text(sort, surface_of(theory).functions,
                   [&](Sort variable) { return sort_variable_name(variable, names); });
}

std::string variable_name(const Theory& /*theory*/, Sort sort, std::size_t attempt) {
  const std::string_view letters = sort.kind() == SortKind::function ? "fgh"
                                   : sort.is_integer()               ? "nmk"
                                                                     : "xyz";
  const bool container = sort.kind() == SortKind::data && sort.arguments().size() == 1;
  const std::string name = std::string(1, letters[attempt % letters.size()]) + (container ? "s" : "");
  return attempt < letters.size() ? name : name + std::to_string(attempt / letters.size() + 1);
}

class SmtWriter : public TermWriter {
 public:
  explicit SmtWriter(const Printing& printing)
      : TermWriter(printing),
        binders_(printing, smtlib_notation()),
        surface_(surface_of(printing.theory)),
        arrays_(surface_.functions == Surface::Functions::arrays) {}

 private:
  void lay_out(Term term, bool known) override {
    if (term.is_variable()) return text(binders_.name_of(term));
    if (term.is(Builtin::integer)) return text(integer_text(term.integer(), budget()));
    if (arrays_ && term.is(Builtin::constant_function)) return lay_out_constant_array(term.sort(), term[0]);
    if (term.is(Builtin::abstract) && surface_.is_for_solvers) return text(abstract_text(term));
    if (term.head() == surface_.sequence_cell) return lay_out_sequence(term);
    const bool is_store =
        arrays_ && (term.is(Builtin::updated_function) || term.head() == surface_.array_update);
    if (!is_binder(theory(), term) || is_store) return lay_out_application(term, known);
    const Binding binding = binders_.open(term);
    const bool is_constant = arrays_ && binding.kind == Binding::Kind::lambda && binding.body.is_ground();
    is_constant ? lay_out_constant_array(term.sort(), binding.body) : lay_out_binder(binding, known);
  }

  [[nodiscard]] std::string abstract_text(Term value) const {
    const SortConstructor& sort = value.sort().constructor();
    const auto literals = surface_.literals.find(&sort);
    if (literals != surface_.literals.end() && value.index() < literals->second.size())
      return literals->second[value.index()];
    std::string name = suffixed(sort.name, "_" + std::to_string(value.index()));
    name.insert(name.starts_with('|') ? 1 : 0, "@");
    return "(as " + name + " " + sort_with_names(theory(), value.sort(), names()) + ")";
  }

  void lay_out_sequence(Term cell) {
    const auto is_empty = [](Term rest) { return rest.head().is_constructor() && rest.arity() == 0; };
    const bool is_unit = is_empty(cell[1]);
    text(is_unit ? "(seq.unit " : "(seq.++ (seq.unit ");
    argument(0);
    for (cell = cell[1]; cell.head() == surface_.sequence_cell; cell = cell[1]) {
      text(") (seq.unit ");
      subterm(cell[0], true);
    }
    text(is_empty(cell) ? ")" : ") ");
    if (!is_empty(cell)) subterm(cell, true);
    if (!is_unit) text(")");
  }

  [[nodiscard]] std::string head_text(Term term) const {
    if (term.head() == surface_.array_update) return "store";
    switch (term.builtin()) {
      case Builtin::implies: return "=>";
      case Builtin::ite: return "ite";
      case Builtin::abstract: return "@" + std::to_string(term.index());
      case Builtin::apply: return arrays_ ? "select" : "@";
      case Builtin::updated_function: return "store";
      default: return term.head().name();
    }
  }

  /// Without `as`, the reader takes an open sort for a sort variable, so one that is no more needs none.
  static bool is_most_general(Term term) {
    Substitution back;
    return match(term.sort(), term.head()->result, back);
  }

  void lay_out_application(Term term, bool known) {
    const SymbolInfo& head = *term.head().operator->();
    SortVariables fixed;
    SortVariables fixable;
    for (std::size_t i = 0; i < term.arity(); ++i) {
      add_sort_variables(head.domain[i], fixable);
    }

    const bool annotated =
        (!known || surface_.is_for_solvers) && !is_fixed_by(head.result, fixable) && !is_most_general(term);
    if (known || annotated) add_sort_variables(head.result, fixed);
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (!is_fixed_by(head.domain[i], fixed) && shows_sort(term[i]))
        add_sort_variables(head.domain[i], fixed);
    }
    const std::string name = head_text(term);
    text((term.arity() > 0 ? "(" : "") +
         (annotated ? "(as " + name + " " + sort_with_names(theory(), term.sort(), names()) + ")" : name));
    for (std::size_t i = 0; i < term.arity(); ++i) {
      text(" ");
      argument(i, is_fixed_by(head.domain[i], fixed));
      add_sort_variables(head.domain[i], fixed);
    }
    if (term.arity() > 0) text(")");
  }

  void lay_out_constant_array(Sort sort, Term value) {
    text("((as const " + sort_with_names(theory(), sort, names()) + ") ");
    subterm(value, true);
    text(")");
  }

  void lay_out_binder(const Binding& binding, bool known) {
    text(binding.kind == Binding::Kind::lambda   ? "(lambda ("
         : binding.kind == Binding::Kind::forall ? "(forall ("
                                                 : "(exists (");
    for (const Term variable : binding.variables) {
      text((variable == binding.variables.front() ? "(" : " (") + binders_.name_of(variable) + " " +
           sort_with_names(theory(), variable.sort(), names()) + ")");
    }
    text(binding.triggers.empty() ? ") " : ") (! ");
    subterm(binding.body, known);
    for (const std::vector<Term>& trigger : binding.triggers) {
      for (std::size_t i = 0; i < trigger.size(); ++i) {
        text(i == 0 ? " :pattern (" : " ");
        subterm(trigger[i]);
      }
      text(")");
    }
    text(binding.triggers.empty() ? ")" : "))");
  }

  Binders binders_;
  const Surface& surface_;
  bool arrays_;
};

}  // namespace

std::string integer_text(const Integer& value, Budget* budget) {
  constexpr std::size_t bits_per_step = 512;  // squared, as the time is quadratic
  if (budget != nullptr) budget->spend((value.bits() / bits_per_step) * (value.bits() / bits_per_step));
  std::string digits = value.to_string();
  return value.sign() < 0 ? "(- " + digits.substr(1) + ")" : digits;
}

std::string sort_text(Sort sort, Surface::Functions functions,
                      const std::function<std::string(Sort variable)>& name_of) {
  if (sort.is_variable()) return name_of(sort);
  if (sort.arguments().empty()) return sort.constructor().name;
  std::string text = "(" + sort.constructor().name;
  if (sort.kind() == SortKind::function && functions != Surface::Functions::tip)
    text = functions == Surface::Functions::arrays ? "(Array" : "(->";
  for (const Sort argument : sort.arguments()) text += " " + sort_text(argument, functions, name_of);
  return text + ")";
}

}  // namespace smtlib

Notation smtlib_notation() {
  return {.term = [](const Printing& printing, Term term) { return smtlib::SmtWriter(printing).write(term); },
          .sort = smtlib::sort_with_names,
          .variable_name = smtlib::variable_name};
}

}  // namespace tacit::syntax
