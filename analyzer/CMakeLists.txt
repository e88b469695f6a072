find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
find_package(Threads REQUIRED)

descent_layer(descent_analyzer)
target_link_libraries(descent_analyzer PUBLIC descent_solver descent_model PRIVATE PkgConfig::Z3 Threads::Threads)
