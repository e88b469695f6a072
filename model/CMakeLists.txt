find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
descent_find_library(GMP_LINKED gmp)
find_package(Boost 1.74 REQUIRED CONFIG)

# The model of a graph problem lies among the solver's installed headers. This target has just those data types, with
# the budget. It has none of their algorithms, so what links only the model cannot call one.
add_library(descent_problem_model STATIC ../solver/budget.cpp)
descent_expose(descent_problem_model solver budget.hpp names.hpp graph/bits.hpp graph/digraph.hpp graph/numbering.hpp
               graph/problem.hpp graph/size_change_graph.hpp mcs/constraint.hpp)
descent_warnings(descent_problem_model)

descent_layer(descent_model)
target_include_directories(descent_model SYSTEM PRIVATE "${GMP_INCLUDE_DIR}")
target_link_libraries(descent_model PUBLIC descent_problem_model PRIVATE "${GMP_LINKED}" Boost::headers)
