find_package(doctest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(isdcu_tests ${test_sources})
target_link_libraries(isdcu_tests PRIVATE isdcu_api doctest::doctest)
target_include_directories(isdcu_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(isdcu_tests PRIVATE ISDCU_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(support/main.cpp support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT CMAKE_CXX_FLAGS_RELEASE STREQUAL "-O0")
  target_compile_options(isdcu_tests PRIVATE -O1) # compiles much sooner, and the hot code is in the libraries
endif()

foreach(file IN LISTS test_sources)
  if(file MATCHES "tests/([a-z_/]+)_test\\.cpp$")
    add_test(NAME ${CMAKE_MATCH_1} COMMAND isdcu_tests --source-file=*/${CMAKE_MATCH_1}_test.cpp)
    set_tests_properties(${CMAKE_MATCH_1} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endif()
endforeach()

file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS command_tests)
  cmake_path(GET file STEM name)
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli/${name} PROPERTIES ENVIRONMENT ISDCU=$<TARGET_FILE:isdcu>)
endforeach()

# The longest start first.
set_tests_properties(cli/test_own_algorithm cli/test_search cli/test_cycles_and_coins PROPERTIES COST 100)

# Tests that need the reference data, or MPI, stand in files of their own so that CTest can show them as skipped.
set_tests_properties(cli/test_reference_data cli/test_mpi PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped=")

add_executable(search_bench bench/search_bench.cpp)
target_link_libraries(search_bench PRIVATE isdcu_adversary isdcu_strategies)
target_compile_definitions(search_bench PRIVATE ISDCU_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                ISDCU_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Only Clang can link it. Elsewhere the target is still there for clang-tidy.
add_executable(readers_fuzz EXCLUDE_FROM_ALL fuzz/readers_fuzz.cpp)
target_link_libraries(readers_fuzz PRIVATE isdcu_api)
target_link_options(readers_fuzz PRIVATE -fsanitize=fuzzer)
