find_package(CLI11 2 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(tacit ${sources})
tacit_warnings(tacit)
target_link_libraries(tacit PRIVATE tacit_solve tacit_lsp tacit_fmt CLI11::CLI11)
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS TACIT_VERSION="${PROJECT_VERSION}")
if(TACIT_STATIC)
  target_compile_definitions(tacit PRIVATE TACIT_STATIC)
  # wrappers.cpp says what the wrappers are for.
  target_link_options(tacit PRIVATE -static LINKER:--gc-sections,--eh-frame-hdr
                      LINKER:--wrap=__register_frame_info,--wrap=__deregister_frame_info
                      LINKER:--wrap=_ZN10XPathLexerC1EPN6antlr410CharStreamE,--wrap=_ZN10XPathLexerD1Ev)
else()
  target_link_options(tacit PRIVATE LINKER:--wrap=_Znwm)  # for memory_limit.cpp
endif()
