include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/descent")
install(TARGETS descent_solver EXPORT descent INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT descent NAMESPACE descent:: FILE descent-config.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(descent-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/descent-config-version.cmake" DESTINATION "${package_dir}")

# Installed headers are a promise to users, so these are the entry points and what they need, and no more.
foreach(header
        budget names random
        graph/bits graph/cycle graph/digraph graph/problem graph/size_change_graph
        sct/outcome sct/reduction sct/solve sct/trace
        mcs/constraint mcs/elaboration mcs/projection mcs/solve
        buchi/automaton buchi/complement buchi/containment)
  get_filename_component(folder "solver/${header}" DIRECTORY)
  install(FILES "solver/${header}.hpp" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/descent/${folder}")
endforeach()

if(DESCENT_SOLVER_ONLY)
  return()
endif()

install(TARGETS descent descent-verify descent-serve)
file(ARCHIVE_CREATE OUTPUT "${PROJECT_BINARY_DIR}/descent.1.gz" PATHS "${PROJECT_SOURCE_DIR}/packaging/descent.1"
     FORMAT raw COMPRESSION GZip)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS packaging/descent.1)
install(FILES "${PROJECT_BINARY_DIR}/descent.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/descent.bash RENAME descent DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY samples editors DESTINATION "${CMAKE_INSTALL_DATADIR}/descent" PATTERN node_modules EXCLUDE)
install(PROGRAMS examples/distances.py DESTINATION "${CMAKE_INSTALL_DATADIR}/descent/examples")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES LICENSE RENAME copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")
foreach(built_in libantlr4-runtime-dev libbdd-dev libcadical-dev libexpat1-dev libfmt-dev libgmp-dev libjs-codemirror)
  install(FILES /usr/share/doc/${built_in}/copyright RENAME copyright.${built_in} DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The descent authors" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION "Proves termination of functional programs and rewrite systems by the
size-change principle, and decides containment of Büchi automata.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "cvc5, graphviz, libz3-4")
include(CPack)
