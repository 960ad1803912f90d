// Runs ANTLR's parser on each statement, and copies its parse tree into a compact one.
#include <unordered_map>

#include "syntax/spec/guarded_parser.hpp"
#include "syntax/spec/syntax_errors.hpp"

namespace tacit::syntax::spec {
namespace {

static_assert(Grammar::EVAL - Grammar::IMPORT == static_cast<int>(Keyword::eval));

class FileParser {
 public:
  FileParser(const Source& source, StatementTokens::Content content, Arena& arena, Budget& budget)
      : source_(source),
        arena_(arena),
        budget_(budget),
        tokens_(source->text, content, budget),
        buffer_(tokens_),
        parser_(
            buffer_, [this](const Grammar::TermContext& done) { copied_.emplace(&done, term(done)); },
            budget) {}

  std::vector<Statement> statements(Faults& faults) {
    std::vector<Statement> result;
    while (tokens_.start_statement()) {
      try {
        result.push_back(parse([&] { return statement(*parser_.statement()); }));
      } catch (const InputError& error) {
        faults.add(error);
        if (too_deep_) faults.throw_if_any();
        result.push_back(skip_broken());
      }
    }
    return result;
  }

  Statement lone_term() {
    tokens_.start_statement();
    return parse([&] {
      return Statement{
          .keyword = Keyword::eval, .start = {"", 1, 1}, .trees = kept({term(*parser_.loneTerm()->value)})};
    });
  }

 private:
  template <class Read>
  Statement parse(const Read& read) {
    if (!copied_.empty()) copied_.clear();
    parser_.start_statement();
    try {
      return read();
    } catch (const GuardedParser::Stopped& stopped) {
      const auto is_expected = [&](TokenType type) { return stopped.expected.contains(antlr_type(type)); };
      throw syntax_error(source_, buffer_.tokens(), is_expected, budget_);
    } catch (const GuardedParser::TooDeep&) {
      too_deep_ = true;
      throw nesting_error(position(word(buffer_.LT(1))));
    }
  }

  /// Reads to the end of the statement, keeping the names in it if it may be a declaration.
  Statement skip_broken() {
    const std::vector<Token> tokens = buffer_.tokens();
    bool declares = tokens[0].type < TokenType::RULE || tokens[0].type > TokenType::EVAL;
    std::vector<Word> names;
    const auto keep = [&](const Token& token) {
      declares = declares || (token.word.column == 1 && token.type == TokenType::NAME);
      if (declares && token.type != TokenType::end) names.push_back(token.word);
      return token.type != TokenType::end;
    };
    for (const Token& token : tokens) keep(token);
    for (bool more = true; more;) more = keep(tokens_.next());
    return {.start = tokens[0].word, .profiles = kept({Profile{.names = kept<Word>(names)}})};
  }

  [[nodiscard]] SourcePosition position(const Word& at) const { return {source_, at.line, at.column}; }
  static const Word& word(const antlr4::Token* token) { return token_of(token).word; }

  /// A list in the arena, with `copy` of each part.
  template <class Parts, class Copy>
  auto each_of(const Parts& parts, const Copy& copy) {
    using Element = std::remove_cvref_t<decltype(copy(*std::begin(parts)))>;
    if (std::empty(parts)) return std::span<const Element>();
    Element* const first = std::pmr::polymorphic_allocator<Element>(&arena_).allocate(std::size(parts));
    Element* next = first;
    for (const auto& part : parts) std::construct_at(next++, copy(part));
    return std::span<const Element>(first, next);
  }
  template <class Element>
  std::span<const Element> kept(std::span<const Element> elements) {
    return each_of(elements, std::identity());
  }
  template <class Element>
  std::span<const Element> kept(std::initializer_list<Element> elements) {
    return each_of(elements, std::identity());
  }

  std::span<const Tree> terms(const std::vector<Grammar::TermContext*>& contexts) {
    return each_of(contexts, [&](const Grammar::TermContext* context) { return term(*context); });
  }
  std::span<const Tree> sorts(const std::vector<Grammar::SortContext*>& contexts) {
    return each_of(contexts, [&](const Grammar::SortContext* context) { return sort(*context); });
  }

