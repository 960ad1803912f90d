// Runs ANTLR's parser on each statement, and copies its parse tree into a compact one.
#include <fmt/format.h>

#include <unordered_map>

#include "syntax/spec/guarded_parser.hpp"
#include "syntax/spec/tokens.hpp"
#include "syntax/spec/tree.hpp"
#include "syntax/utf8.hpp"

namespace tacit::syntax::spec {
namespace {

static_assert(Grammar::EVAL - Grammar::IMPORT == static_cast<int>(Keyword::eval));

std::string describe_expected(const antlr4::misc::IntervalSet& expected) {
  const auto has = [&](std::size_t type) { return expected.contains(type); };
  if (has(Grammar::ABSTRACT)) return "a term";
  if (has(Grammar::STRING)) return "a file name in double quotes";
  static constexpr std::pair<std::size_t, std::string_view> marks[] = {
      {Grammar::CLOSE, "`)`"},   {Grammar::COLON, "`:`"},   {Grammar::ARROW, "`->`"},
      {Grammar::THEN, "`then`"}, {Grammar::ELSE, "`else`"}, {Grammar::OP, "`op`"},
      {Grammar::EQUAL, "`=`"},   {Grammar::NAME, "a name"}};
  if (!has(antlr4::Token::EOF)) {
    for (const auto& [type, description] : marks) {
      if (has(type)) return std::string(description);
    }
  }
  return "the end of the statement";
}

std::string describe_stray(std::string_view text) {
  if (text == "\"" || text == "`") return "this quotation is not closed on its line";
  const char32_t code = utf8::first(text).code;
  const bool starts_comment = text == ";" || text == "{" || text == "–" || text == "—";
  return fmt::format("the character `{}`{} has no meaning here{}", text,
                     code < 0x80 ? "" : fmt::format(" (U+{:04X})", std::uint32_t{code}),
                     starts_comment ? "; a comment starts with `--`" : "");
}

std::optional<std::string> nearest_keyword(std::string_view word) {
  static const std::vector<std::string> keywords{"import",     "data",   "sort",     "partial",   "op",
                                                 "var",        "rule",   "equation", "order",     "lemma",
                                                 "conjecture", "assume", "identity", "reducible", "eval"};
  if (std::ranges::find(keywords, word) != keywords.end()) return std::string(word);
  return nearest_name(word, keywords);
}

std::string describe_missing_keyword(std::string_view found) {
  const std::optional<std::string> meant = nearest_keyword(found);
  if (meant == found) return fmt::format("`{}` starts a statement only where a space follows it", found);
  return fmt::format(
      "a statement cannot start with `{}`; {}", found,
      meant ? "did you mean `" + *meant + "`?" : "expected a keyword such as `data`, `op` or `rule`");
}

class FileParser {
 public:
  FileParser(const Source& source, StatementTokens::Content content, Budget& budget)
      : source_(source),
        budget_(budget),
        tokens_(source->text, content, budget),
        parser_([this](const Grammar::TermContext& done) { copied_.emplace(&done, term(done)); }, budget) {}

  std::vector<Statement> statements(Faults& faults) {
    std::vector<Statement> result;
    while (tokens_.start_statement()) {
      TokenBuffer stream(&tokens_);
      try {
        result.push_back(parse(stream, [&] { return statement(*parser_.statement()); }));
      } catch (const InputError& error) {
        faults.add(error);
        if (too_deep_) faults.throw_if_any();
        result.push_back(skip_broken(stream));
      }
    }
    return result;
  }

  Statement lone_term() {
    tokens_.start_statement();
    TokenBuffer stream(&tokens_);
    return parse(stream, [&] {
      Statement result{Keyword::eval, {"", 1, 1}};
      result.trees.push_back(term(*parser_.loneTerm()->value));
      return result;
    });
  }

