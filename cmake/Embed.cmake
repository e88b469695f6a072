# Compiles files into a target, as the function `table` of src/embedded/files.hpp. The other arguments are pairs: a folder, and
# a pattern in it. Each file is named by its path in its folder.
function(descent_embed target table)
  set(entries "")
  while(ARGN)
    list(POP_FRONT ARGN folder pattern)
    file(GLOB names RELATIVE "${folder}" LIST_DIRECTORIES false CONFIGURE_DEPENDS "${folder}/${pattern}")
    foreach(name IN LISTS names)
      file(READ "${folder}/${name}" content)
      string(APPEND entries "{\"${name}\"sv, R\"embedded(${content})embedded\"sv},\n")
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folder}/${name}")
    endforeach()
  endwhile()
  file(CONFIGURE OUTPUT ${table}_embedded.cpp @ONLY CONTENT [[
#include "descent/src/embedded/files.hpp"
using namespace std::literals;
std::span<const descent::EmbeddedFile> descent::@table@() {
  static constexpr EmbeddedFile files[]{@entries@};
  return files;
}
]])
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${table}_embedded.cpp")
endfunction()
