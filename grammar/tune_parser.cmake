# Makes ANTLR's C++ parser quicker to start and to run. Text that another version of ANTLR does not generate
# is left alone.
# Usage: cmake -DFOLDER=<generated sources> -P tune_parser.cmake
file(READ ${FOLDER}/SpecParser.cpp source)
file(READ ${FOLDER}/SpecParser.h header)

string(FIND "${source}" "adaptivePredict" lookahead_at)
if(lookahead_at GREATER -1)
  message(FATAL_ERROR "A choice in Spec.g4 needs more than one token of lookahead")
endif()

# With one token of lookahead, only the message for a syntax error needs the automaton. So it is built then,
# and not before `main`.
set(eager "SpecParser::Initializer SpecParser::_init;")
set(use "{ return _atn; }")
string(FIND "${source}" "${eager}" eager_at)
string(FIND "${header}" "${use}" use_at)
if(eager_at GREATER -1 AND use_at GREATER -1)
  string(REPLACE "${eager}" "" source "${source}")
  string(REPLACE "${use}" "{ static const Initializer once; return _atn; }" header "${header}")
endif()

# Checked casts are slow: each rule casts its context to the type that it has already, and
# the runtime's `exitRule` casts the parent. Tacit has no listeners for that function to call.
string(REPLACE "exitRule();"
       "_ctx->stop = _input->LT(-1); setState(_ctx->invokingState); _ctx = dynamic_cast<ParserRuleContext *>(_ctx->parent);"
       source "${source}")
string(REPLACE "dynamic_cast<" "static_cast<" source "${source}")

# The runtime's `finally` makes and copies a `std::function` for each rule that is entered.
string(REPLACE "= finally([=]" "= AtExit([=]" source "${source}")
string(PREPEND source "template <class F> struct AtExit { F f; explicit AtExit(F g) : f(g) {} ~AtExit() { f(); } };\n")

# The lists of labelled parts are those of src/syntax/spec/parser_base.hpp, which need no heap.
string(REGEX REPLACE "std::vector<([A-Za-z4:]+ \\*)> ([a-z]+);" "Labels<\\1> \\2;" header "${header}")
string(REGEX REPLACE "(\\(_localctx\\)->[a-z]+)\\.push_back\\(" "\\1.add(_labels, " source "${source}")

file(WRITE ${FOLDER}/SpecParser.cpp "${source}")
file(WRITE ${FOLDER}/SpecParser.h "${header}")
