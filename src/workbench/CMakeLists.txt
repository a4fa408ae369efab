# `huff code` and `huff channel`, which are no part of the installed library. Their theory needs nothing but the library.
file(GLOB workbench_theory CONFIGURE_DEPENDS theory/*.cpp)
add_library(huff_workbench STATIC EXCLUDE_FROM_ALL ${workbench_theory})
target_link_libraries(huff_workbench PUBLIC huff_internals)
huff_compile_in_batches(huff_workbench)

# The rest uses the arguments, files and reports of cli/. In the same target, it shares the compiling of their headers.
if(HUFF_BUILD_PROGRAM)
  file(GLOB workbench_program CONFIGURE_DEPENDS tables/*.cpp inputs/*.cpp reports/*.cpp commands/*.cpp)
  target_sources(huff_cli PRIVATE ${workbench_program})
endif()
