# macOS on ARM64, without Apple's SDK.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(zig_options -target aarch64-macos)
set(CMAKE_EXE_LINKER_FLAGS_INIT -s)
set(CMAKE_INSTALL_NAME_TOOL /bin/false CACHE FILEPATH "") # CMake insists on one, and nothing here needs it.
include(${CMAKE_CURRENT_LIST_DIR}/zig.cmake)

# zig has macOS's iconv.h, but nothing to link it with.
set(Iconv_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR} CACHE PATH "")
set(Iconv_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd CACHE FILEPATH "")
