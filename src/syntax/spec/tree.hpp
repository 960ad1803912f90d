// The statements of a .spec file as they were written, before any name is looked up.
// Their words point into the source text and their lists into an arena, both of which must outlive them.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/formats.hpp"

namespace tacit::syntax::spec {

/// A token, in its ASCII form if it has one, and without quotes.
struct Word {
  std::string_view text;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

enum class Shape : std::uint8_t {
  call,        ///< a name with its arguments, if any: a term or a sort
  abstract,    ///< `@n`
  annotation,  ///< `(term : sort)`
  chain,       ///< operands, each after its openers, with operators between them
  // The parts of a chain.
  infix,        ///< an operator that the user may declare
  connective,   ///< a built-in operator
  negation,     ///< the opener `not`
  conditional,  ///< the opener `if c then a else`, with two children
  // The parts of an `order`.
  row,             ///< the words after the first are the children
  interpretation,  ///< the parameters, then the polynomial
};

struct Tree {
  Shape shape = Shape::call;
  Word word;
  std::span<const Tree> children;
};

/// An op or a constructor, or several ops that share a declaration.
struct Profile {
  std::span<const Word> names;
  std::span<const Tree> sorts;  ///< the domain; for an op, then the result
  std::span<const Word> attributes;
};

/// In the order of their tokens in the grammar.
enum class Keyword : std::uint8_t {
  import,
  data,
  sort,
  partial,
  op,
  var,
  rule,
  equation,
  order,
  lemma,
  conjecture,
  assume,
  identity,
  reducible,
  eval,
  broken,  ///< a declaration with a syntax error; its profile has the names that it may have meant to declare
};

struct Statement {
  Keyword keyword = Keyword::broken;
  Word start;
  Word label;                         ///< a goal's name, an import's path, or the kind of an order
  std::span<const Tree> trees;        ///< its terms, the sorts that it declares, or the items of an order
  std::span<const Profile> profiles;  ///< of `data`, `op` and `var`
};

/// Gathers the faults of a run, so that the user sees several at once.
class Faults {
 public:
  /// Throws all that it has once there are too many.
  void add(const InputError& error);
  void throw_if_any();

 private:
  std::vector<std::vector<Diagnostic>> errors_;  ///< each with its notes
};

using Arena = std::pmr::monotonic_buffer_resource;

/// Goes on after a statement with a syntax error.
std::vector<Statement> parse_file(const Source& source, Arena& arena, Faults& faults, Budget& budget);
/// A source that holds one term, as an `eval` statement.
Statement parse_term(const Source& source, Arena& arena, Budget& budget);

InputError nesting_error(SourcePosition position);

}  // namespace tacit::syntax::spec
