find_package(benchmark REQUIRED)

add_executable(huff-bench main.cpp codecs.cpp huff0.cpp models.cpp summary.cpp)
target_link_libraries(huff-bench PRIVATE huff_internals benchmark::benchmark)

# Huff0 is internal to zstd: only the static library has its entry points, and their arguments settled in 1.5.4.
find_library(ZSTD_STATIC_LIBRARY libzstd.a)
if(ZSTD_STATIC_LIBRARY)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES ${ZSTD_STATIC_LIBRARY} Threads::Threads)
  check_cxx_source_compiles([[
    #include <zstd.h>
    static_assert(ZSTD_VERSION_NUMBER >= 10504 && ZSTD_VERSION_NUMBER < 10600);
    extern "C" int HUF_compress4X_repeat();
    extern "C" int HUF_decompress4X_hufOnly_wksp();
    int main() { return HUF_compress4X_repeat() + HUF_decompress4X_hufOnly_wksp(); }
  ]] HUFF_HAVE_HUFF0)
endif()
if(HUFF_HAVE_HUFF0)
  target_compile_definitions(huff-bench PRIVATE HUFF_HAVE_HUFF0)
  target_link_libraries(huff-bench PRIVATE ${ZSTD_STATIC_LIBRARY})
endif()

add_executable(huff-extremes EXCLUDE_FROM_ALL extremes.cpp)
target_include_directories(huff-extremes PRIVATE ../tests)
target_include_directories(huff-extremes SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(huff-extremes PRIVATE huff_internals)

find_library(LZ4_LIBRARY lz4)
if(TARGET huff_cli AND LZ4_LIBRARY)
  add_executable(huff-levels levels.cpp levels_report.cpp)
  target_link_libraries(huff-levels PRIVATE huff_cli ${LZ4_LIBRARY})
endif()

if(TARGET huff_cli)
  add_executable(huff-small-inputs EXCLUDE_FROM_ALL small_inputs.cpp)
  target_link_libraries(huff-small-inputs PRIVATE huff_cli)
endif()

find_library(ISAL_LIBRARY isal)
if(ISAL_LIBRARY)
  add_executable(huff-parity EXCLUDE_FROM_ALL parity.cpp)
  target_link_libraries(huff-parity PRIVATE huff_internals ${ISAL_LIBRARY})
endif()

add_library(huff-library-calls MODULE EXCLUDE_FROM_ALL library_calls.cpp)
target_link_libraries(huff-library-calls PRIVATE huff::huff)
