if(HUFF_GOOGLETEST_SOURCES) # For a processor that the system has no build of it for.
  set(INSTALL_GTEST OFF)
  get_directory_property(options COMPILE_OPTIONS)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS -O0)
  add_subdirectory(${HUFF_GOOGLETEST_SOURCES} googletest EXCLUDE_FROM_ALL)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "${options}")
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# Compiling GoogleTest's headers is most of the time that a test file takes, so each program is one unity build.
function(huff_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name} ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${name} PRIVATE .)
  target_include_directories(${name} SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
  target_compile_definitions(${name} PRIVATE HUFF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE huff_internals GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 300 LABELS ${name})
endfunction()

if(WIN32)
  set(family windows)
  set_source_files_properties(support/windows/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # For its macros.
else()
  set(family posix)
endif()
huff_add_tests(library-tests support/${family}/memory.cpp
               reference/*.cpp platform/*.cpp codes/*.cpp bitio/*.cpp kernels/*.cpp coder/*.cpp models/*.cpp
               choice/*.cpp container/*.cpp workbench/theory/*.cpp analysis/*.cpp api/*.cpp)
target_link_libraries(library-tests PRIVATE huff_workbench)
target_compile_options(library-tests PRIVATE -O1) # The reference decoder and the generators of data need some speed.

if(HUFF_BUILD_PROGRAM AND WIN32)
  huff_add_tests(program-tests cli/windows/*.cpp support/windows/child.cpp)
  target_link_libraries(program-tests PRIVATE huff_cli)
elseif(HUFF_BUILD_PROGRAM)
  set(patterns cli/*.cpp workbench/tables/*.cpp workbench/commands/*.cpp support/shell.cpp)
  if("linux" IN_LIST system_folders)
    list(APPEND patterns cli/linux/*.cpp)
  endif()
  huff_add_tests(program-tests ${patterns})
  target_link_libraries(program-tests PRIVATE huff_cli)
  target_compile_definitions(program-tests PRIVATE HUFF_SANITIZE="${HUFF_SANITIZE}"
                                                   HUFF_ON_LINUX=$<PLATFORM_ID:Linux>)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    foreach(variant faulty threadless) # Each is the program with some functions of the C library replaced.
      add_executable(huff-${variant} support/${variant}.cpp)
      target_link_libraries(huff-${variant} PRIVATE huff_main)
      add_dependencies(program-tests huff-${variant})
    endforeach()
    set(best_kernel _ZN4huff7kernels11best_kernelEv)
    target_compile_definitions(huff-faulty PRIVATE HUFF_BEST_KERNEL_SYMBOL="${best_kernel}")
    target_link_options(huff-faulty PRIVATE LINKER:-wrap,${best_kernel}) # zig knows only this spelling of --wrap.
  endif()
endif()
if(HUFF_BUILD_PROGRAM)
  add_dependencies(program-tests huff)
  target_compile_options(program-tests PRIVATE -O0) # They mostly wait for the program.
  target_compile_definitions(program-tests PRIVATE HUFF_PROGRAM_DIR="$<TARGET_FILE_DIR:huff>")
endif()

add_subdirectory(examples)

file(GLOB reference CONFIGURE_DEPENDS reference/*.cpp)
add_executable(huff-freeze EXCLUDE_FROM_ALL ../testdata/freeze.cpp ${reference})
target_include_directories(huff-freeze PRIVATE .)
target_include_directories(huff-freeze SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(huff-freeze PRIVATE huff_internals)

find_path(SIMDE_INCLUDE_DIR simde/x86/avx512.h)
if(SIMDE_INCLUDE_DIR AND TARGET huff_checksum_avx512) # That target exists where the library has the AVX-512 kernel.
  add_subdirectory(emulation EXCLUDE_FROM_ALL)
endif()
