// Terms with their operators grouped by how tightly they bind, as one array with arguments first.
#pragma once

#include <functional>

#include "syntax/spec/scope.hpp"

namespace tacit::syntax::spec {

using NodeId = std::uint32_t;

struct Expression {
  enum class Kind : std::uint8_t {
    name,      ///< a variable, a numeral or a declared symbol
    built_in,  ///< of the given `builtin`
    abstract,
    annotation,  ///< of the written `sort`
  };
  Kind kind = Kind::name;
  Builtin builtin = Builtin::none;
  std::uint32_t operator_depth = 0;  ///< the most operators on a path down from here
  Word word;
  const Tree* sort = nullptr;
  Few<NodeId> arguments;
};

/// Says how an operator other than a built-in one binds, or throws.
using FixityOf = std::function<Fixity(const Word&)>;

/// Appends the nodes of a term, each after its arguments, and gives the last. `a != b` is `not (a = b)`.
NodeId flatten(const Tree& term, const FixityOf& fixity_of, const Site& site, const TermStore& store,
               std::vector<Expression>& nodes, Budget& budget);

}  // namespace tacit::syntax::spec
