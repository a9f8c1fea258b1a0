# The target isdcu::clp. Loading Clp, LAPACK and the Fortran runtime takes longer than solving a small instance, so
# the program links them statically where their archives exist.
find_package(PkgConfig REQUIRED)
pkg_check_modules(Clp REQUIRED clp coinutils) # we call both, and newer builds of Clp do not pass the second on

set(clp_libraries ${Clp_LINK_LIBRARIES})
if(PROJECT_NAME STREQUAL "isdcu" AND PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  set(archives "")
  foreach(name Clp CoinUtils lapack blas gfortran z bz2)
    find_library(ISDCU_ARCHIVE_${name} lib${name}.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
    list(APPEND archives ${ISDCU_ARCHIVE_${name}})
  endforeach()
  find_library(ISDCU_ARCHIVE_quadmath libquadmath.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}) # not on every CPU
  if(NOT archives MATCHES NOTFOUND)
    list(APPEND archives $<$<BOOL:${ISDCU_ARCHIVE_quadmath}>:${ISDCU_ARCHIVE_quadmath}>)
    # The archives are not position-independent, so the Python module cannot hold them.
    set(in_a_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
    set(clp_libraries "$<${in_a_program}:${archives}>" "$<$<NOT:${in_a_program}>:${Clp_LINK_LIBRARIES}>")
  endif()
endif()

add_library(isdcu::clp INTERFACE IMPORTED GLOBAL)
target_include_directories(isdcu::clp INTERFACE ${Clp_INCLUDE_DIRS})
target_link_libraries(isdcu::clp INTERFACE ${clp_libraries})
