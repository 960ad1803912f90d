# One Catch2 program for each layer: tests/<layer>/*.cpp makes test_<layer>.
find_package(Catch2 2 REQUIRED)

add_library(test_main STATIC EXCLUDE_FROM_ALL support/main.cpp)
target_compile_options(test_main PRIVATE -O0)
target_compile_definitions(test_main PUBLIC CATCH_CONFIG_FAST_COMPILE
                           TACIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_main PUBLIC Catch2::Catch2 fmt::fmt Threads::Threads)

add_custom_target(tests)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(layer ${folders})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(TARGET tacit_${layer} AND sources)
    add_executable(test_${layer} EXCLUDE_FROM_ALL ${sources})
    target_compile_options(test_${layer} PRIVATE -O0)
    target_link_libraries(test_${layer} PRIVATE test_main tacit_${layer} $<TARGET_NAME_IF_EXISTS:tacit_syntax>)
    tacit_warnings(test_${layer})
    add_test(NAME ${layer} COMMAND test_${layer})
    add_dependencies(tests test_${layer})
  endif()
endforeach()
