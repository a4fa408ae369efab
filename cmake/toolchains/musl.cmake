# A static program for any Linux on x86-64.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(zig_options -target x86_64-linux-musl -mevex512) # The second only lets the AVX-512 kernel ask for 512 bits.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -s")
include(${CMAKE_CURRENT_LIST_DIR}/zig.cmake)
list(APPEND HUFF_NOTICES ${zig_folder}/lib/libc/musl/COPYRIGHT)
