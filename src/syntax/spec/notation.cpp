// Terms in the syntax of .spec files, with numerals, infix operators and few parentheses, and with the forms
// that the user wrote in place of what they were lowered to.
// It works from a stack of its own, since values may be millions of constructors deep.
#include <algorithm>
#include <array>
#include <deque>

#include "syntax/common/repeats.hpp"
#include "syntax/smtlib/notation.hpp"
#include "syntax/spec/annotations.hpp"
#include "syntax/spec/destructuring.hpp"
#include "syntax/spec/lexicon.hpp"
#include "syntax/spec/naming.hpp"
#include "term/substitution.hpp"

namespace tacit::syntax {
namespace spec {
namespace {

bool is_inequality(Term term) { return term.is(Builtin::not_) && term[0].is(Builtin::equal); }

bool is_successor(Term term) { return term.arity() == 1 && term.head().name() == "s"; }

/// The value of a case that is left out.
bool is_missing(const Theory& theory, Term term) {
  return term.head()->role == Role::auxiliary && term.head()->partial && term.arity() > 0 &&
         theory.rules_of(term.head()).empty();
}

std::optional<std::size_t> numeral_value(Term term) {
  if (!term.is_ground() || term.depth() > max_peano_numeral + 1) return std::nullopt;
  Term base = term;
  while (base.head() == term.head()) base = base[0];
  if (base.head().name() != "0" || !makes_numerals(base.head(), term.head())) return std::nullopt;
  return term.depth() - 1;
}

class SpecWriter {
 public:
  explicit SpecWriter(const Printing& printing)
      : printing_(printing),
        theory_(printing.theory),
        surface_(surface_of(theory_)),
        mark_(printing.mark),
        annotations_(theory_),
        binders_(printing_, spec_notation()),
        patterns_(printing_, binders_) {}

