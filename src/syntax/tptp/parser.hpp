// The syntax of TPTP's `cnf`, `fof` and `include`. All of first-order logic is parsed, so that a file
// beyond unit equality gets the answer "unsupported" and only a malformed one gets an error.
#pragma once

#include "syntax/common/tree.hpp"

namespace tacit::syntax::tptp {

/// `other` stands for the roles that neither assert nor ask, such as `type` and `unknown`.
enum class Role { axiom, conjecture, negated_conjecture, other };

struct Statement {
  Place place;
  std::string_view language;  ///< `cnf`, `fof`, `include`, ...
  std::string_view name;      ///< of an `include`, the quoted path
  Role role = Role::other;
  /// Empty in other languages than `cnf` and `fof`. It is a list with the connective first: `(= s t)`,
  /// `(~ F)`, `(! (X...) F)`, `(& F...)` and so on, or `(atom t)` for a predicate.
  std::optional<Tree> formula;
  std::optional<std::vector<std::string_view>> selection;  ///< the names that an `include` asks for
};

class Parser {
 public:
  Parser(Source source, Forest& forest, Budget& budget)
      : cursor_(std::move(source)), forest_(forest), budget_(budget) {}

  /// Empty at the end of the text.
  std::optional<Statement> statement();
  /// A term that is the whole text.
  Tree lone_term();
  [[nodiscard]] const Cursor& cursor() const { return cursor_; }

 private:
  void skip_blanks();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  std::string_view quoted();
  Tree word(const char* description);
  void skip_to_closing_parenthesis(Place start);
  Role role();
  void inclusion(Statement& statement);
  Tree formula(std::size_t depth);
  Tree unit(std::size_t depth);
  Tree quantified(const Tree& quantifier, std::size_t depth);
  Tree term(std::size_t depth);
  Tree node(Place place, std::initializer_list<Tree> items) { return forest_.list(place, items); }

  Cursor cursor_;
  Forest& forest_;
  Budget& budget_;
  bool in_clause_ = false;
};

inline bool is_variable_name(std::string_view word) { return word.front() >= 'A' && word.front() <= 'Z'; }

}  // namespace tacit::syntax::tptp
