find_package(Threads REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

file(GLOB library_sources CONFIGURE_DEPENDS
     platform/*.cpp bitio/*.cpp kernels/scalar/*.cpp coder/*.cpp models/*.cpp models/*/*.cpp
     models/*/*/*.cpp choice/*.cpp
     container/*.cpp container/*/*.cpp container/*/loops/*.cpp training/*.cpp api/*.cpp c/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/(avx2|avx512|neon)\\.cpp$")
list(TRANSFORM system_folders PREPEND platform/ OUTPUT_VARIABLE platform_folders)
huff_first_sources(platform_sources ${platform_folders} platform/portable)
add_library(huff_library STATIC ${library_sources} ${platform_sources} codes/length_limit.cpp codes/byte_lengths.cpp
            kernels/byte_table.cpp kernels/kernel.cpp)
add_library(huff::huff ALIAS huff_library)
set_target_properties(huff_library PROPERTIES OUTPUT_NAME huff EXPORT_NAME huff POSITION_INDEPENDENT_CODE ON)
target_include_directories(huff_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE .)
target_compile_definitions(huff_library PRIVATE HUFF_VERSION="${PROJECT_VERSION}")
target_compile_features(huff_library PUBLIC cxx_std_20)
target_link_libraries(huff_library PUBLIC Threads::Threads)

# Many hot loops are left to the compiler to vectorise and unroll, which at -O2 it does not. So the library sets its own
# level, whatever a distribution or a parent project uses for the rest.
set(optimisation $<$<NOT:$<CONFIG:Debug>>:-O3>)
target_compile_options(huff_library PRIVATE ${optimisation})
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_compile_options(huff_library PRIVATE -fno-semantic-interposition)
endif()

# A Mac can build for its other processor without being set up to cross-compile. A build for both has no vector kernel.
set(processor ${CMAKE_SYSTEM_PROCESSOR})
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()

# Floating point must round alike on every processor: after each operation, and to the size of its type.
target_compile_options(huff_library PRIVATE -ffp-contract=off -fno-fast-math)
if(processor MATCHES "^(x86_64|AMD64|amd64|i.86)$" AND CMAKE_SIZEOF_VOID_P EQUAL 4)
  target_compile_options(huff_library PRIVATE -msse2 -mfpmath=sse)
endif()
target_compile_options(huff_library PRIVATE -Wno-psabi) # Vectors are passed only to functions that are inlined.

# Adds a kernel's copy of the checksum, compiled with the flags that follow its name.
function(huff_add_checksum kernel)
  add_library(huff_checksum_${kernel} OBJECT kernels/checksum.cpp)
  set_target_properties(huff_checksum_${kernel} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(huff_checksum_${kernel} PRIVATE .)
  target_include_directories(huff_checksum_${kernel} SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
  target_compile_definitions(huff_checksum_${kernel} PRIVATE HUFF_CHECKSUM_NAME=checksum_${kernel})
  target_compile_options(huff_checksum_${kernel} PRIVATE ${optimisation} ${ARGN}
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>)
  target_sources(huff_library PRIVATE $<TARGET_OBJECTS:huff_checksum_${kernel}>)
endfunction()

huff_add_checksum(scalar)
if(processor MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  foreach(kernel avx512 avx2) # In a unity build, the first to include the intrinsics must silence GCC's false warnings.
    file(GLOB kernel_sources CONFIGURE_DEPENDS kernels/${kernel}/*.cpp */*/loops/${kernel}.cpp)
    target_sources(huff_library PRIVATE ${kernel_sources})
  endforeach()
  set(kernel_family HUFF_X86_KERNELS)
  huff_add_checksum(avx2 -mavx2)
  huff_add_checksum(avx512 -mavx512f)
elseif(processor MATCHES "^(aarch64|arm64|ARM64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  file(GLOB neon_sources CONFIGURE_DEPENDS kernels/neon/*.cpp */*/loops/neon.cpp)
  target_sources(huff_library PRIVATE ${neon_sources})
  set(kernel_family HUFF_NEON_KERNEL)
endif()
target_compile_definitions(huff_library PRIVATE ${kernel_family})

# These keep object files of their own, since the tests replace the AVX-512 kernel and wrap best_kernel() when they link.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  get_target_property(replaceable huff_library SOURCES)
  list(FILTER replaceable INCLUDE REGEX "kernels/kernel\\.cpp$|avx512")
  set_source_files_properties(${replaceable} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

# For the program, the tests and the benchmarks: the library with its inner headers, and what only reports need.
file(GLOB theory_sources CONFIGURE_DEPENDS codes/*.cpp analysis/*.cpp)
list(FILTER theory_sources EXCLUDE REGEX "/(length_limit|byte_lengths)\\.cpp$")
add_library(huff_internals STATIC EXCLUDE_FROM_ALL ${theory_sources})
target_include_directories(huff_internals PUBLIC .)
target_compile_definitions(huff_internals PUBLIC ${kernel_family})
target_link_libraries(huff_internals PUBLIC huff_library)
huff_compile_in_batches(huff_library huff_internals)

if(HUFF_BUILD_PROGRAM)
  add_subdirectory(cli)
  add_subdirectory(program)
endif()
add_subdirectory(workbench)
add_subdirectory(c)
