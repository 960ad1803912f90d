// What ANTLR's generated parser runs on. The runtime's own base is made for parsers that backtrack, recover
// and keep their trees: it goes to the heap for each rule, and through virtual functions for each token. This
// one hides those members with its own of the same names, which the generated code then uses as it stands.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <memory_resource>

#include "syntax/spec/token_buffer.hpp"

namespace tacit::syntax::spec {

/// The parts of a context that have one label. It owns nothing, so a context needs no destructor.
template <class Part>
class Labels {
 public:
  void add(std::pmr::memory_resource& overflow, Part part) {
    if (size_ >= few_.size() && std::has_single_bit(size_)) {
      Part* const larger = std::pmr::polymorphic_allocator<Part>(&overflow).allocate(2 * size_);
      std::copy(begin(), end(), larger);
      many_ = larger;
    }
    (many_ != nullptr ? many_ : few_.data())[size_++] = part;
  }
  void clear() { *this = {}; }

  [[nodiscard]] const Part* data() const { return many_ != nullptr ? many_ : few_.data(); }
  [[nodiscard]] const Part* begin() const { return data(); }
  [[nodiscard]] const Part* end() const { return data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  Part operator[](std::size_t index) const { return data()[index]; }

 private:
  std::size_t size_ = 0;
  Part* many_ = nullptr;
  std::array<Part, 2> few_;
};

// NOLINTBEGIN(readability-identifier-naming): the names are ANTLR's.

/// Contexts are made one after the other, and forgotten from some point on without being destroyed.
class ContextStack {
 public:
  template <class Context>
  Context* createInstance(antlr4::ParserRuleContext* parent, std::size_t state) {
    static_assert(sizeof(Context) <= block_bytes && alignof(Context) == alignof(void*));
    if (used_ % block_bytes + sizeof(Context) > block_bytes) used_ += block_bytes - used_ % block_bytes;
    if (used_ / block_bytes == blocks_.size()) blocks_.push_back(std::make_unique_for_overwrite<Block>());
    std::byte* const place = blocks_[used_ / block_bytes]->bytes + used_ % block_bytes;
    used_ += sizeof(Context);
    return new (place) Context(parent, state);
  }
  [[nodiscard]] std::size_t mark() const { return used_; }
  void rewind(std::size_t mark) { used_ = mark; }

 private:
  static constexpr std::size_t block_bytes = std::size_t{1} << 14U;
  struct Block {
    alignas(void*) std::byte bytes[block_bytes];
  };

  std::vector<std::unique_ptr<Block>> blocks_;
  std::size_t used_ = 0;
};

/// Stops at the first syntax error, and builds no tree: the labels in the grammar hold all that is needed.
class ParserBase : public antlr4::Parser {
 public:
  /// Thrown at a syntax error, with the types of the tokens that could have come next.
  struct Stopped {
    antlr4::misc::IntervalSet expected;
  };

  /// The stream is a `TokenBuffer`.
  explicit ParserBase(antlr4::TokenStream* tokens)
      : Parser(tokens), _input(static_cast<TokenBuffer*>(tokens)) {}

  [[nodiscard]] std::size_t getState() const final { return state_; }
  void setState(std::size_t state) { state_ = state; }
  void enterOuterAlt(antlr4::ParserRuleContext* /*context*/, std::size_t /*alternative*/) final {}
  antlr4::Token* match(std::size_t type) final {
    return _input->LA(1) == type ? consume() : Bail::recoverInline(this);
  }

 protected:
  struct Bail {
    const Bail* operator->() const { return this; }
    static void sync(Parser* /*parser*/) {}
    static void reportMatch(Parser* /*parser*/) {}
    static void recover(Parser* /*parser*/, const std::exception_ptr& /*error*/) {}
    [[noreturn]] static void reportError(Parser* parser, const antlr4::RecognitionException& /*error*/) {
      recoverInline(parser);
    }
    [[noreturn, gnu::noinline]] static antlr4::Token* recoverInline(Parser* parser) {
      throw Stopped{parser->getExpectedTokens()};
    }
  };

  TokenBuffer* _input;
  Bail _errHandler;
  ContextStack _tracker;
  std::pmr::monotonic_buffer_resource _labels;  ///< for the lists that outgrow their contexts

 private:
  std::size_t state_ = INVALID_INDEX;
};

// NOLINTEND(readability-identifier-naming)

}  // namespace tacit::syntax::spec
