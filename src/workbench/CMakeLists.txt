# The theory behind `huff code` and `huff channel`. It is no part of the installed library.
file(GLOB workbench_sources CONFIGURE_DEPENDS *.cpp)
add_library(huff_workbench STATIC EXCLUDE_FROM_ALL ${workbench_sources})
target_link_libraries(huff_workbench PUBLIC huff_internals)
