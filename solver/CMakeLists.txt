# Both are used as headers only, so the installed library depends on nothing.
find_package(Boost 1.74 REQUIRED CONFIG)
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)

descent_layer(descent_solver)
add_library(descent::solver ALIAS descent_solver)
set_target_properties(descent_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON)
target_include_directories(descent_solver SYSTEM PRIVATE ${Boost_INCLUDE_DIRS} "${HIGHWAY_INCLUDE_DIR}")
