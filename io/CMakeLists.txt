# The library words its messages with quoting.cpp. That is a target apart, as the rest needs more packages.
isdcu_layer(quoting quoting.cpp)

if(ISDCU_BUILD_PROGRAM)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/quoting\\.cpp$")
  isdcu_layer(io ${sources})
  target_link_libraries(isdcu_io PUBLIC isdcu_quoting
                                 PRIVATE ZLIB::ZLIB nlohmann_json::nlohmann_json ${ISDCU_CSV_LIBRARY})
endif()
