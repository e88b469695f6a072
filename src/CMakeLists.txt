find_package(fmt REQUIRED)
find_package(simdjson REQUIRED)
find_package(EXPAT REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h REQUIRED)
find_library(BUDDY_LIBRARY bdd REQUIRED)

include(../cmake/EmbedPage.cmake)

# The checker shares these readers, so they see the model and nothing of the search.
descent_layer(descent_read read/text read/programs read/smtlib read/rewriting read/graphs read/input.hpp)
target_link_libraries(descent_read PUBLIC descent_model fmt::fmt PRIVATE descent_grammar simdjson::simdjson EXPAT::EXPAT)

descent_layer(descent_front read/automata report cli)
descent_embed_page(descent_front)
target_include_directories(descent_front SYSTEM PRIVATE "${RAPIDJSON_INCLUDE_DIR}")
target_compile_definitions(descent_front PRIVATE DESCENT_VERSION="${PROJECT_VERSION}")
target_link_libraries(descent_front PUBLIC descent_analyzer descent_read descent_checker PRIVATE CLI11::CLI11 Threads::Threads "${BUDDY_LIBRARY}")

add_executable(descent main.cpp)
target_link_libraries(descent PRIVATE descent_front)
descent_warnings(descent)

if(DESCENT_SANITIZERS)
  target_compile_definitions(descent PRIVATE DESCENT_SANITIZED)
  # RapidJSON 1.1 adds an offset to a null pointer to see whether its empty stack must grow.
  set_source_files_properties(report/json.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
endif()
