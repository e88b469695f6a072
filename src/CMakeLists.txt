find_package(fmt REQUIRED)
find_path(EXPAT_INCLUDE_DIR expat.h REQUIRED)
descent_find_library(EXPAT_LINKED expat)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h REQUIRED)
descent_find_library(BUDDY_LINKED bdd)

find_package(PkgConfig REQUIRED)
pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib>=0.11)
# The library's public interface bounds neither headers nor slow senders, so the server overrides some of its internals.
if(HTTPLIB_VERSION VERSION_GREATER_EQUAL 0.44)
  message(WARNING "descent-serve is tested with cpp-httplib 0.11 to 0.43, and may not compile with ${HTTPLIB_VERSION}")
endif()
find_path(CODEMIRROR_PARENT codemirror/lib/codemirror.js PATHS /usr/share/javascript REQUIRED)

include(../cmake/Embed.cmake)

# The checker shares these readers, so they see the model and nothing of the search.
descent_layer(descent_read read/text read/programs read/lower read/smtlib read/rewriting read/graphs read/input.hpp)
target_include_directories(descent_read SYSTEM PRIVATE "${RAPIDJSON_INCLUDE_DIR}" "${EXPAT_INCLUDE_DIR}")
file(READ read/programs/prelude.fun prelude)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS read/programs/prelude.fun)
file(CONFIGURE OUTPUT embedded/prelude_text.inc CONTENT "R\"embedded(${prelude})embedded\"\n" @ONLY)
target_include_directories(descent_read PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded")
target_link_libraries(descent_read PUBLIC descent_model fmt::fmt-header-only PRIVATE descent_grammar "${EXPAT_LINKED}")

# What the commands share with the server.
descent_layer(descent_base embedded process)
descent_embed(descent_base page_files "${PROJECT_SOURCE_DIR}/web" *.*)

descent_layer(descent_front read/automata report editor generate course lab cli)
target_include_directories(descent_front SYSTEM PRIVATE "${RAPIDJSON_INCLUDE_DIR}")
target_compile_definitions(descent_front PRIVATE DESCENT_VERSION="${PROJECT_VERSION}")
target_link_libraries(descent_front PUBLIC descent_analyzer descent_base descent_read descent_checker PRIVATE descent_grammar CLI11::CLI11 Threads::Threads "${BUDDY_LINKED}")

add_executable(descent main.cpp)
target_link_libraries(descent PRIVATE descent_front)
descent_warnings(descent)
descent_start_quickly(descent)

# A program of its own, since the libraries of HTTP would slow the start of every other command.
descent_layer(descent_server serve)
descent_embed(descent_server playground_files "${PROJECT_SOURCE_DIR}/web" playground/*
              "${PROJECT_SOURCE_DIR}" samples/*.fun "${PROJECT_SOURCE_DIR}" samples/*/*.fun
              "${PROJECT_SOURCE_DIR}" samples/*/*.scg "${PROJECT_SOURCE_DIR}" samples/*/*.smt2
              "${CODEMIRROR_PARENT}" codemirror/lib/codemirror.* "${CODEMIRROR_PARENT}" codemirror/addon/mode/simple.js
              "${CODEMIRROR_PARENT}" codemirror/addon/edit/matchbrackets.js)
target_link_libraries(descent_server PUBLIC descent_base PRIVATE PkgConfig::HTTPLIB Threads::Threads)
add_executable(descent-serve serve/main.cpp)
target_link_libraries(descent-serve PRIVATE descent_server)
descent_warnings(descent-serve)
add_dependencies(descent descent-serve)

if(DESCENT_SANITIZERS)
  target_compile_definitions(descent PRIVATE DESCENT_SANITIZED)
  # RapidJSON 1.1 adds an offset to a null pointer to see whether its empty stack must grow.
  set_source_files_properties(read/text/json_tree.cpp read/graphs/json_cursor.cpp report/json.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
endif()