 private:
  template <class Read>
  Statement parse(TokenBuffer& stream, const Read& read) {
    copied_.clear();
    parser_.start(stream);
    try {
      return read();
    } catch (const GuardedParser::Stopped& stopped) {
      throw syntax_error(stream, stopped.expected);
    } catch (const GuardedParser::TooDeep&) {
      too_deep_ = true;
      throw nesting_error(position(word(stream.LT(1))));
    }
  }

  InputError syntax_error(TokenBuffer& stream, const antlr4::misc::IntervalSet& expected) const {
    const std::size_t type = stream.LA(1);
    const Word found = word(stream.LT(1));
    if (type == Grammar::STRAY) return {position(found), describe_stray(found.text)};
    if (expected.contains(std::size_t{Grammar::DATA}))
      return {position(found), describe_missing_keyword(found.text)};
    if (const std::optional<Word> unindented = misspelt_keyword(stream)) {
      return {position(*unindented), describe_missing_keyword(unindented->text)};
    }
    const std::string wanted = describe_expected(expected);
    if (type == antlr4::Token::EOF) {
      return {position(found), fmt::format("expected {}, but the statement ends here", wanted)};
    }
    const bool reserved = wanted == "a name" && type >= Grammar::IF && type <= Grammar::EQUAL;
    return {position(found), fmt::format("expected {}, but found `{}`{}", wanted, found.text,
                                         reserved ? ", which is reserved" : "")};
  }

  /// A line that starts with a misspelt keyword reads as more of the statement before it.
  std::optional<Word> misspelt_keyword(TokenBuffer& stream) const {
    if (stream.get(0)->getType() > Grammar::EVAL) return std::nullopt;  // a term on its own
    for (std::size_t i = stream.index(); i > 0; --i) {
      const Word first = word(stream.get(i));
      const std::size_t before = stream.get(i - 1)->getType();
      if (first.column != 1 || stream.get(i)->getType() != Grammar::NAME) continue;
      if ((before == Grammar::NAME || before == Grammar::CLOSE) && nearest_keyword(first.text)) return first;
    }
    return std::nullopt;
  }

  /// Reads to the end of the statement, keeping the names in it if it may be a declaration.
  Statement skip_broken(TokenBuffer& stream) {
    const std::size_t keyword = stream.get(0)->getType();
    bool declares = keyword < Grammar::RULE || keyword > Grammar::EVAL;
    Statement broken{Keyword::broken, word(stream.get(0))};
    std::vector<Word>& names = broken.profiles.emplace_back().names;
    const auto keep = [&](const antlr4::Token* token) {
      const Word name = word(token);
      declares = declares || (name.column == 1 && token->getType() == Grammar::NAME);
      if (declares && token->getType() != antlr4::Token::EOF) names.push_back(name);
      return token->getType() != antlr4::Token::EOF;
    };
    for (std::size_t i = 0; i < stream.size(); ++i) keep(stream.get(i));
    for (bool more = true; more;) more = keep(tokens_.nextToken().get());
    return broken;
  }

  [[nodiscard]] SourcePosition position(const Word& at) const { return {source_, at.line, at.column}; }
  [[nodiscard]] Word word(const antlr4::Token* token) const { return tokens_.word(*token); }

  [[nodiscard]] std::vector<Word> words(const std::vector<antlr4::Token*>& tokens) const {
    std::vector<Word> result;
    for (const antlr4::Token* token : tokens) result.push_back(word(token));
    return result;
  }

  Statement statement(const Grammar::StatementContext& context) {
    Statement result{static_cast<Keyword>(context.start->getType() - Grammar::IMPORT), word(context.start)};
    if (context.label != nullptr) result.label = word(context.label);
    if (context.path != nullptr) result.label = word(context.path);
    if (context.names.empty()) {
      result.trees = sorts(context.sorts);
    } else {
      result.profiles.push_back(profile(context));
    }
    for (const auto* constructor : context.constructors) {
      result.profiles.push_back(
          {{word(constructor->name)}, sorts(constructor->domain), words(constructor->attributes)});
    }
    for (const auto* part : context.terms) result.trees.push_back(term(*part));
    for (const auto* item : context.items) result.trees.push_back(order_item(*item));
    return result;
  }

