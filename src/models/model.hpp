// What a counterexample chooses besides values for its variables: a finite set for each sort that may be any,
// and a finite table for each function where its rules give no value.
#pragma once

#include <map>
#include <unordered_set>
#include <vector>

#include "theory/system.hpp"

namespace tacit::models {

/// A function at particular sorts.
struct Table {
  struct Row {
    std::vector<Term> arguments;
    Term value;
  };

  Term call;  ///< its symbol on the variables 0, 1 and so on
  std::vector<Row> rows;
  Term otherwise;

  /// Null where no row has these arguments.
  [[nodiscard]] const Row* find(std::span<const Term> arguments) const;
};

struct Model {
  /// The values of such a sort are `@0` and so on, below its size.
  std::map<Sort, std::uint32_t> sizes;
  std::vector<Table> tables;

  /// The table for calls at the sorts of this one, or null.
  [[nodiscard]] const Table* table_for(Term call) const;
  /// Adds one without rows if there is none.
  Table& table_for(TermStore& store, Term call, Term otherwise);
  /// Makes each sort large enough for the abstract values in the term.
  void make_room_for(Term value);
};

/// What a model may choose.
class Freedom {
 public:
  enum class Kind : std::uint8_t {
    parameters,  ///< those of the theory, and its uninterpreted sorts and sort variables
    gaps,        ///< also selectors off their constructor, division by zero, and every other missing case
    everything,  ///< each symbol and sort that is not built in; the system must admit no symbol
  };

  /// The theory, as it was read, must outlive it.
  Freedom(const Theory& theory, Kind kind);

  [[nodiscard]] bool covers(Symbol symbol) const;
  [[nodiscard]] bool covers(Sort sort) const;
  /// False where the system has lost a rule that the theory has for the call, as that of a function that
  /// loops has.
  [[nodiscard]] bool leaves_open(const System& system, Term call) const;

 private:
  const Theory* theory_;
  Kind kind_;
  Sort bool_sort_;
};

/// A quantified formula at the arguments of a call.
struct Quantified {
  bool universal = true;
  std::vector<Term> bound;
  Term body;
};

/// The arguments of the call are ground.
Quantified opened(TermStore& store, const Quantifier& quantifier, Term call);

}  // namespace tacit::models
