isdcu_layer(results)
target_link_libraries(isdcu_results PUBLIC isdcu_adversary isdcu_io)
isdcu_optimise_lightly(isdcu_results)
# The checker must see nothing else.
set_source_files_properties(checks/certificate_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The page's parts are compiled in, so that the program needs no other file.
file(GLOB page_files CONFIGURE_DEPENDS pictures/page/*.js pictures/page/*.css pictures/page/*.html)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
file(READ pictures/page/page.html PAGE_BODY)
file(READ pictures/page/page.css PAGE_STYLE)
foreach(script schedule clock overview timeline chart rivals replay certificate_game page)
  file(READ pictures/page/${script}.js text)
  string(APPEND PAGE_SCRIPT "${text}")
endforeach()
configure_file(pictures/page/page_parts.hpp.in ${PROJECT_BINARY_DIR}/include/results/page_parts.hpp @ONLY)
target_compile_options(isdcu_results PRIVATE -Wno-overlength-strings)
