// What the linker puts in place of library functions that slow the statically linked program down.
#include <cstdlib>

// The start-up code registers the unwinding tables with libgcc, which then sorts them all at the first
// throw and takes a global lock at every one. Without these two calls the unwinder uses the index that the
// linker has sorted, as it does in a dynamically linked program.
extern "C" void __wrap___register_frame_info(const void* /*tables*/, void* /*record*/) {}
extern "C" void* __wrap___deregister_frame_info(const void* /*tables*/) { return nullptr; }

// ANTLR's parser class refers to a lexer for XPath, which Tacit never calls, and which builds its automaton
// before `main`. With its constructor and its destructor replaced, it is not linked.
extern "C" void __wrap__ZN10XPathLexerC1EPN6antlr410CharStreamE() { std::abort(); }
extern "C" void __wrap__ZN10XPathLexerD1Ev() { std::abort(); }
