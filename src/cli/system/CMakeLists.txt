# The system's side of the headers in this folder. It is a target of its own, so that no other source shares a unity
# build with the system's headers.
huff_first_sources(system_sources ${system_folders})

add_library(huff_system OBJECT ${system_sources})
set_target_properties(huff_system PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(huff_system PRIVATE ../..)
target_include_directories(huff_system SYSTEM PRIVATE ${FMT_INCLUDE_DIR})
target_compile_definitions(huff_system PRIVATE FMT_HEADER_ONLY=1)
target_link_libraries(huff_system PRIVATE huff_library)
target_sources(huff_cli PRIVATE $<TARGET_OBJECTS:huff_system>)

if(WIN32)
  # spdlog includes windows.h, whose macros would change names in other sources.
  set_source_files_properties(../messages.cpp TARGET_DIRECTORY huff_cli PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  return()
endif()

find_package(Iconv REQUIRED)
target_include_directories(huff_system SYSTEM PRIVATE ${Iconv_INCLUDE_DIRS})
target_link_libraries(huff_cli PRIVATE ${Iconv_LIBRARIES})

if(HUFF_PORTABLE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_path(ACL_INCLUDE_DIR sys/acl.h REQUIRED) # Without it, an output could get more rights than its source has.
  find_library(ACL_LIBRARY acl REQUIRED)
  target_include_directories(huff_system SYSTEM PRIVATE ${ACL_INCLUDE_DIR})
  target_link_libraries(huff_cli PRIVATE ${ACL_LIBRARY})
endif()
