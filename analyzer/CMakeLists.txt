find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Threads REQUIRED)

descent_layer(descent_analyzer)
target_link_libraries(descent_analyzer PUBLIC descent_solver
                      PRIVATE PkgConfig::Z3 PkgConfig::GMP Boost::headers Threads::Threads)
