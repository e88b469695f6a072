find_program(ANTLR4_COMMAND antlr4 REQUIRED)
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
descent_find_library(ANTLR4_LINKED antlr4-runtime)

# One header of the 4.9 runtime does not compile with Clang, and nothing here needs it. The parsers
# find this list of headers, which leaves it out, before the runtime's own.
file(READ "${ANTLR4_INCLUDE_DIR}/antlr4-runtime.h" runtime_headers)
string(REPLACE "#include \"misc/InterpreterDataReader.h\"" "" runtime_headers "${runtime_headers}")
file(CONFIGURE OUTPUT antlr4-runtime.h CONTENT "@runtime_headers@" @ONLY)

set(generated "")
foreach(grammar Fun Scg Ari Trs Smt)
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${grammar}")
  add_custom_command(
    OUTPUT "${stem}Lexer.cpp" "${stem}Lexer.h" "${stem}Parser.cpp" "${stem}Parser.h"
    COMMAND "${ANTLR4_COMMAND}" -Dlanguage=Cpp -Werror -no-listener -no-visitor -package descent_grammar
            -o "${CMAKE_CURRENT_BINARY_DIR}" "${grammar}.g4"
    COMMAND "${CMAKE_COMMAND}" "-DSTEM=${stem}" -P "${PROJECT_SOURCE_DIR}/cmake/LazyParser.cmake"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS "${grammar}.g4" ../cmake/LazyParser.cmake
    COMMENT "Generating the parser for ${grammar}.g4")
  list(APPEND generated "${stem}Lexer.cpp" "${stem}Parser.cpp")
endforeach()

add_library(descent_grammar STATIC ${generated})
descent_compile_by_folder(descent_grammar)
target_include_directories(descent_grammar SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}" "${ANTLR4_INCLUDE_DIR}")
target_link_libraries(descent_grammar PUBLIC "${ANTLR4_LINKED}")
# ANTLR 4.7 writes u8"" literals that it then uses as plain strings.
target_compile_options(descent_grammar PRIVATE -fno-char8_t -w)
