cmake_minimum_required(VERSION 3.21)
project(descent VERSION 0.1.0 DESCRIPTION "Size-change termination analyzer" LANGUAGES C CXX)

option(DESCENT_SOLVER_ONLY "Build only the solver library, which needs neither ANTLR nor Z3" OFF)
option(DESCENT_TESTS "Build the tests" OFF)
option(DESCENT_BENCHMARKS "Build the microbenchmarks" OFF)
set(DESCENT_SANITIZERS "" CACHE STRING "Passed to -fsanitize")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# The hot loops are vectorised by hand, so -O3 would mostly lengthen the build.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

include(GNUInstallDirs)
include(cmake/Layers.cmake)

if(DESCENT_SANITIZERS)
  add_compile_options(-fsanitize=${DESCENT_SANITIZERS} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${DESCENT_SANITIZERS})
endif()

add_subdirectory(solver)
if(DESCENT_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(NOT DESCENT_SOLVER_ONLY)
  add_subdirectory(model)
  add_subdirectory(analyzer)
  add_subdirectory(grammar)
  add_subdirectory(src)
  if(DESCENT_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

include(cmake/Install.cmake)