  MarkedText write(Term term) {
    repeats_.emplace(printing_, term);
    tasks_.push_back({.is_body = true, .along_mark = mark_ != nullptr ? 0 : off_mark, .term = term});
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

  enum class Action : std::uint8_t { term, text, symbol, sort, end_mark, end_repeat, bind, unbind };
  /// What comes after a term, which an `else` or the last case of a `case` could reach over.
  enum class Follower : std::uint8_t { nothing, next_case, infix };
  enum class Form : std::uint8_t { name, shared, cases, conditional, binder, negation, infix, operand };

  struct Task {
    Action action = Action::term;
    bool annotated = false;
    bool may_repeat = false;
    bool is_body = false;          ///< where a `let` may be put before it
    bool in_pattern_form = false;  ///< within a `let` or a `case`, whose own words would end an operand
    bool no_literal =
        false;  ///< known to be a row of `s` or `cons` that ends in something else than `0` or `nil`
    Follower follower = Follower::nothing;
    Associativity side = Associativity::none;  ///< which operand
    Fixity outer;                              ///< the operator that it is an operand of, if any
    std::uint32_t along_mark = off_mark;       ///< how much of the marked path leads here
    Term term;
    const char* text = nullptr;
    const Destructuring::Pattern* pattern = nullptr;
  };

  void run(const Task& task) {
    switch (task.action) {
      case Action::term: return task.is_body ? write_body(task) : start_term(task);
      case Action::text: out_.text += task.text; return;
      case Action::symbol: out_.text += name_of(theory_, task.term.head()); return;
      case Action::sort: return write_sort(theory_, task.term.sort(), printing_.names, out_.text);
      case Action::end_mark: out_.end = out_.text.size(); return;
      case Action::end_repeat: return repeats_->end(out_.text);
      case Action::bind: out_.text += patterns_.bind(*task.pattern); return;
      case Action::unbind: return patterns_.unbind(*task.pattern);
    }
  }

  // A task adds its parts in the order in which they are written.
  void then(const char* text) { tasks_.push_back({.action = Action::text, .text = text}); }

  void then(const Task& task) { tasks_.push_back(task); }
  void then(Action action, const Destructuring::Pattern& pattern) {
    tasks_.push_back({.action = action, .pattern = &pattern});
  }

  [[nodiscard]] bool leads_to_mark(const Task& task) const {
    return task.along_mark != off_mark && task.along_mark < mark_->size();
  }
  [[nodiscard]] bool is_marked(const Task& task) const {
    return task.along_mark != off_mark && !leads_to_mark(task);
  }

  [[nodiscard]] Task argument(const Task& task, std::size_t i, bool annotated = false) const {
    const bool on_path = leads_to_mark(task) && (*mark_)[task.along_mark] == i;
    return {.annotated = annotated,
            .may_repeat = repeats_->is_wanted(task.term, task.term[i]),
            .in_pattern_form = task.in_pattern_form,
            .along_mark = on_path ? task.along_mark + 1 : off_mark,
            .term = task.term[i]};
  }

  /// With the annotation that it needs.
  std::vector<Task> arguments(const Task& task) {
    const std::vector<bool> annotated = annotations_.of_arguments(task.term);
    std::vector<Task> parts;
    for (std::size_t i = 0; i < task.term.arity(); ++i)
      parts.push_back(argument(task, i, !annotated.empty() && annotated[i]));
    return parts;
  }

  // The form of a term, and the parentheses that it needs.
  [[nodiscard]] bool is_equivalence(Term term) const {
    return surface_.equivalences && term.is(Builtin::equal) && term[0].sort() == term.sort() &&
           !term[0].is_truth_value() && !term[1].is_truth_value();
  }

  /// `0 - x` is `-x`, where that surely reads back.
  [[nodiscard]] bool is_negative(Term term) const {
    return term.is(Builtin::subtract) && term[0].is(Builtin::integer) && term[0].integer().sign() == 0 &&
           !term[1].is(Builtin::integer) && (term[1].is_variable() || theory_.symbols_named("-").empty());
  }

  [[nodiscard]] Fixity own_fixity(Term term) const {
    if (is_inequality(term)) return term[0].head()->fixity;
    return is_equivalence(term) ? Fixity{equivalence_level}
           : is_negative(term)  ? Fixity()
                                : fixity_of(theory_, term.head());
  }

  [[nodiscard]] Form form_of(Term term) const {
    if (patterns_.name_of(term) != nullptr) return Form::name;
    const bool tests = term.is(Builtin::ite) && term[0].head()->role == Role::tester &&
                       patterns_.destructor_of(term[0]) != nullptr;
    if (tests || patterns_.destructor_of(term) != nullptr || is_missing(theory_, term)) return Form::cases;
    if (term.head()->role == Role::auxiliary && !theory_.rules_of(term.head()).empty() &&
        theory_.definition_of(term.head()) == nullptr)
      return Form::shared;
    if (term.is(Builtin::ite)) return Form::conditional;
    if (is_binder(theory_, term)) return named_function(term) ? Form::operand : Form::binder;
    if (term.is(Builtin::not_) && !is_inequality(term)) return Form::negation;
    return own_fixity(term).level != 0 ? Form::infix : Form::operand;
  }

  [[nodiscard]] bool needs_parentheses(const Task& task, Form form) const {
    if (form == Form::cases) return task.follower != Follower::nothing;
    if (form == Form::conditional || form == Form::binder) return task.follower == Follower::infix;
    if (form == Form::negation) return task.outer.level >= comparison_level;
    if (form != Form::infix) return false;
    const std::string& name = task.term.head().name();
    if (task.in_pattern_form && (name == "|" || name == "in" || name == "of")) return true;
    const Fixity own = own_fixity(task.term);
    if (own.level != task.outer.level) return task.outer.level != 0 && own.level < task.outer.level;
    // The operand of `not` has no side, and may be any comparison.
    return task.side != Associativity::none &&
           (own.associativity != task.side || task.outer.associativity != task.side);
  }

  void start_term(Task task) {
    const Form form = form_of(task.term);
    const bool enclosed = task.annotated || needs_parentheses(task, form);
    const bool hides_arguments = form == Form::name || form == Form::shared ||
                                 is_binder(theory_, task.term) || is_missing(theory_, task.term);
    const bool marked =
        hides_arguments ? std::exchange(task.along_mark, off_mark) != off_mark : is_marked(task);
    if (enclosed) {
      out_.text += '(';
      task.follower = Follower::nothing;
    }
    if (marked) out_.begin = out_.text.size();
    const bool is_plain = form == Form::operand || form == Form::infix;
    if (!is_plain || !kept_patterns_.empty()) repeats_->stop();
    task.may_repeat&& is_plain ? write_or_copy(task, form) : write_bare(task, form);
    if (marked) then({.action = Action::end_mark});
    if (task.annotated) {
      then(" : ");
      then({.action = Action::sort, .term = task.term});
    }
    if (enclosed) then(")");
  }

  void write_or_copy(const Task& task, Form form) {
    const std::uint32_t place = static_cast<std::uint32_t>(task.follower) << 2U |
                                (task.no_literal ? 2U : 0U) | (task.in_pattern_form ? 1U : 0U);
    if (repeats_->copy({task.term, place}, out_.text)) return;
    write_bare(task, form);
    then({.action = Action::end_repeat});
  }

  void write_bare(const Task& task, Form form) {
    switch (form) {
      case Form::name: out_.text += *patterns_.name_of(task.term); return;
      case Form::shared: return write_shared(task);
      case Form::cases: return write_cases(task);
      case Form::conditional: return write_conditional(task);
      case Form::binder: return write_binder(task);
      case Form::negation: return write_negation(task);
      case Form::infix: return is_inequality(task.term) ? write_inequality(task) : write_infix(task, nullptr);
      case Form::operand: return write_operand(task);
    }
  }

  // Operators.
  void write_negation(const Task& task) {
    out_.text += "not ";
    Task operand = argument(task, 0);
    operand.follower = task.follower;
    if (!operand.term.is(Builtin::not_) || is_inequality(operand.term)) operand.outer = {comparison_level};
    then(operand);
  }

  /// A mark on the equation within covers the whole.
  void write_inequality(const Task& task) {
    Task equation = argument(task, 0);
    equation.follower = task.follower;
    if (is_marked(equation)) out_.begin = out_.text.size();
    write_infix(equation, " != ");
    if (is_marked(equation)) then({.action = Action::end_mark});
  }

  void write_conditional(const Task& task) {
    for (std::size_t i = 0; i < 3; ++i) {
      then(i == 0 ? "if " : i == 1 ? " then " : " else ");
      Task part = argument(task, i);
      part.follower = i == 2 ? task.follower : Follower::nothing;
      then(part);
    }
  }

  void write_infix(const Task& task, const char* spelling) {
    const Term term = task.term;
    std::vector<Task> operands = arguments(task);
    const Fixity fixity = spelling != nullptr ? term.head()->fixity : own_fixity(term);
    const char* const reversed = term.is(Builtin::less) ? ">" : ">=";
    const bool is_reversed = surface_.reversed.contains(term) &&
                             (theory_.symbols_named(reversed).empty() ||
                              annotations_.is_self_evident(term[0]) || annotations_.is_self_evident(term[1]));
    if (is_reversed) std::swap(operands[0], operands[1]);
    for (std::size_t i = 0; i < 2; ++i) {
      operands[i].follower = i == 0 ? Follower::infix : task.follower;
      operands[i].outer = fixity;
      operands[i].side = i == 0 ? Associativity::left : Associativity::right;
    }
    then(operands[0]);
    if (spelling != nullptr) {
      then(spelling);
    } else {
      then(" ");
      is_reversed || is_equivalence(term) ? then(is_reversed ? reversed : "<=>")
                                          : then({.action = Action::symbol, .term = term});
      then(" ");
    }
    then(operands[1]);
  }

  // Binders.
  /// A term that was given a symbol only because it is large and shared.
  void write_shared(Task task) {
    const Rule& rule = theory_.rules()[theory_.rules_of(task.term.head()).front()];
    Substitution instance;
    match(rule.lhs, binders_.store().import(task.term), instance);
    task.term = instance.apply(binders_.store(), rule.rhs);
    task.annotated = false;
    then(task);
  }

  /// The op whose name stands for the closure, if it only passes its parameters on to that.
  [[nodiscard]] Symbol named_function(Term closure) const {
    if (closure.head()->role != Role::closure || closure.arity() > 0) return {};
    const Rule& rule = theory_.rules()[theory_.rules_of(closure.head()).front()];
    const Symbol head = rule.rhs.head();
    const bool has_name = head.is_builtin() ? integer_operator(head.name()) != nullptr
                                            : head->role <= Role::selector &&
                                                  patterns_.destructor_of(rule.rhs) == nullptr &&
                                                  !is_tuple_name(head.name(), head.arity());
    const bool is_taken = std::ranges::count(theory_.symbols_named(head.name()), 0, &Symbol::arity) > 0 ||
                          std::ranges::count(printing_.names.variables, head.name()) > 0;
    return has_name && !is_taken && std::ranges::equal(rule.lhs.arguments().subspan(1), rule.rhs.arguments())
               ? head
               : Symbol();
  }

  void write_binder(const Task& task) {
    const Binding binding = binders_.open(task.term);
    const bool is_lambda = binding.kind == Binding::Kind::lambda;
    const char* const word = is_lambda ? "fun" : binding.kind == Binding::Kind::forall ? "forall" : "exists";
    const char* const sign = is_lambda ? "λ" : binding.kind == Binding::Kind::forall ? "∀" : "∃";
    out_.text += surface_.declared_words.contains(word) ? sign : word;
    const bool captures_sort = std::ranges::any_of(task.term.arguments(), [](Term capture) {
      return capture.arity() == 0 && capture.head()->role == Role::auxiliary;
    });
    const bool shows_sorts =
        !is_lambda && (captures_sort || !std::ranges::all_of(binding.variables, [&](Term variable) {
                         return annotations_.is_evident_in(variable, binding.body);
                       }));
    for (std::size_t i = 0; i < binding.variables.size(); ++i) {
      const Term variable = binding.variables[i];
      const bool is_idle =
          is_lambda && !surface_.declared_words.contains("_") && !contains(binding.body, variable);
      out_.text += (i == 0 ? " " : ", ") + (is_idle ? "_" : spelt(binders_.name_of(variable)));
      if (!shows_sorts ||
          (i + 1 < binding.variables.size() && binding.variables[i + 1].sort() == variable.sort()))
        continue;
      out_.text += " : ";
      write_sort(theory_, variable.sort(), printing_.names, out_.text);
    }
    out_.text += is_lambda ? " -> " : ". ";
    then({.is_body = true,
          .in_pattern_form = task.in_pattern_form,
          .follower = task.follower,
          .term = binding.body});
  }

  Task subject_of(Task subject) {
    subject.annotated =
        patterns_.name_of(subject.term) == nullptr && !annotations_.is_self_evident(subject.term);
    subject.in_pattern_form = true;
    return subject;
  }

  void write_body(Task task) {
    task.is_body = false;
    const std::size_t first = kept_patterns_.size();
    for (Destructuring::Pattern& pattern : patterns_.lets_of(task.term)) {
      then("let ");
      then(Action::bind, kept_patterns_.emplace_back(std::move(pattern)));
      then(" = ");
      then(subject_of({.term = kept_patterns_.back().subject}));
      then(" in ");
    }
    then(task);
    for (std::size_t i = first; i < kept_patterns_.size(); ++i) then(Action::unbind, kept_patterns_[i]);
  }

  /// `constructor` is empty for `_`, and `result.term` for a result that is left unspecified.
  void write_case(Symbol constructor, Term subject, Task result, Follower follower) {
    const Destructuring::Pattern* pattern =
        constructor ? &kept_patterns_.emplace_back(patterns_.pattern_for(constructor, subject, result.term))
                    : nullptr;
    pattern != nullptr ? then(Action::bind, *pattern) : then("_");
    then(" -> ");
    result.is_body = true;
    result.in_pattern_form = true;
    result.follower = follower;
    !result.term || (is_missing(theory_, result.term) && result.along_mark == off_mark) ? then("_")
                                                                                        : then(result);
    if (pattern != nullptr) then(Action::unbind, *pattern);
    if (follower == Follower::next_case) then(" | ");
  }

  void write_cases(const Task& task) {
    const bool is_choice = task.term.is(Builtin::ite);
    const Task test = is_choice ? argument(task, 0) : task;
    Task subject = subject_of(argument(test, 0));
    if (is_choice && is_marked(test)) subject.along_mark = test.along_mark;
    then("case ");
    then(subject);
    then(" of ");
    if (is_choice) return write_choices(task, subject.term);
    const Surface::Destructor* destructor = patterns_.destructor_of(task.term);
    if (destructor == nullptr) return write_case({}, {}, {}, Follower::nothing);
    const auto truth = [&](bool value) {
      return destructor->field ? Task{.term = value ? task.term : Term()}
                               : Task{.term = theory_.store()->truth(value)};
    };
    const bool has_others = theory_.generators(subject.term.sort().constructor()).size() > 1;
    write_case(destructor->constructor, subject.term, truth(true),
               has_others ? Follower::next_case : Follower::nothing);
    if (has_others) write_case({}, {}, truth(false), Follower::nothing);
  }

  /// A chain of `if` over the testers of one subject.
  void write_choices(Task rest, Term subject) {
    const std::span<const Symbol> constructors = theory_.generators(subject.sort().constructor());
    std::unordered_set<Symbol> tested;
    const auto goes_on = [&] {
      if (!rest.term.is(Builtin::ite) || rest.term[0].head()->role != Role::tester ||
          rest.term[0][0] != subject)
        return false;
      const bool hides_mark =
          !tested.empty() && (is_marked(rest) || argument(rest, 0).along_mark != off_mark);
      return !hides_mark && tested.size() + 1 < constructors.size() &&
             tested.insert(patterns_.destructor_of(rest.term[0])->constructor).second;
    };
    for (; goes_on(); rest = argument(rest, 2)) {
      write_case(patterns_.destructor_of(rest.term[0])->constructor, subject, argument(rest, 1),
                 Follower::next_case);
    }
    const auto last =
        std::ranges::find_if(constructors, [&](Symbol constructor) { return !tested.contains(constructor); });
    write_case(tested.size() + 1 == constructors.size() ? *last : Symbol(), subject, rest, Follower::nothing);
  }

  // Operands.
  void write_operand(const Task& task) {
    const Term term = task.term;
    if (term.is_variable()) {
      out_.text += spelt(binders_.name_of(term));
    } else if (term.is(Builtin::abstract)) {
      out_.text += "@" + std::to_string(term.index());
    } else if (term.is(Builtin::integer)) {
      out_.text += (term.integer().sign() < 0 ? "-" : "") +
                   smtlib::integer_text(term.integer().abs(), printing_.budget);
    } else if (is_negative(term)) {
      out_.text += '-';
      write_list(term[1].is_variable() ? "" : "(", std::array{argument(task, 1)},
                 term[1].is_variable() ? "" : ")");
    } else if (term.is(Builtin::apply)) {
      write_application(task);
    } else if (!write_numeral(task) && !write_list_literal(task)) {
      write_call(task);
    }
  }

  void write_list(const char* open, std::span<const Task> parts, const char* close) {
    then(open);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) then(", ");
      then(parts[i]);
    }
    then(close);
  }

