// The formulas of a TPTP file, with those of the files that it includes in their places.
#pragma once

#include <deque>
#include <map>

#include "syntax/tptp/parser.hpp"

namespace tacit::syntax::tptp {

struct Formula {
  Statement statement;
  const Cursor* cursor;

  [[nodiscard]] SourcePosition position() const { return cursor->position(statement.place); }
  [[nodiscard]] bool is_conjecture() const { return statement.role == Role::conjecture; }
  [[nodiscard]] bool is_goal() const { return is_conjecture() || statement.role == Role::negated_conjecture; }
};

/// Owns what the formulas point to.
class Inclusions {
 public:
  explicit Inclusions(Budget& budget) : budget_(budget) {}

  std::vector<Formula> read(const Source& source);

 private:
  void include(const Formula& directive, const std::string& from, std::vector<Formula>& formulas);

  Budget& budget_;
  Forest forest_;
  std::deque<Parser> parsers_;
  std::vector<std::filesystem::path> open_;
  std::map<std::filesystem::path, std::vector<Formula>> read_;
};

}  // namespace tacit::syntax::tptp
