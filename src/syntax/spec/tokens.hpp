// The tokens of one statement at a time, between the lexer and the parser. It settles what depends on
// layout, on position and on the names that the file declares (see grammar/Spec.g4).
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

  StatementTokens(std::string_view text, Content content, const DeclaredWords& declared, Budget& budget)
      : text_(text), rest_{text}, content_(content), declared_(declared), budget_(budget) {
    lex(rest_, next_);
  }

  /// Moves to the next statement, if there is one. The current one must have been read to its end.
  bool start_statement();
  /// Moves to the statement that has this place.
  void start_statement(const TextPlace& start);
  void start_again();
  // Of a statement of which nothing has been read yet.
  [[nodiscard]] TextPlace place() const;
  /// The type of its first token, or `none` unless that stands as a keyword must.
  [[nodiscard]] TokenType keyword() const { return starts_statement() ? next_.type : TokenType::none; }

  /// Reads to the end of the statement by lines, and gives that text. No `partial` may be waiting for its
  /// `op`.
  std::string_view skip_statement();
  /// Gives `end` at the end of each statement.
  void next(Token& token);
  Token next() {
    Token token;
    next(token);
    return token;
  }
  /// How many of `let`, `case`, `fun` and the quantifiers are waiting for a token of their own.
  [[nodiscard]] std::size_t open_binders() const { return open_binders_; }

 private:
  /// What the lexer has yet to read.
  struct Rest {
    std::string_view text;
    std::uint32_t line = 1;
    std::uint32_t column = 1;
  };
  /// A token as it is spelt.
  struct Lexeme {
    TokenType type = TokenType::end;
    Word spelling;
    std::uint32_t end_column = 1;
    bool touches_parenthesis = false;
    bool is_ascii = true;
  };
  enum class Part : std::uint8_t {
    declaration,
    label,
    terms,
    induction,
    lemmas,
    path,
    parameter,
    after_parameter
  };
  enum class Open : std::uint8_t {
    statement,
    bracket,
    conditional,
    let_pattern,
    let_value,
    subject,
    pattern,
    parameters,
    quantified,
    sort,
    sort_bracket
  };
  /// Something that waits for a token, and the cases that have started in it since.
  struct Frame {
    Open open = Open::statement;
    std::size_t cases = 0;
  };

  void lex(Rest& rest, Lexeme& lexeme) const;
  void next_in_context(Token& token);
  [[nodiscard]] bool starts_statement() const;
  [[nodiscard]] bool starts_generic_statement() const;
  [[nodiscard]] TokenType type_here(const Lexeme& lexeme) const;
  [[nodiscard]] bool has_own_meaning(const Lexeme& lexeme, bool after_operand) const;
  [[nodiscard]] bool in(Open open) const { return frames_.back().open == open; }
  [[nodiscard]] bool is_before_name(const Lexeme& sign) const;
  void classify_operator(Lexeme& lexeme);
  void split_colon(Lexeme& lexeme);
  void follow_statement(TokenType type);
  void follow_term(TokenType type);
  void open_binder(Open open);
  void close(Open open);

  std::string_view text_;
  Rest rest_;
  Content content_;
  const DeclaredWords& declared_;
  Budget& budget_;
  Lexeme next_;
  std::optional<Lexeme> after_next_;      ///< only while a token that was split is given out
  TokenType keyword_ = TokenType::none;   ///< the statement's first token
  TokenType previous_ = TokenType::none;  ///< the last token given out; `none` at the start of a statement
  Word end_{"", 0, 1};                    ///< just after that token
  bool after_operand_ = false;
  Part part_ = Part::declaration;
  std::vector<Frame> frames_;
  std::size_t open_binders_ = 0;
};

/// What must be known of a file, and of those that it imports, before it can be parsed.
struct Survey {
  std::vector<Word> imports;
  DeclaredWords operations;
  DeclaredWords variables;
};

Survey survey(std::string_view text, Budget& budget);

}  // namespace tacit::syntax::spec
