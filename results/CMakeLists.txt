isdcu_layer(results)
target_link_libraries(isdcu_results PUBLIC isdcu_core
                                    PRIVATE Boost::iostreams nlohmann_json::nlohmann_json)
