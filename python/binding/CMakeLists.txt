execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE call.cpp module.cpp policy.cpp)
get_target_property(runtime _core LINK_LIBRARIES)
set_target_properties(${runtime} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_compile_options(${runtime} PRIVATE -w)

isdcu_include_folder(_core)
target_link_libraries(_core PRIVATE isdcu_api)
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
target_compile_definitions(_core PRIVATE ISDCU_VERSION="${PROJECT_VERSION}")
# Only policy.cpp runs in a hot loop.
isdcu_optimise_lightly(_core)
set_source_files_properties(policy.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[23]")
  set_source_files_properties(policy.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
endif()

# For the tests, package/ in the build folder is the package, made of links to the sources.
if(NOT SKBUILD)
  set(package ${PROJECT_BINARY_DIR}/package/isdcu)
  set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} EXCLUDE_FROM_ALL ON)
  add_dependencies(_core isdcu)
  file(MAKE_DIRECTORY ${package}/bin)
  file(GLOB sources CONFIGURE_DEPENDS ../isdcu/*.py ../isdcu/*.pyi ../isdcu/py.typed)
  foreach(source IN LISTS sources)
    cmake_path(GET source FILENAME name)
    file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
  endforeach()
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/isdcu ${package}/bin/isdcu SYMBOLIC)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/python ${package}/bin/python SYMBOLIC)
endif()
