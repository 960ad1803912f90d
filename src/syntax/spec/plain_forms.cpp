// Which constructors the notation of .spec files writes in one way, whatever is around them.
#include "syntax/formats.hpp"
#include "syntax/printer.hpp"
#include "syntax/spec/annotations.hpp"
#include "syntax/spec/lexicon.hpp"
#include "syntax/spec/naming.hpp"

namespace tacit::syntax {

std::optional<PlainForm> plain_form_of(const Theory& theory, Symbol symbol) {
  using enum PlainForm::Kind;
  if (theory.language() != Language::spec || !symbol.is_constructor() || symbol.hides_a_sort() ||
      spec::fixity_of(theory, symbol).level != 0 || !spec::Annotations(theory).rivals_of(symbol).empty())
    return std::nullopt;
  const bool has_lists = surface_of(theory).lists;
  const auto is_named_so = [&](const char* name, const auto& fits) {
    const std::span<const Symbol> named = theory.symbols_named(name);
    return named.size() == 1 && theory.generators(symbol->result.constructor()).size() == 2 &&
           named[0].is_constructor() && fits(named[0], symbol);
  };
  if (symbol.arity() == 0)
    return PlainForm{constant,
                     has_lists && spec::is_empty_list(theory, symbol) ? "[]" : spec::name_of(theory, symbol)};
  if (symbol.name() == "s" && symbol.arity() == 1 && !theory.symbols_named("0").empty())
    return is_named_so("0", spec::makes_numerals) ? std::optional(PlainForm{successor, "s("}) : std::nullopt;
  if (has_lists && symbol.name() == "cons" && symbol.arity() == 2)
    return is_named_so("nil", spec::makes_lists) ? std::optional(PlainForm{list_cell, "["}) : std::nullopt;
  return PlainForm{
      call, (spec::is_tuple_name(symbol.name(), symbol.arity()) ? "" : spec::name_of(theory, symbol)) + "("};
}

}  // namespace tacit::syntax
