// The tokens of one statement at a time, between ANTLR's lexer and its parser. It settles what depends
// on layout and position (see grammar/Spec.g4), and keeps the memory in use to that of one statement.
#pragma once

#include <CharStream.h>
#include <CommonToken.h>
#include <TokenSource.h>

#include <memory>

#include "syntax/spec/tree.hpp"

namespace tacit::syntax::spec {

class StatementTokens final : public antlr4::TokenSource {
 public:
  enum class Content { statements, one_term };

  StatementTokens(std::string_view text, Content content, Budget& budget);
  ~StatementTokens() override;

  /// Moves to the next statement, if there is one. The current one must have been read to its end.
  bool start_statement();
  /// Gives the end of the input at the end of each statement.
  std::unique_ptr<antlr4::Token> nextToken() override;
  [[nodiscard]] Word word(const antlr4::Token& token) const;

  [[nodiscard]] std::size_t getLine() const override { return end_.line; }
  std::size_t getCharPositionInLine() override { return end_.column - 1; }
  antlr4::CharStream* getInputStream() override { return characters_.get(); }
  std::string getSourceName() override { return {}; }
  antlr4::TokenFactory<antlr4::CommonToken>* getTokenFactory() override { return lexer_->getTokenFactory(); }

 private:
  using Token = std::unique_ptr<antlr4::CommonToken>;

  Token lex();
  [[nodiscard]] std::string_view spelling(const antlr4::Token& token) const;
  [[nodiscard]] bool is_statement_start(const antlr4::Token& token) const;
  void classify(antlr4::CommonToken& token);
  void split_colon(antlr4::CommonToken& token);

  std::string_view text_;
  Content content_;
  Budget& budget_;
  std::unique_ptr<antlr4::CharStream> characters_;
  std::unique_ptr<antlr4::TokenSource> lexer_;
  Token next_;
  Token after_next_;          ///< only while a token that was split is given out
  std::size_t keyword_ = 0;   ///< the type of the statement's first token
  std::size_t previous_ = 0;  ///< the type of the last token given out; 0 at the start of a statement
  Word end_{"", 0, 1};        ///< just after that token
  bool after_operand_ = false;
};

}  // namespace tacit::syntax::spec
