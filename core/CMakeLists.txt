isdcu_layer(core)
target_link_libraries(isdcu_core PRIVATE isdcu::clp Threads::Threads)
