// From the terms of one statement to a typed tree, and on to draft terms.
#pragma once

#include "syntax/core/lowering.hpp"
#include "syntax/spec/meanings.hpp"

namespace tacit::syntax::spec {

/// Where a statement first has each of the forms that not every statement may have.
struct Forms {
  std::optional<Word> abstract_value;
  std::optional<Word> quantifier;
  std::optional<Word> unspecified;
  bool has_binders = false;
};

/// In backquotes, with `_` for each variable.
std::string pattern_text(const Theory& notation, Term pattern);
/// For patterns that multiply out past the limit.
InputError too_many_cases(SourcePosition position);

/// Of a connective, a negation or a conditional. That of `!=` is the equation that it denies.
Builtin builtin_of(const Tree& tree);
Type written_sort(Scope& scope, Unifier& sorts, const Tree& sort, const Site& site);

class Elaborator {
 public:
  Elaborator(Scope& scope, const Site& site);

  // First the terms and what is demanded of them.
  /// The only variables are these, which keep their numbers and their sorts.
  void fix_variables(std::span<const Term> variables, const Names& names);
  /// The terms after it can have only its variables and its sorts. A sort that they leave open is `Bool`, as
  /// the element sort in `length(nil)` may be.
  Node& read_left_side(const Tree& tree);
  Node& read(const Tree& tree);
  /// `demand` is the part of a message before "sort ...", such as "a condition must have".
  void require(const Node& node, Sort sort, std::string_view demand) {
    require(node, sorts_.exactly(sort), demand, nullptr);
  }
  void require_same_sort(const Node& left, const Node& right) {
    require(right, left.type, "the left-hand side has", &left);
  }
  [[nodiscard]] const Forms& forms() const { return forms_; }
  /// `what` names the statement in a message, as in "an identity".
  void require_equality(const Node& node, std::string_view what) const;
  void forbid_abstract_values() const;

  /// Then the choice between overloaded names, and the sorts. `owner` is what helpers are named after.
  void settle(std::string_view owner, const Word& start);

  // Last the terms. Each throws `Abandoned` if one is too deep.
  /// From now on a `case` may leave cases out.
  void allow_missing_cases() { allows_missing_cases_ = true; }
  Term lower(const Node& node);
  [[nodiscard]] Enclosure& context() { return lowering_.value().context(); }
  /// Those that no binder binds, by number.
  [[nodiscard]] const std::vector<Term>& variables() const { return variable_terms_; }

 private:
  using Kind = Node::Kind;

  // Names and operators, in elaborator.cpp.
  Node& read_operator(const Tree& tree);
  Node& read_operand(const Tree& tree);
  Few<Node*> read_all(std::span<const Tree> trees);
  Node& read_name(const Tree& tree);
  Node& read_built_in(const Tree& tree);
  Node& read_abstract_value(const Word& word);
  Node& add_call(const Word& word, Few<Node*> parts, Few<Meaning> meanings);
  Node& add_application(const Word& word, Few<Node*> parts);
  [[nodiscard]] bool may_be_function(const Local& local) const;
  Local* find_variable(const Tree& call);
  Type written_sort(const Tree& sort) { return spec::written_sort(scope_, sorts_, sort, site_); }
  [[nodiscard]] bool is_wildcard(const Tree& tree) const;
  void require_term(const Tree& tree) const;
  void follow_declarations();
  Sort settled(Type type, const Node& blamed);
  void close_sorts();

  // Binders and patterns, in binders.cpp.
  Local& bind(const Word& name, std::size_t depth);
  [[nodiscard]] bool is_variable_pattern(const Tree& tree) const;
  Local& bind_annotated(const Tree& tree, std::size_t depth);
  Node& read_pattern(const Tree& tree, Few<Local*>& locals, std::size_t depth, const Node& subject);
  Node& read_let(const Tree& tree);
  Node& read_cases(const Tree& tree);
  Node& read_lambda(const Tree& tree);
  Node& read_quantifier(const Tree& tree);
  Node& add_match(const Word& word, Few<Node*> parts);
  void criticise(const Node& match, const Coverage& coverage);

  // Messages, in elaborator_errors.cpp.
  std::string shown(Type type);
  [[nodiscard]] static std::string describe(const Node& node);
  void note_origin(const Node& node, std::vector<Diagnostic>& diagnostics);
  void require(const Node& node, Type type, std::string_view demand, const Node* source,
               Symbol declarer = {});
  [[noreturn]] void fail_to_fit(const Node& node, const Meaning& meaning, const Clash& clash);
  [[noreturn]] void fail_to_choose(const Undecided& choice);

  Scope& scope_;
  Site site_;
  TermStore& store_;
  Inference inference_;
  Unifier& sorts_;
  Arena arena_;  // for grouping
  Position position_ = Position::term;
  std::size_t operators_ = 0;  // around what is being read
  Forms forms_;

  std::vector<Local*> variables_;
  std::unordered_map<std::string_view, Local*> variables_by_name_;
  const char* why_no_new_variable_ = nullptr;
  std::vector<std::string> fixed_sort_variables_;
  std::optional<std::size_t> left_side_nodes_;
  std::vector<Local*> unsorted_;  // those of `fun` and the quantifiers
  std::vector<Local*> quantified_;

  /// While a pattern is read: what it binds, and where its scope starts.
  Few<Local*>* pattern_locals_ = nullptr;
  std::size_t pattern_depth_ = 0;

  bool allows_missing_cases_ = false;
  std::optional<Lowering> lowering_;
  std::vector<Term> variable_terms_;
};

}  // namespace tacit::syntax::spec