  Statement statement(const Grammar::StatementContext& context) {
    Statement result{static_cast<Keyword>(context.start->getType() - Grammar::IMPORT), word(context.start)};
    if (context.label != nullptr) result.label = word(context.label);
    if (context.path != nullptr) result.label = word(context.path);
    if (!context.terms.empty()) {
      result.trees = terms(context.terms);
    } else if (!context.items.empty()) {
      result.trees = each_of(context.items, [&](const auto* item) { return order_item(*item); });
    } else if (!context.names.empty()) {
      result.profiles = kept({profile(context)});
    } else {
      result.trees = sorts(context.sorts);
      result.profiles = each_of(context.constructors, [&](const Grammar::ConstructorContext* each) {
        return Profile{kept({word(each->name)}), sorts(each->domain), each_of(each->attributes, word)};
      });
    }
    return result;
  }

  Profile profile(const Grammar::StatementContext& context) {
    std::vector<Grammar::SortContext*> written = context.sorts;
    if (context.result != nullptr) {
      written.push_back(context.result);
    } else if (written.size() > 1) {
      throw InputError(position(word(written.back()->name)),
                       "expected `->` and the result's sort after the sorts of the arguments");
    }
    return {each_of(context.names, [](const auto* symbol) { return word(symbol->name); }), sorts(written),
            each_of(context.attributes, word)};
  }

  Tree order_item(const Grammar::OrderItemContext& context) {
    std::vector<Tree> parts;
    for (const auto* symbol : std::span(context.words).subspan(1))
      parts.push_back({Shape::call, word(symbol->name)});
    if (context.polynomial != nullptr) parts.push_back(term(*context.polynomial));
    return {context.polynomial != nullptr ? Shape::interpretation : Shape::row, word(context.start),
            kept<Tree>(parts)};
  }

  Tree sort(const Grammar::SortContext& context) {
    budget_.spend();
    return {Shape::call, word(context.name), sorts(context.arguments)};
  }

  Tree term(const Grammar::TermContext& context) {
    budget_.spend();
    if (context.operands.empty()) return copied_.extract(&context).mapped();
    if (context.operators.empty() && context.operands[0]->openers.empty()) return atom(*context.operands[0]);
    std::vector<Tree> chain;
    chain.reserve(context.operands.size() + context.operators.size());
    for (std::size_t i = 0; i < context.operands.size(); ++i) {
      if (i > 0) {
        const Token& sign = token_of(context.operators[i - 1]);
        const bool built_in = sign.type >= TokenType::AND && sign.type <= TokenType::EQUAL;
        chain.push_back({built_in ? Shape::connective : Shape::infix, sign.word});
      }
      for (const auto* part : context.operands[i]->openers) chain.push_back(opener(*part));
      chain.push_back(atom(*context.operands[i]));
    }
    return {Shape::chain, word(context.start), kept<Tree>(chain)};
  }

  Tree opener(const Grammar::OpenerContext& context) {
    if (context.condition == nullptr) return {Shape::negation, word(context.start)};
    return {Shape::conditional, word(context.start),
            kept({term(*context.condition), term(*context.consequence)})};
  }

  /// An operand without its openers.
  Tree atom(const Grammar::OperandContext& context) {
    const Token& first = token_of(context.name);
    if (context.annotation != nullptr) {
      return {Shape::annotation, first.word, kept({term(*context.inner), sort(*context.annotation)})};
    }
    if (context.inner != nullptr) return term(*context.inner);
    if (context.argument != nullptr) return {Shape::call, first.word, kept({atom(*context.argument)})};
    return {first.type == TokenType::ABSTRACT ? Shape::abstract : Shape::call, first.word,
            terms(context.arguments)};
  }

  Source source_;
  Arena& arena_;
  Budget& budget_;
  StatementTokens tokens_;
  TokenBuffer buffer_;
  GuardedParser parser_;
  std::unordered_map<const Grammar::TermContext*, Tree> copied_;  ///< the terms that were handed over
  bool too_deep_ = false;
};

}  // namespace

std::vector<Statement> parse_file(const Source& source, Arena& arena, Faults& faults, Budget& budget) {
  return FileParser(source, StatementTokens::Content::statements, arena, budget).statements(faults);
}

Statement parse_term(const Source& source, Arena& arena, Budget& budget) {
  return FileParser(source, StatementTokens::Content::one_term, arena, budget).lone_term();
}

}  // namespace tacit::syntax::spec
