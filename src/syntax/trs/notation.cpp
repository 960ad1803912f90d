// How TPDB and ARI write terms.
#include "syntax/common/writer.hpp"

namespace tacit::syntax {
namespace trs {
namespace {

class AriWriter : public TermWriter {
 public:
  using TermWriter::TermWriter;

 private:
  void lay_out(Term term, bool /*hint*/) override {
    if (term.is_variable()) return text(names().variables.at(term.index()));
    if (term.is(Builtin::abstract)) return text("@" + std::to_string(term.index()));
    if (term.arity() == 0) return text(term.head().name());
    text("(" + term.head().name());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      text(" ");
      argument(i);
    }
    text(")");
  }
};

}  // namespace
}  // namespace trs

Notation trs_notation() {
  return {.term = write_applicative,
          .sort = [](const Theory&, Sort sort, const Names&) { return sort.constructor().name; },
          .variable_name =
              [](const Theory&, Sort, std::size_t attempt) {
                constexpr std::string_view letters = "xyzuvw";
                return attempt < letters.size() ? std::string(1, letters[attempt])
                                                : "x" + std::to_string(attempt - letters.size() + 1);
              }};
}

Notation ari_notation() {
  Notation notation = trs_notation();
  notation.term = [](const Printing& printing, Term term) { return trs::AriWriter(printing).write(term); };
  return notation;
}

}  // namespace tacit::syntax
