isdcu_layer(core)
target_link_libraries(isdcu_core PRIVATE isdcu::clp Threads::Threads)

# Programs may include core/score.hpp. It is no source file, because nothing in core/ itself may include offline/.
set(aliases ${PROJECT_BINARY_DIR}/include/aliases)
file(CONFIGURE OUTPUT ${aliases}/isdcu/core/score.hpp CONTENT "#include \"isdcu/core/offline/score.hpp\"\n")
target_include_directories(isdcu_core INTERFACE $<BUILD_INTERFACE:${aliases}>)
