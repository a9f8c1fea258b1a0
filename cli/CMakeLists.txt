isdcu_layer(cli)
isdcu_optimise_lightly(isdcu_cli)
target_link_libraries(isdcu_cli PUBLIC isdcu_api PRIVATE Boost::program_options spdlog::spdlog ${CMAKE_DL_LIBS})

add_executable(isdcu main.cpp)
isdcu_optimise_lightly(isdcu)
target_link_libraries(isdcu PRIVATE isdcu_cli)
target_compile_definitions(isdcu PRIVATE ISDCU_VERSION="${PROJECT_VERSION}")
set_target_properties(isdcu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Open MPI leaks by design, so the sanitized build goes without it. A wheel cannot know the cluster's MPI.
find_package(MPI QUIET COMPONENTS CXX)
find_package(Boost 1.74 QUIET CONFIG OPTIONAL_COMPONENTS mpi serialization)
if(MPI_CXX_FOUND AND TARGET Boost::mpi AND NOT ISDCU_SANITIZE AND NOT SKBUILD)
  add_library(isdcu-mpi MODULE mpi/main.cpp)
  isdcu_optimise_lightly(isdcu-mpi)
  target_include_directories(isdcu-mpi PRIVATE ${PROJECT_BINARY_DIR}/include/adversary)
  target_link_libraries(isdcu-mpi PRIVATE Boost::mpi Boost::serialization MPI::MPI_CXX)
  set_target_properties(isdcu-mpi PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(isdcu isdcu-mpi)
endif()

add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/isdcu.1 COMMAND isdcu --man-page > ${PROJECT_BINARY_DIR}/isdcu.1 DEPENDS isdcu)
add_custom_target(isdcu_man_page ALL DEPENDS ${PROJECT_BINARY_DIR}/isdcu.1)
