cmake_minimum_required(VERSION 3.22)
project(isdcu VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Worst cases and lower bounds for online interval scheduling with discrete charging units")

option(ISDCU_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(ISDCU_WERROR "Treat warnings as errors" OFF)
option(ISDCU_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS iostreams program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
include(cmake/Clp.cmake)

include(cmake/Layer.cmake)
add_subdirectory(core)
add_subdirectory(strategies)
add_subdirectory(adversary)
add_subdirectory(results)
add_subdirectory(cli)

if(ISDCU_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
