tacit_layer(theory)

find_program(ANTLR4_EXECUTABLE antlr4 REQUIRED)
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
# The static library where there is one: loading the shared one doubles the time of a short run.
find_library(ANTLR4_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)

set(grammar ${PROJECT_SOURCE_DIR}/grammar)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(generated_sources ${generated}/SpecLexer.cpp ${generated}/SpecParser.cpp)
add_custom_command(
  OUTPUT ${generated_sources} ${generated}/SpecLexer.h ${generated}/SpecParser.h
  COMMAND ${ANTLR4_EXECUTABLE} -Dlanguage=Cpp -Werror -no-listener -package tacit_grammar -o ${generated} Spec.g4
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${generated} -P defer_initialisation.cmake
  WORKING_DIRECTORY ${grammar}
  DEPENDS ${grammar}/Spec.g4 ${grammar}/defer_initialisation.cmake
  COMMENT "Generating the parser of .spec files"
  VERBATIM)
target_sources(tacit_syntax PRIVATE ${generated_sources})
set_source_files_properties(${generated_sources} PROPERTIES COMPILE_OPTIONS "-w;-fno-char8_t"
                            SKIP_UNITY_BUILD_INCLUSION ON)
# ANTLR's headers take over names such as EOF, so the files that include them are compiled apart.
set_source_files_properties(spec/parser.cpp spec/tokens.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(tacit_syntax SYSTEM PRIVATE ${ANTLR4_INCLUDE_DIR} ${generated})
target_link_libraries(tacit_syntax PRIVATE ${ANTLR4_LIBRARY})
# The runtime's headers have a constructor that Clang rejects as C++20 and that nothing here uses.
set_property(SOURCE ${generated_sources} spec/parser.cpp spec/tokens.cpp APPEND PROPERTY
             COMPILE_OPTIONS "-DInterpreterData(...)=void unused_constructor(__VA_ARGS__)")
