# What a program links to be huff. The tests link variants of it.
huff_first_sources(main_source ${system_folders})
add_library(huff_main OBJECT ${main_source} dispatch.cpp)
target_link_libraries(huff_main PUBLIC huff_cli)
add_executable(huff)
target_link_libraries(huff PRIVATE huff_main)

if(WIN32)
  target_link_options(huff_main INTERFACE -municode)
  return()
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
