include(CMakePackageConfigHelpers)

# What is installed must keep working in every later version, so the list is short on purpose.
foreach(header
    core/adversary.hpp core/deadline.hpp core/errors.hpp core/load.hpp core/model.hpp
    core/offline/optimum.hpp core/offline/score.hpp
    core/record.hpp core/referee.hpp core/strategy.hpp strategies/builtin.hpp adversary/constructions/catalogue.hpp)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION include/isdcu/${folder})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/aliases/isdcu DESTINATION include)

install(TARGETS isdcu_library isdcu_quoting isdcu_core isdcu_strategies isdcu_adversary EXPORT isdcu
        ARCHIVE DESTINATION lib/isdcu INCLUDES DESTINATION include)
install(EXPORT isdcu NAMESPACE isdcu:: FILE isdcuTargets.cmake DESTINATION lib/cmake/isdcu)
write_basic_package_version_file(isdcuConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/isdcuConfig.cmake cmake/Clp.cmake ${PROJECT_BINARY_DIR}/isdcuConfigVersion.cmake
        DESTINATION lib/cmake/isdcu)

# The program looks for the helper and the plug-in at these places, relative to itself.
install(TARGETS isdcu DESTINATION bin)
install(DIRECTORY ${PROJECT_BINARY_DIR}/python/isdcu DESTINATION lib/python3/dist-packages PATTERN __pycache__ EXCLUDE)
if(TARGET isdcu-mpi)
  install(TARGETS isdcu-mpi DESTINATION lib/isdcu)
endif()
install(FILES ${PROJECT_BINARY_DIR}/isdcu.1 DESTINATION share/man/man1)
install(FILES README.md DESTINATION share/doc/isdcu)
install(DIRECTORY docs examples DESTINATION share/doc/isdcu)
install(DIRECTORY results/ DESTINATION share/doc/isdcu/results FILES_MATCHING PATTERN README.md PATTERN *.json
        PATTERN checks EXCLUDE PATTERN formats EXCLUDE PATTERN pictures EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "isdcu maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, openmpi-bin, graphviz, pkgconf, libfmt-dev, coinor-libclp-dev")
include(CPack)
