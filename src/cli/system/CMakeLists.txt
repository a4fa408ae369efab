# The system's side of the headers in this folder. It is a target of its own, so that no other source shares a unity
# build with the system's headers.
huff_first_sources(system_sources ${system_folders})
set(main_source ${system_sources})
list(FILTER main_source INCLUDE REGEX "/main\\.cpp$")
list(REMOVE_ITEM system_sources ${main_source})

add_library(huff_system OBJECT ${system_sources})
set_target_properties(huff_system PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(huff_system PRIVATE ../..)
target_include_directories(huff_system SYSTEM PRIVATE ${FMT_INCLUDE_DIR})
target_compile_definitions(huff_system PRIVATE FMT_HEADER_ONLY=1)
target_link_libraries(huff_system PRIVATE huff_library)
target_sources(huff_cli PRIVATE $<TARGET_OBJECTS:huff_system>)

# What a program links to be huff. The tests link variants of it.
add_library(huff_main OBJECT ${main_source})
target_link_libraries(huff_main PUBLIC huff_cli)

if(WIN32)
  target_link_options(huff_main INTERFACE -municode)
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

if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  # musl gives a thread 128 KiB of stack, unless the program asks for more. This is what glibc usually gives.
  target_link_options(huff_main INTERFACE LINKER:-z,stack-size=8388608)
endif()
if(NOT HUFF_SANITIZE AND NOT APPLE)
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" HUFF_HAVE_STATIC_RUNTIME)
  if(HUFF_HAVE_STATIC_RUNTIME)
    target_link_options(huff_main INTERFACE -static-libstdc++ -static-libgcc)
  endif()
endif()
