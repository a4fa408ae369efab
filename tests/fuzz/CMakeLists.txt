# scripts/fuzz builds and runs these.
file(GLOB reference CONFIGURE_DEPENDS ../reference/*.cpp)
add_library(huff_fuzz_support OBJECT ${reference} ../support/posix/memory.cpp fuzz_input.cpp)
target_include_directories(huff_fuzz_support PUBLIC ..)
target_include_directories(huff_fuzz_support SYSTEM PUBLIC ${XXHASH_INCLUDE_DIR})
target_link_libraries(huff_fuzz_support PUBLIC huff_internals)
# The oracle and the generators are not what is under test.
target_compile_options(huff_fuzz_support PRIVATE -fno-sanitize=all -fno-sanitize=fuzzer-no-link)

add_executable(fuzz-decoder decoder.cpp)
add_executable(fuzz-round-trip round_trip.cpp)
add_executable(fuzz-streaming streaming.cpp)
add_executable(fuzz-parts parts.cpp)
add_executable(fuzz-dictionary dictionary.cpp)
add_executable(fuzz-repair repair.cpp)
add_executable(fuzz-pages pages.cpp)

find_package(fmt REQUIRED)
file(GLOB table_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/workbench/tables/*.cpp)
add_executable(fuzz-tables tables.cpp ${table_sources} ${PROJECT_SOURCE_DIR}/src/cli/report/text.cpp
                           ${PROJECT_SOURCE_DIR}/src/cli/system/posix/unicode.cpp)
target_link_libraries(fuzz-tables PRIVATE huff_workbench fmt::fmt)

foreach(fuzzer fuzz-decoder fuzz-round-trip fuzz-streaming fuzz-parts fuzz-dictionary fuzz-repair fuzz-pages fuzz-tables)
  target_link_libraries(${fuzzer} PRIVATE huff_fuzz_support)
  target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(write-seeds write_seeds.cpp)
target_link_libraries(write-seeds PRIVATE huff_fuzz_support)
target_link_options(write-seeds PRIVATE -fsanitize=fuzzer-no-link)
