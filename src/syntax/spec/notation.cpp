// Terms in the syntax of .spec files, with numerals, infix operators and few parentheses.
// It works from a stack of its own, since values may be millions of constructors deep.
#include <algorithm>

#include "syntax/formats.hpp"
#include "syntax/spec/annotations.hpp"
#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax {
namespace spec {
namespace {

/// How many statements of each kind are searched for the user's names of variables.
constexpr std::size_t statements_for_names = 200;

std::string name_of_sort_variable(const Theory& theory, std::uint32_t index, const Names& names) {
  const std::vector<std::string>& given = names.sort_variables;
  const auto is_named = [&](std::size_t i) { return i < given.size() && !given[i].empty(); };
  if (is_named(index)) return given[index];
  std::size_t skip = index;  // the free names that earlier variables take
  for (std::size_t i = 0; i < std::min<std::size_t>(index, given.size()); ++i) skip -= is_named(i) ? 1 : 0;
  for (std::size_t number = 0;; ++number) {
    std::string name = sort_variable_name(number);
    const bool taken = std::ranges::count(given, name) > 0 ||
                       std::ranges::count(theory.sorts(), name, &SortConstructor::name) > 0;
    if (!taken && skip-- == 0) return name;
  }
}

void write_sort(const Theory& theory, Sort sort, const Names& names, std::string& text) {
  text += spelt(sort.is_variable() ? name_of_sort_variable(theory, sort.index(), names)
                                   : sort.constructor().name);
  for (std::size_t i = 0; i < sort.arguments().size() && text.size() < max_unbudgeted_bytes; ++i) {
    text += i == 0 ? "(" : ", ";
    write_sort(theory, sort.arguments()[i], names, text);
  }
  if (!sort.arguments().empty()) text += ')';
}

bool is_inequality(Term term) { return term.is(Builtin::not_) && term[0].is(Builtin::equal); }
bool is_successor(Term term) { return term.arity() == 1 && term.head().name() == "s"; }

class SpecWriter {
 public:
  explicit SpecWriter(const Printing& printing)
      : printing_(printing), mark_(printing.mark), annotations_(printing.theory) {}

  MarkedText write(Term term) {
    tasks_.push_back({.along_mark = mark_ != nullptr ? 0 : off_mark, .term = term});
    for (std::size_t before = 0; !tasks_.empty() && printing_.allows_more(out_.text, before);) {
      before = out_.text.size();
      const Task task = tasks_.back();
      tasks_.pop_back();
      const std::size_t first = tasks_.size();
      run(task);
      std::reverse(tasks_.begin() + static_cast<std::ptrdiff_t>(first), tasks_.end());
    }
    if (!tasks_.empty()) out_.text += "...";
    out_.end = std::max(out_.begin, out_.end);
    return std::move(out_);
  }

 private:
  static constexpr std::uint32_t off_mark = ~std::uint32_t{0};
  enum class Action : std::uint8_t { term, text, symbol, sort, end_mark };
  struct Task {
    Action action = Action::term;
    bool annotated = false;
    bool followed = false;                     ///< by an operator, which an `else` would reach over
    bool no_numeral = false;                   ///< known to be a row of `s` on something other than `0`
    Fixity outer;                              ///< the operator that it is an operand of, if any
    Associativity side = Associativity::none;  ///< which operand
    std::uint32_t along_mark = off_mark;       ///< how much of the marked path leads here
    Term term;
    const char* text = nullptr;
  };

  void run(const Task& task) {
    switch (task.action) {
      case Action::term: start_term(task); break;
      case Action::text: out_.text += task.text; break;
      case Action::symbol: out_.text += name_of(task.term); break;
      case Action::sort: write_sort(printing_.theory, task.term.sort(), printing_.names, out_.text); break;
      case Action::end_mark: out_.end = out_.text.size(); break;
    }
  }

  // A task adds its parts in the order in which they are written.
  void then(const char* text) { tasks_.push_back({.action = Action::text, .text = text}); }
  void then(Action action, Term term) { tasks_.push_back({.action = action, .term = term}); }

  [[nodiscard]] std::string name_of(Term term) const {
    switch (term.builtin()) {
      case Builtin::none: return spelt(term.head().name());
      case Builtin::variable: return spelt(printing_.names.variables.at(term.index()));
      case Builtin::abstract: return "@" + std::to_string(term.index());
      case Builtin::integer: return term.integer().to_string();
      default: return term.head().name();
    }
  }

  [[nodiscard]] bool leads_to_mark(const Task& task) const {
    return task.along_mark != off_mark && task.along_mark < mark_->size();
  }

  [[nodiscard]] Task argument(const Task& task, std::size_t i, bool annotated) const {
    const bool on_path = leads_to_mark(task) && (*mark_)[task.along_mark] == i;
    return {
        .annotated = annotated, .along_mark = on_path ? task.along_mark + 1 : off_mark, .term = task.term[i]};
  }

  static bool needs_parentheses(const Task& task) {
    if (task.term.is(Builtin::ite)) return task.followed;
    if (task.term.is(Builtin::not_) && !is_inequality(task.term)) return task.outer.level >= comparison_level;
    const Fixity own = (is_inequality(task.term) ? task.term[0] : task.term).head()->fixity;
    if (own.level == 0 || own.level != task.outer.level)
      return own.level != 0 && own.level < task.outer.level;
    // The operand of `not` has no side, and may be any comparison.
    return task.side != Associativity::none &&
           (own.associativity != task.side || task.outer.associativity != task.side);
  }

