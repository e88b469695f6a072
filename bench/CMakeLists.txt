find_package(benchmark REQUIRED)

add_executable(descent_kernels kernels.cpp)
target_link_libraries(descent_kernels PRIVATE descent_solver benchmark::benchmark_main)
descent_warnings(descent_kernels)
