file(GLOB sources CONFIGURE_DEPENDS *.cpp)
isdcu_layer(strategies ${sources} ${CMAKE_CURRENT_BINARY_DIR}/builtin_algorithms.cpp)
target_link_libraries(isdcu_strategies PUBLIC isdcu_core isdcu_quoting
                                       PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
include(records.cmake)
target_include_directories(isdcu_strategies PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# Only the algorithms run in hot loops. The rest waits for another process or a person, or runs once.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/builtin_algorithms.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
isdcu_optimise_lightly(isdcu_strategies)
if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[23]")
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/builtin_algorithms.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
endif()

# The registry lists every file in algorithms/, so that a new algorithm touches no other file.
file(GLOB algorithm_files CONFIGURE_DEPENDS algorithms/*.cpp)
foreach(file IN LISTS algorithm_files)
  cmake_path(GET file STEM name)
  string(APPEND ALGORITHM_SOURCES "#define algorithms algorithm_${name}\n#include \"${file}\"\n#undef algorithms\n")
  string(APPEND ALGORITHM_CALLS "algorithm_${name}::${name}(), ")
endforeach()
configure_file(builtin_algorithms.cpp.in builtin_algorithms.cpp @ONLY)