  void write_application(const Task& task) {
    const std::vector<Task> parts = arguments(task);
    const Term function = task.term[0];
    const bool is_call = function.arity() > 0 ? form_of(function) == Form::operand
                                              : theory_.symbols_named(function.head().name()).size() == 1 &&
                                                    !is_binder(theory_, function);
    const bool is_bare =
        parts[0].annotated || function.is_variable() || form_of(function) == Form::name || is_call;
    write_list(is_bare ? "" : "(", {parts.data(), 1}, is_bare ? "" : ")");
    write_list("(", std::span(parts).subspan(1), ")");
  }

  bool write_numeral(const Task& task) {
    if (!is_successor(task.term) || task.no_literal || leads_to_mark(task)) return false;
    const std::optional<std::size_t> value = numeral_value(task.term);
    if (!value || !theory_.symbols_named(std::to_string(*value)).empty()) return false;
    out_.text += std::to_string(*value);
    return true;
  }

  bool write_list_literal(const Task& task) {
    const Symbol head = task.term.head();
    if (!surface_.lists || task.no_literal ||
        (!is_empty_list(theory_, head) && (head.name() != "cons" || head.arity() != 2)))
      return false;
    std::vector<Task> elements;
    Task rest = task;
    for (; rest.term.head() == head && head.arity() == 2; rest = argument(rest, 1)) {
      if (!elements.empty() && is_marked(rest)) return false;
      elements.push_back(arguments(rest)[0]);
    }
    if (!elements.empty() &&
        (rest.term.head().name() != "nil" || !makes_lists(rest.term.head(), head) || is_marked(rest)))
      return false;
    write_list("[", elements, "]");
    return true;
  }

