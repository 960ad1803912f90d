// How TPDB and ARI write terms.
#include "syntax/common/writer.hpp"

namespace tacit::syntax {
namespace trs {
namespace {

class AriWriter : public TermWriter {
 public:
  explicit AriWriter(const Names& names) : names_(names) {}

 private:
  void lay_out(Term term, bool /*hint*/) override {
    if (term.is_variable()) return text(names_.variables.at(term.index()));
    if (term.is(Builtin::abstract)) return text("@" + std::to_string(term.index()));
    if (term.arity() == 0) return text(term.head().name());
    text("(" + term.head().name());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      text(" ");
      argument(i);
    }
    text(")");
  }

  const Names& names_;
};

}  // namespace
}  // namespace trs

Notation trs_notation() {
  return {.term = [](const Theory&, Term term, const Path* mark,
                     const Names& names) { return write_applicative(term, mark, names); },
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
  notation.term = [](const Theory&, Term term, const Path* mark, const Names& names) {
    return trs::AriWriter(names).write(term, mark);
  };
  return notation;
}

}  // namespace tacit::syntax
