tacit_layer(prove syntax)
find_package(nlohmann_json 3 REQUIRED)
target_link_libraries(tacit_report PRIVATE nlohmann_json::nlohmann_json)
