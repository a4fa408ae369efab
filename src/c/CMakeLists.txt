# libhuff.so.1: the objects of the static library, linked so that only the C interface shows.
include(CMakeDependentOption)
cmake_dependent_option(HUFF_BUILD_SHARED "Build libhuff.so.1, which has the C interface" ${PROJECT_IS_TOP_LEVEL}
                       "CMAKE_EXECUTABLE_FORMAT STREQUAL ELF" OFF)
if(NOT HUFF_BUILD_SHARED)
  return()
endif()

add_library(huff-shared SHARED $<TARGET_OBJECTS:huff_library>)
add_library(huff::shared ALIAS huff-shared)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(huff-shared PROPERTIES OUTPUT_NAME huff EXPORT_NAME shared SOVERSION 1 LINKER_LANGUAGE CXX
                                             LINK_DEPENDS ${exports})
target_include_directories(huff-shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(huff-shared PRIVATE huff_library) # For the checksums, which are objects of other targets.
target_link_options(huff-shared PRIVATE LINKER:--version-script=${exports})

# It costs only a link. So whoever builds just the program can install, and never installs a stale library.
if(HUFF_BUILD_PROGRAM)
  add_dependencies(huff huff-shared)
endif()
