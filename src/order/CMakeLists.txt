tacit_layer(theory)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_link_libraries(tacit_order PRIVATE ${CADICAL_LIBRARY})
