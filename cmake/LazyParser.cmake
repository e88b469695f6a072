# Run on the sources that ANTLR has generated for STEM. Before version 4.10, each lexer and parser builds its tables when
# the program starts, whatever it is to read. This moves that into their first use.
foreach(source "${STEM}Lexer.cpp" "${STEM}Parser.cpp")
  file(READ "${source}" code)
  if(code MATCHES "[A-Za-z]+::Initializer [A-Za-z]+::_init;")
    string(REPLACE "${CMAKE_MATCH_0}" "" code "${code}")
    string(REPLACE "_interpreter = new" "static const Initializer once;\n  _interpreter = new" code "${code}")
    file(WRITE "${source}" "${code}")
  endif()
endforeach()
