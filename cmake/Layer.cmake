add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion)
add_compile_options(-fno-semantic-interposition) # or position-independent code could not inline its own functions
# GCC 12 misreads "a" + string (its bug 105329).
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overflow;-Wno-stringop-overread>")
add_compile_definitions($<$<CXX_COMPILER_ID:Clang>:FMT_HEADER_ONLY>) # it cannot link format_to to GCC's build of fmt 9
if(ISDCU_WERROR)
  add_compile_options(-Werror)
endif()
if(ISDCU_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# The target's include path holds nothing but a link, isdcu/FOLDER, to the current folder. So a layer can include only
# the layers that it links to, and the compiler enforces the direction of includes.
function(isdcu_include_folder target)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  set(include_root ${PROJECT_BINARY_DIR}/include/${folder})
  file(MAKE_DIRECTORY ${include_root}/isdcu)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/isdcu/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${include_root}>)
endfunction()

# Makes the library isdcu_NAME from the sources given, or else from every source in the current folder but main.cpp.
function(isdcu_layer name)
  set(sources ${ARGN})
  if(NOT sources)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  endif()
  add_library(isdcu_${name} STATIC ${sources})
  isdcu_include_folder(isdcu_${name})
  target_compile_features(isdcu_${name} PUBLIC cxx_std_20)
  target_link_libraries(isdcu_${name} PUBLIC $<BUILD_INTERFACE:Boost::headers> fmt::fmt)
endfunction()

# For a target in which little time is spent running, and much would be spent optimising.
function(isdcu_optimise_lightly target)
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[23]")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
  endif()
endfunction()
