// Gives the statements of a file that were deferred, each when it is wanted. They are wanted in order: the
// declarations, and then the others. So for a large file a thread parses a little way ahead. It is only a
// cache: what it has not brought, for whatever reason, is parsed on the spot.
#pragma once

#include "syntax/spec/tree.hpp"

namespace tacit::syntax::spec {

class LateParser {
 public:
  LateParser(const Source& source, const DeclaredWords& declared, Budget& budget);
  LateParser(const LateParser&) = delete;
  LateParser& operator=(const LateParser&) = delete;
  ~LateParser();

  /// It lasts until the next call. Throws `InputError`.
  const Statement& parse(const Outline& outline);
  /// The same for one that is wanted before its turn.
  const Statement& parse_early(const Outline& outline);
  // Of the statements so far, and perhaps of some that follow.
  [[nodiscard]] bool has_lists() const;
  [[nodiscard]] bool has_equivalences() const;

 private:
  class Forerunner;

  StatementParser parser_;
  ScratchArena<> arena_;
  Statement latest_;
  std::unique_ptr<Forerunner> forerunner_;
};

}  // namespace tacit::syntax::spec
