// Numbers for values: one cell and one id for each, so that columns of values compare as integers.
#pragma once

#include <unordered_map>
#include <vector>

#include "eval/machine.hpp"
#include "eval/samples.hpp"

namespace tacit::eval {

class Numbering {
 public:
  Numbering(const Program& program, const Machine& machine);

  /// `unknown` for a value with an unspecified part, or with very many parts that are new.
  ValueId number(Word value);
  [[nodiscard]] Word value(ValueId id) const { return values_[static_cast<std::size_t>(id)]; }

 private:
  /// The numbered value that equals this one, or 0.
  Word canonical(Word value);
  Word find_or_add(Tag tag, std::span<const Word> fields);
  [[nodiscard]] std::size_t place_of(Tag tag, std::span<const Word> fields) const;

  const Program& program_;
  Vault vault_;
  std::vector<Word> values_;
  std::vector<Cell*> slots_;  ///< open addressing, at most half full
  std::unordered_map<Word, ValueId> short_numbers_;
  std::vector<Word> fields_;
  std::size_t cells_left_ = 0;
};

}  // namespace tacit::eval
