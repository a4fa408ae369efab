# Loading shared C++ libraries takes longer than compressing a small file, so the program carries its own copies:
# these four from their headers, and the C++ runtime where it can be linked statically.
find_path(CLI11_INCLUDE_DIR CLI/App.hpp REQUIRED)
find_path(FMT_INCLUDE_DIR fmt/format.h REQUIRED)
find_path(SPDLOG_INCLUDE_DIR spdlog/logger.h REQUIRED)
find_path(JSON_INCLUDE_DIR nlohmann/json.hpp REQUIRED)
find_path(ZSTD_INCLUDE_DIR zstd.h REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/cli/system/[^/]+/[^/]+$")
add_library(huff_cli STATIC ${cli_sources})
huff_compile_in_batches(huff_cli)
target_link_libraries(huff_cli PUBLIC huff_internals huff_workbench PRIVATE ${ZSTD_LIBRARY})
target_include_directories(huff_cli SYSTEM PUBLIC ${FMT_INCLUDE_DIR} ${JSON_INCLUDE_DIR}
                           PRIVATE ${CLI11_INCLUDE_DIR} ${SPDLOG_INCLUDE_DIR} ${ZSTD_INCLUDE_DIR})
target_compile_definitions(huff_cli PUBLIC FMT_HEADER_ONLY=1 PRIVATE SPDLOG_FMT_EXTERNAL)
target_compile_definitions(huff_cli PRIVATE _LARGEFILE64_SOURCE) # spdlog 1.10 names stat64, which musl hides otherwise.
if(HUFF_SANITIZE)
  target_compile_options(huff_cli PRIVATE -O0) # Optimising it would take longer than its tests do.
endif()

add_subdirectory(system)
