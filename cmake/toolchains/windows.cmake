# Windows on x86-64, with Debian's mingw-w64.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
include(${CMAKE_CURRENT_LIST_DIR}/cross.cmake)
list(APPEND HUFF_NOTICES /usr/share/doc/mingw-w64-common/copyright)
set(CMAKE_EXE_LINKER_FLAGS_INIT -s)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
