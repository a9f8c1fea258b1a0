# find_package(isdcu) gives the target isdcu::isdcu.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
if(NOT TARGET isdcu::clp)
  include(${CMAKE_CURRENT_LIST_DIR}/Clp.cmake)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/isdcuTargets.cmake)
