# A newer compiler has new warnings, which must not stop a user. So they are errors only if the environment has
# DESCENT_WERROR=1 when CMake runs, as it does in CI.
function(descent_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:$ENV{DESCENT_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It takes each source of a folder that is compiled as one unit for a header.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports overlapping copies inside `"text" + std::string` (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
    # It reports a deprecated function that GCC 12's own std::stable_sort calls.
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
endfunction()

# Lets the target and its users include these files or folders of a top-level folder, as "descent/FOLDER/...". The include
# root holds nothing else, so including a part that is not linked fails to compile.
function(descent_expose target folder)
  set(root "${PROJECT_BINARY_DIR}/include/${target}")
  foreach(part IN LISTS ARGN)
    string(REGEX REPLACE "/\\.$" "" path "${folder}/${part}")
    get_filename_component(parent "${root}/descent/${path}" DIRECTORY)
    file(MAKE_DIRECTORY "${parent}")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${root}/descent/${path}" SYMBOLIC)
  endforeach()
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
endfunction()

# Compiles the sources of each folder together, since most of the compiler's time goes into the same standard headers
# and templates. So the names that are private to a file must differ within its folder.
function(descent_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(group)
      set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${DESCENT_BY_FOLDER} UNITY_BUILD_MODE GROUP)
endfunction()

# Makes a library of the current folder, or of the given folders and modules in it.
function(descent_layer target)
  get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  set(parts ${ARGN})
  if(NOT parts)
    set(parts .)
  endif()
  list(TRANSFORM parts REPLACE "\\.hpp$" ".cpp" OUTPUT_VARIABLE patterns)
  list(TRANSFORM patterns APPEND "/*.cpp" REGEX "^([a-z/]+|\\.)$")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} STATIC ${sources})
  descent_compile_by_folder(${target})
  descent_expose(${target} ${folder} ${parts})
  target_compile_features(${target} PUBLIC cxx_std_20)
  descent_warnings(${target})
endfunction()

# Prefers the static library, since loading shared ones takes longer than a small proof. Sanitizers need the shared one.
function(descent_find_library variable name)
  if(NOT DESCENT_SANITIZERS)
    set(static lib${name}.a)
  endif()
  find_library(${variable} NAMES ${static} ${name} REQUIRED)
endfunction()

# With the C++ library built in too, a program loads only the C library. Z3 brings its own, when it is needed.
function(descent_start_quickly target)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc;LINKER:--exclude-libs,ALL" DESCENT_HAS_STATIC_RUNTIME)
  if(DESCENT_HAS_STATIC_RUNTIME AND NOT DESCENT_SANITIZERS)
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed,--exclude-libs,ALL)
    target_sources(${target} PRIVATE "${PROJECT_SOURCE_DIR}/grammar/remembered_casts.cpp")
    target_link_options(${target} PRIVATE LINKER:--wrap=__dynamic_cast)
  endif()
endfunction()
