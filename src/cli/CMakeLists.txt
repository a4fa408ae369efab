find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(ZSTD_INCLUDE_DIR zstd.h REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)

# Loading shared C++ libraries takes longer than compressing a small file, so the program carries its own copies:
# spdlog and fmt from their headers, and the C++ runtime where it can be linked statically.
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(huff_cli STATIC ${cli_sources})
if(NOT DEFINED CMAKE_UNITY_BUILD) # Most of a file's time goes to those headers, so they are compiled a few times only.
  set_target_properties(huff_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20)
endif()
target_link_libraries(huff_cli PUBLIC huff_internals huff_workbench fmt::fmt-header-only
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json ${ZSTD_LIBRARY})
target_include_directories(huff_cli SYSTEM PRIVATE ${ZSTD_INCLUDE_DIR}
                           $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(huff_cli PRIVATE SPDLOG_FMT_EXTERNAL)
if(HUFF_SANITIZE)
  target_compile_options(huff_cli PRIVATE -O0) # Optimising it would take longer than its tests do.
endif()

add_executable(huff main.cpp)
target_link_libraries(huff PRIVATE huff_cli)
include(CheckLinkerFlag)
# musl gives a thread 128 KiB of stack, unless the program asks for more. This is what glibc usually gives.
set(stack_option LINKER:-z,stack-size=8388608)
check_linker_flag(CXX ${stack_option} HUFF_HAVE_STACK_SIZE)
if(HUFF_HAVE_STACK_SIZE)
  target_link_options(huff PRIVATE ${stack_option})
endif()
if(NOT HUFF_SANITIZE)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" HUFF_HAVE_STATIC_RUNTIME)
  if(HUFF_HAVE_STATIC_RUNTIME)
    target_link_options(huff PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endif()
