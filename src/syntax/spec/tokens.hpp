// The tokens of one statement at a time, between the lexer and the parser. It settles what depends on
// layout and position (see grammar/Spec.g4).
#pragma once

#include <optional>

#include "syntax/spec/lexer.hpp"
#include "syntax/spec/tree.hpp"

namespace tacit::syntax::spec {

struct Token {
  TokenType type = TokenType::end;
  Word word;
};

class StatementTokens {
 public:
  enum class Content { statements, one_term };

  StatementTokens(std::string_view text, Content content, Budget& budget)
      : text_(text), content_(content), budget_(budget), next_(lex()) {}

  /// Moves to the next statement, if there is one. The current one must have been read to its end.
  bool start_statement();
  /// Gives `end` at the end of each statement.
  Token next();

 private:
  /// A token as it is spelt.
  struct Lexeme {
    TokenType type = TokenType::end;
    Word spelling;
    std::uint32_t end_column = 1;
    bool touches_parenthesis = false;
  };

  Lexeme lex();
  [[nodiscard]] bool is_statement_start(const Lexeme& lexeme) const;
  void classify(Lexeme& lexeme);
  void split_colon(Lexeme& lexeme);

  std::string_view text_;  ///< what the lexer has yet to read
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 1;
  Content content_;
  Budget& budget_;
  Lexeme next_;
  std::optional<Lexeme> after_next_;      ///< only while a token that was split is given out
  TokenType keyword_ = TokenType::none;   ///< the statement's first token
  TokenType previous_ = TokenType::none;  ///< the last token given out; `none` at the start of a statement
  Word end_{"", 0, 1};                    ///< just after that token
  bool after_operand_ = false;
};

}  // namespace tacit::syntax::spec
