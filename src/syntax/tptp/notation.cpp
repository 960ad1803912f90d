// How TPTP writes terms. A symbol's name keeps its quotes where it needs them.
#include "syntax/common/writer.hpp"

namespace tacit::syntax {

Notation tptp_notation() {
  return {.term = write_applicative,
          .sort = [](const Theory&, Sort sort, const Names&) { return sort.constructor().name; },
          .variable_name =
              [](const Theory&, Sort, std::size_t attempt) {
                constexpr std::string_view letters = "XYZUVW";
                return attempt < letters.size() ? std::string(1, letters[attempt])
                                                : "X" + std::to_string(attempt - letters.size() + 1);
              }};
}

}  // namespace tacit::syntax
