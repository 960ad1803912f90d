#include "eval/value.hpp"

namespace tacit::eval {

Integer to_integer(Word value) {
  if (is_short(value)) return to_short(value);
  const Word* fields = cell_of(value)->fields();
  return Integer::from_words({fields + 1, fields[0] / 2}, fields[0] % 2 == 1);
}

std::optional<Word> short_word(const Integer& number) {
  const std::optional<std::int64_t> small = number.to_int64();
  return small && fits_short(*small) ? std::optional(from_short(*small)) : std::nullopt;
}

std::vector<Word> long_fields(const Integer& number) {
  std::vector<Word> fields = number.words();
  fields.insert(fields.begin(), 2 * fields.size() + (number.sign() < 0 ? 1 : 0));
  return fields;
}

}  // namespace tacit::eval