  void write_call(const Task& task) {
    const Term term = task.term;
    const Symbol head =
        term.head()->role == Role::closure && is_binder(theory_, term) ? named_function(term) : term.head();
    if (term.arity() == 0) {
      // A symbolic constant before a name would read as a prefix operator.
      const bool is_enclosed = task.follower != Follower::nothing && is_symbolic(head.name());
      out_.text += is_enclosed ? '(' + name_of(theory_, head) + ')' : name_of(theory_, head);
      return;
    }
    if (!is_tuple_name(head.name(), term.arity())) out_.text += name_of(theory_, head);
    std::vector<Task> parts = arguments(task);
    // A row of `s` that is too long for a numeral ends in the longest one.
    const Term last = term.arguments().back();
    parts.back().no_literal = last.head() == head && last.depth() != max_peano_numeral + 1 &&
                              !leads_to_mark(task) &&
                              (task.no_literal || !is_successor(term) || !numeral_value(term));
    write_list("(", parts, ")");
  }

  Printing printing_;
  const Theory& theory_;
  const Surface& surface_;
  const Path* mark_;
  Annotations annotations_;
  Binders binders_;
  Destructuring patterns_;
  std::optional<Repeats> repeats_;
  std::vector<Task> tasks_;

  std::deque<Destructuring::Pattern> kept_patterns_;
  MarkedText out_;
};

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
