# ANTLR's C++ output builds its automata before `main`. This moves that work to the first lexer or parser
# that is made, so that a run which reads no .spec file does not pay for it. It also drops the runtime's
# check of the automata, which are constants and take as long to check as to build.
# Usage: cmake -DFOLDER=<generated sources> -P defer_initialisation.cmake
foreach(class SpecLexer SpecParser)
  file(READ ${FOLDER}/${class}.cpp text)
  set(eager "${class}::Initializer ${class}::_init;")
  set(first_use "  _interpreter = new ")
  string(FIND "${text}" "${eager}" eager_at)
  string(FIND "${text}" "${first_use}" first_use_at)
  # Later versions of ANTLR defer the work themselves.
  if(eager_at GREATER -1 AND first_use_at GREATER -1)
    string(REPLACE "${eager}" "" text "${text}")
    string(REPLACE "${first_use}" "  static const Initializer once;\n${first_use}" text "${text}")
    string(REPLACE "atn::ATNDeserializer deserializer;"
                   "atn::ATNDeserializationOptions unchecked;\n  unchecked.setVerifyATN(false);\n  atn::ATNDeserializer deserializer(unchecked);"
                   text "${text}")
    file(WRITE ${FOLDER}/${class}.cpp "${text}")
  endif()
endforeach()
