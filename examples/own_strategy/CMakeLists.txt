# A project of its own. It uses an installed isdcu, or with -DISDCU_GIT_URL=... fetches and builds one.
cmake_minimum_required(VERSION 3.22)
project(own_strategy LANGUAGES CXX)

if(ISDCU_GIT_URL)
  set(ISDCU_GIT_TAG main CACHE STRING "The version of isdcu to fetch")
  include(FetchContent)
  FetchContent_Declare(isdcu GIT_REPOSITORY ${ISDCU_GIT_URL} GIT_TAG ${ISDCU_GIT_TAG})
  FetchContent_MakeAvailable(isdcu)
else()
  find_package(isdcu REQUIRED)
endif()

add_executable(own_strategy own_strategy.cpp)
target_link_libraries(own_strategy PRIVATE isdcu::isdcu)