  void start_term(Task task) {
    const bool enclosed = task.annotated || needs_parentheses(task);
    const bool marked = task.along_mark != off_mark && task.along_mark == mark_->size();
    if (enclosed) {
      out_.text += '(';
      task.followed = false;
    }
    if (marked) out_.begin = out_.text.size();
    write_bare(task);
    if (marked) then(Action::end_mark, {});
    if (task.annotated) {
      then(" : ");
      then(Action::sort, task.term);
    }
    if (enclosed) then(")");
  }

  void write_bare(const Task& task) {
    if (is_inequality(task.term)) {
      write_inequality(task);
    } else if (task.term.is(Builtin::not_)) {
      out_.text += "not ";
      Task operand = argument(task, 0, false);
      operand.followed = task.followed;
      if (!operand.term.is(Builtin::not_) || is_inequality(operand.term)) operand.outer = {comparison_level};
      tasks_.push_back(operand);
    } else if (task.term.is(Builtin::ite)) {
      write_conditional(task);
    } else if (task.term.head()->fixity.level > 0) {
      write_infix(task, nullptr);
    } else {
      write_call(task);
    }
  }

  /// A mark on the equation within covers the whole.
  void write_inequality(const Task& task) {
    Task equation = argument(task, 0, false);
    equation.followed = task.followed;
    const bool marked = equation.along_mark != off_mark && !leads_to_mark(equation);
    if (marked) out_.begin = out_.text.size();
    write_infix(equation, " != ");
    if (marked) then(Action::end_mark, {});
  }

  void write_conditional(const Task& task) {
    for (std::size_t i = 0; i < 3; ++i) {
      then(i == 0 ? "if " : i == 1 ? " then " : " else ");
      tasks_.push_back(argument(task, i, false));
    }
  }

  void write_infix(const Task& task, const char* spelling) {
    const std::vector<bool> annotated = annotations_.of_arguments(task.term);
    const auto operand = [&](std::size_t i) {
      Task result = argument(task, i, !annotated.empty() && annotated[i]);
      result.followed = i == 0 || task.followed;
      result.outer = task.term.head()->fixity;
      result.side = i == 0 ? Associativity::left : Associativity::right;
      return result;
    };
    tasks_.push_back(operand(0));
    if (spelling != nullptr) {
      then(spelling);
    } else {
      then(" ");
      then(Action::symbol, task.term);
      then(" ");
    }
    tasks_.push_back(operand(1));
  }

  void write_call(const Task& task) {
    const Term term = task.term;
    // A symbolic constant before a name would read as a prefix operator.
    if (term.arity() == 0 && task.followed && !term.head().is_builtin() && is_symbolic(term.head().name())) {
      out_.text += '(' + name_of(term) + ')';
      return;
    }
    bool no_numeral = task.no_numeral;
    if (is_successor(term) && !no_numeral && !leads_to_mark(task)) {
      const std::optional<std::size_t> value = numeral_value(term);
      no_numeral = !value;
      if (value && printing_.theory.symbols_named(std::to_string(*value)).empty()) {
        out_.text += std::to_string(*value);
        return;
      }
    }
    out_.text += name_of(term);
    if (term.arity() == 0) return;
    const std::vector<bool> annotated = annotations_.of_arguments(term);
    out_.text += '(';
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (i > 0) then(", ");
      tasks_.push_back(argument(task, i, !annotated.empty() && annotated[i]));
      // A row of `s` that is too long for a numeral ends in the longest one.
      tasks_.back().no_numeral =
          no_numeral && term[i].head() == term.head() && term[i].depth() != max_peano_numeral + 1;
    }
    then(")");
  }

  static std::optional<std::size_t> numeral_value(Term term) {
    if (!term.is_ground() || term.depth() > max_peano_numeral + 1) return std::nullopt;
    Term base = term;
    while (base.head() == term.head()) base = base[0];
    if (base.head().name() != "0" || !makes_numerals(base.head(), term.head())) return std::nullopt;
    return term.depth() - 1;
  }

  Printing printing_;
  const Path* mark_;
  Annotations annotations_;
  std::vector<Task> tasks_;
  MarkedText out_;
};

/// The names that the user gave to variables of this sort, then to those of its other instances.
std::vector<std::string> declared_names(const Theory& theory, Sort sort) {
  std::vector<std::string> exact;
  std::vector<std::string> similar;
  const auto gather = [&](Term term, const Names& names) {
    if (!term) return;
    walk(term, [&](Term part) {
      if (part.is_variable() && part.index() < names.variables.size() &&
          &part.sort().constructor() == &sort.constructor()) {
        const bool same = part.sort() == sort || (sort.is_polymorphic() && part.sort().is_polymorphic());
        (same ? exact : similar).push_back(names.variables[part.index()]);
      }
      return !part.is_ground();
    });
  };
  const auto last = [](const auto& all) {
    return std::span(all).last(std::min(all.size(), statements_for_names));
  };
  for (const Rule& rule : last(theory.rules())) gather(rule.lhs, rule.names);
  for (const Equation& equation : last(theory.equations())) gather(equation.lhs, equation.names);
  for (const Goal& goal : last(theory.goals)) gather(goal.term, goal.names);
  std::vector<std::string> names = exact.empty() ? similar : exact;
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::string variable_name(const Theory& theory, Sort sort, std::size_t attempt) {
  std::vector<std::string> names = declared_names(theory, sort);
  if (names.empty()) names = {"x", "y", "z"};
  if (attempt < names.size()) return names[attempt];
  return names.front() + std::to_string(attempt - names.size() + 1);
}

}  // namespace
}  // namespace spec

Notation spec_notation() {
  return {.term = [](const Printing& printing, Term term) { return spec::SpecWriter(printing).write(term); },
          .sort =
              [](const Theory& theory, Sort sort, const Names& names) {
                std::string text;
                spec::write_sort(theory, sort, names, text);
                return text;
              },
          .variable_name = spec::variable_name};
}

}  // namespace tacit::syntax
