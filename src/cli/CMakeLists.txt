find_package(CLI11 2 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(tacit ${sources})
tacit_warnings(tacit)
target_link_libraries(tacit PRIVATE tacit_api tacit_fmt CLI11::CLI11)
# CLI11 runs once and briefly, but is slow to compile when optimised.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS TACIT_VERSION="${PROJECT_VERSION}")
if(TACIT_STATIC)
  target_link_options(tacit PRIVATE -static)
endif()
