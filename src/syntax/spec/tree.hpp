// The statements of a .spec file as they were written, before any name is looked up.
// Their words point into the source text and their lists into an arena, both of which must outlive them.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <memory_resource>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/formats.hpp"

namespace tacit::syntax::spec {

/// The words with a meaning of their own, such as `let`, that a file sees declared as names.
using DeclaredWords = std::set<std::string_view>;

enum class Shape : std::uint8_t {
  call,        ///< a name with its arguments, if any: a term or a sort
  tuple,       ///< of terms or of sorts
  function,    ///< a sort: those of the arguments, then that of the result
  field,       ///< the name of a constructor's field, with its sort
  abstract,    ///< `@n`
  annotation,  ///< `(term : sort)`
  list,
  application,  ///< a function that is no name, then its arguments
  cases,        ///< the subject, then each pattern with its result
  chain,        ///< operands, each after its openers, with operators between them
  // The parts of a chain. Grouping gives each its operands as further children.
  infix,       ///< an operator that the user may declare
  connective,  ///< a built-in operator
  equivalence,
  negation,     ///< the opener `not`
  conditional,  ///< the opener `if c then a else`, with two children
  let,          ///< the pattern and the value
  lambda,       ///< these three have a pattern for each variable
  forall,
  exists,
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
  parameter,
  require,
  broken,  ///< a declaration with a syntax error; its profile has the names that it may have meant to declare
};

struct Statement {
  Keyword keyword = Keyword::broken;
  Word start;
  Word label;  ///< a goal's name, an import's path, or the kind of an order
  /// Its terms, the sorts that it declares, the items of an order, or what an import gives for each
  /// parameter.
  std::span<const Tree> trees;
  std::span<const Profile> profiles;  ///< of `data`, `op` and `var`
  std::span<const Word> names;        ///< the lemmas after `using`, or the parameters of an import
  const Tree* induction = nullptr;
  bool otherwise = false;
};

struct TextPlace {
  std::uint32_t offset = 0;  ///< in bytes
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

/// A statement that may be yet to parse.
struct Outline {
  TextPlace place;
  Keyword keyword = Keyword::broken;
  Statement* parsed = nullptr;
};

/// The statements of a file, and the forms that occur in those that were parsed.
struct ParsedFile {
  std::deque<Outline> statements;
  bool names_int = false;  ///< as a sort, in any statement
  bool has_lists = false;
  bool has_equivalences = false;
};

/// Gathers the faults of a run, so that the user sees several at once.
class Faults {
 public:
  explicit Faults(std::size_t most = max_errors) : most_(most) {}
  /// Throws all that it has once there are too many.
  void add(const InputError& error);
  void throw_if_any();

 private:
  std::size_t most_;
  std::vector<std::vector<Diagnostic>> errors_;  ///< each with its notes
};

using Arena = std::pmr::monotonic_buffer_resource;

/// For a few statements at a time. Unless they are long, it needs no heap.
template <std::size_t bytes = 1U << 13U>
class ScratchArena : public Arena {
 public:
  ScratchArena() : Arena(room_, sizeof room_) {}

 private:
  alignas(Tree) std::byte room_[bytes];
};

template <class Element>
Element* room_for(Arena& arena, std::size_t count) {
  return static_cast<Element*>(arena.allocate(count * sizeof(Element), alignof(Element)));
}

/// A tree is many times the size of its text, so most statements are best parsed when they are wanted.
enum class Deferral : std::uint8_t { none, where_possible };

/// Goes on after a statement with a syntax error.
ParsedFile parse_file(const Source& source, const DeclaredWords& declared, Deferral deferral, Arena& arena,
                      Faults& faults, Budget& budget);

/// Parses what `parse_file` may have deferred. Each method throws `InputError`.
class StatementParser {
 public:
  StatementParser(const Source& source, const DeclaredWords& declared, Budget& budget);
  StatementParser(const StatementParser&) = delete;
  StatementParser& operator=(const StatementParser&) = delete;
  ~StatementParser();

  Statement parse_at(const TextPlace& place, Arena& arena);
  /// The next one that can be deferred and is a declaration, or else is none. Empty at the end, after which
  /// it starts again.
  std::optional<Statement> parse_next(bool declares, Arena& arena);
  /// Those of the statements so far.
  [[nodiscard]] const ParsedFile& forms() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A source that holds one term, as an `eval` statement.
ParsedFile parse_term(const Source& source, const DeclaredWords& declared, Arena& arena, Budget& budget);

InputError nesting_error(SourcePosition position);

}  // namespace tacit::syntax::spec