  Profile profile(const Grammar::StatementContext& context) {
    Profile result{{}, sorts(context.sorts), words(context.attributes)};
    for (const auto* symbol : context.names) result.names.push_back(word(symbol->name));
    if (context.result != nullptr) {
      result.sorts.push_back(sort(*context.result));
    } else if (result.sorts.size() > 1) {
      throw InputError(position(result.sorts.back().word),
                       "expected `->` and the result's sort after the sorts of the arguments");
    }
    return result;
  }

  Tree order_item(const Grammar::OrderItemContext& context) {
    Tree item{context.polynomial != nullptr ? Shape::interpretation : Shape::row, word(context.start)};
    for (const auto* symbol : std::span(context.words).subspan(1))
      item.children.push_back({Shape::call, word(symbol->name)});
    if (context.polynomial != nullptr) item.children.push_back(term(*context.polynomial));
    return item;
  }

  std::vector<Tree> sorts(const std::vector<Grammar::SortContext*>& contexts) {
    std::vector<Tree> result;
    result.reserve(contexts.size());
    for (const auto* context : contexts) result.push_back(sort(*context));
    return result;
  }

  Tree sort(const Grammar::SortContext& context) {
    budget_.spend();
    return {Shape::call, word(context.name), sorts(context.arguments)};
  }

  Tree term(const Grammar::TermContext& context) {
    budget_.spend();
    if (context.operands.empty()) return std::move(copied_.extract(&context).mapped());
    if (context.operators.empty() && context.operands[0]->openers.empty())
      return atom(*context.operands[0]->value);
    Tree chain{Shape::chain, word(context.start)};
    chain.children.reserve(context.operands.size() + context.operators.size());
    for (std::size_t i = 0; i < context.operands.size(); ++i) {
      if (i > 0) {
        const std::size_t type = context.operators[i - 1]->getType();
        const bool built_in = type >= Grammar::AND && type <= Grammar::EQUAL;
        chain.children.push_back(
            {built_in ? Shape::connective : Shape::infix, word(context.operators[i - 1])});
      }
      for (const auto* part : context.operands[i]->openers) chain.children.push_back(opener(*part));
      chain.children.push_back(atom(*context.operands[i]->value));
    }
    return chain;
  }

  Tree opener(const Grammar::OpenerContext& context) {
    if (context.condition == nullptr) return {Shape::negation, word(context.start)};
    Tree result{Shape::conditional, word(context.start)};
    result.children.push_back(term(*context.condition));
    result.children.push_back(term(*context.consequence));
    return result;
  }

  Tree atom(const Grammar::AtomContext& context) {
    if (context.inner != nullptr && context.annotation == nullptr) return term(*context.inner);
    Tree result{context.start->getType() == Grammar::ABSTRACT ? Shape::abstract : Shape::call,
                word(context.start)};
    if (context.annotation != nullptr) {
      result.shape = Shape::annotation;
      result.children.push_back(term(*context.inner));
      result.children.push_back(sort(*context.annotation));
    }
    if (context.argument != nullptr) result.children.push_back(atom(*context.argument));
    result.children.reserve(context.arguments.size());
    for (const auto* argument : context.arguments) result.children.push_back(term(*argument));
    return result;
  }

  Source source_;
  Budget& budget_;
  StatementTokens tokens_;
  GuardedParser parser_;
  std::unordered_map<const Grammar::TermContext*, Tree> copied_;  ///< the terms that were handed over
  bool too_deep_ = false;
};

}  // namespace

std::vector<Statement> parse_file(const Source& source, Faults& faults, Budget& budget) {
  return FileParser(source, StatementTokens::Content::statements, budget).statements(faults);
}

Statement parse_term(const Source& source, Budget& budget) {
  return FileParser(source, StatementTokens::Content::one_term, budget).lone_term();
}

}  // namespace tacit::syntax::spec
