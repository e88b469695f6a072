find_package(Threads REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)
find_path(Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3 REQUIRED)

# Z3 is loaded when it is needed, by its versioned name, which is there without the development files.
file(REAL_PATH "${Z3_LIBRARY}" z3_file)
if(IS_SYMLINK "${Z3_LIBRARY}")
  file(READ_SYMLINK "${Z3_LIBRARY}" z3_file)
endif()

descent_layer(descent_analyzer)
target_include_directories(descent_analyzer SYSTEM PRIVATE "${CADICAL_INCLUDE_DIR}" "${Z3_INCLUDE_DIR}")
target_compile_definitions(descent_analyzer PRIVATE DESCENT_Z3_LIBRARY="${z3_file}")
target_link_libraries(descent_analyzer PUBLIC descent_solver descent_model PRIVATE "${CADICAL_LIBRARY}" Threads::Threads ${CMAKE_DL_LIBS})
