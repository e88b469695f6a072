find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Threads REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h REQUIRED)

# It links the readers and the model, and so can neither include nor call the solver, the analyzer or Z3.
descent_layer(descent_checker)
target_link_libraries(descent_checker PUBLIC descent_read PRIVATE Boost::headers)

add_executable(descent-verify main.cpp)
target_include_directories(descent-verify SYSTEM PRIVATE "${RAPIDJSON_INCLUDE_DIR}")
target_compile_definitions(descent-verify PRIVATE DESCENT_VERSION="${PROJECT_VERSION}")
target_link_libraries(descent-verify PRIVATE descent_checker Threads::Threads)
descent_warnings(descent-verify)
descent_start_quickly(descent-verify)

if(DESCENT_SANITIZERS)
  # RapidJSON 1.1 adds an offset to a null pointer to see whether its empty stack must grow.
  set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
endif()
