# scripts/fuzz builds and runs these.
file(GLOB reference CONFIGURE_DEPENDS ../reference/*.cpp)
add_library(huff_fuzz_support OBJECT ${reference} ../support/posix/memory.cpp)
target_include_directories(huff_fuzz_support PUBLIC ..)
target_include_directories(huff_fuzz_support SYSTEM PUBLIC ${XXHASH_INCLUDE_DIR})
target_link_libraries(huff_fuzz_support PUBLIC huff_internals)
target_link_options(huff_fuzz_support PUBLIC -fsanitize=fuzzer)
target_compile_options(huff_fuzz_support PRIVATE -fno-sanitize=all -fno-sanitize=fuzzer-no-link) # It is the oracle.

add_executable(fuzz-decoder decoder.cpp)
add_executable(fuzz-round-trip round_trip.cpp)
add_executable(fuzz-parts parts.cpp)

if(TARGET huff_cli) # The program may share this build, and no fuzzer runs its copy of the code.
  target_compile_options(huff_cli PRIVATE -fno-sanitize=fuzzer-no-link)
endif()

find_package(fmt REQUIRED)
file(GLOB table_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/workbench/tables/*.cpp)
add_executable(fuzz-tables tables.cpp ${table_sources} ${PROJECT_SOURCE_DIR}/src/cli/report/text.cpp
                           ${PROJECT_SOURCE_DIR}/src/cli/system/posix/unicode.cpp)
target_link_libraries(fuzz-tables PRIVATE huff_workbench fmt::fmt)

foreach(fuzzer fuzz-decoder fuzz-round-trip fuzz-parts fuzz-tables)
  target_link_libraries(${fuzzer} PRIVATE huff_fuzz_support)
endforeach()
