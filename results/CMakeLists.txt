isdcu_layer(results)
find_library(ISDCU_CSV_LIBRARY csv REQUIRED)
target_link_libraries(isdcu_results PUBLIC isdcu_core
                                    PRIVATE Boost::iostreams nlohmann_json::nlohmann_json ${ISDCU_CSV_LIBRARY})
set_source_files_properties(certificate_check.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # it must see nothing else

# The page's parts are compiled in, so that the program needs no other file.
file(GLOB page_files CONFIGURE_DEPENDS page/*.js page/*.css page/*.html)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
file(READ page/page.html PAGE_BODY)
file(READ page/page.css PAGE_STYLE)
foreach(script schedule timeline chart game duel page)
  file(READ page/${script}.js text)
  string(APPEND PAGE_SCRIPT "${text}")
endforeach()
configure_file(page/page_parts.cpp.in page_parts.cpp @ONLY)
target_sources(isdcu_results PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_parts.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/page_parts.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
