// The monomorphic sorts and functions of an exported script. Each instance of a sort or a symbol gets a
// name when it is first written. Every name ends in a number of its own, so none is a solver's built-in.
#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "syntax/export.hpp"
#include "theory/system.hpp"

namespace tacit::syntax::plain {

/// A symbol at particular sorts. A sort variable of the goal counts as a particular sort.
struct Instance {
  Symbol symbol;
  std::vector<Sort> profile;  ///< the domain, then the result
  std::string name;
  std::vector<std::string> fields;  ///< the selectors, if it is a constructor of a data type of the script
  bool is_constructor = false;
};

/// The names of the variables in scope.
using Bindings = std::unordered_map<Term, std::string>;

class Vocabulary {
 public:
  /// With `data_types` unset, every sort but `Bool` and `Int` is uninterpreted.
  Vocabulary(const System& system, TermStore& store, bool data_types, Budget& budget);

  std::string fresh_name(std::string_view base);
  const std::string& sort(Sort sort);
  /// Whether the sort is one of the script's data types, with free constructors.
  [[nodiscard]] bool is_data_type(Sort sort) const;
  /// An index into `instances()`.
  std::size_t instance(Symbol symbol, std::vector<Sort> profile);
  std::size_t instance_at(Term term);
  std::vector<std::size_t> constructors(Sort sort);
  /// Appends the instances that the term uses to `used`.
  std::string term(Term term, const Bindings& bindings, std::vector<std::size_t>& used);

  /// Grows as terms are written.
  [[nodiscard]] const std::deque<Instance>& instances() const { return instances_; }
  /// Declares all the sorts named so far, and those that their constructors need.
  std::string sort_declarations();

 private:
  class Writer;
  /// The native selector or tester that the term's head stands for; empty if there is none.
  std::string destructor(Term term);

  const System& system_;
  TermStore& store_;
  bool data_types_;
  Budget& budget_;
  std::size_t name_count_ = 0;
  std::vector<Sort> sorts_;
  std::unordered_map<Sort, std::string> sort_names_;
  std::deque<Instance> instances_;
  std::map<std::pair<Symbol, std::vector<Sort>>, std::size_t> instance_numbers_;
};

std::vector<Sort> profile_of(Term term);
/// `(head item...)`, or `head` alone without items.
std::string applied(const std::string& head, std::span<const std::string> items);
std::string listed(std::span<const std::string> items);

}  // namespace tacit::syntax::plain
