# The tests and the program with an AVX-512 kernel that runs on AVX2. .ci/avx512 builds and runs them.
file(GLOB avx512_sources CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/src/kernels/avx512/*.cpp ${PROJECT_SOURCE_DIR}/src/*/*/loops/avx512.cpp)
add_library(huff_emulated_kernel OBJECT ${avx512_sources} avx512.cpp)
set_target_properties(huff_emulated_kernel PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0) # SIMDe is slow to parse.
target_include_directories(huff_emulated_kernel PRIVATE ..)
target_include_directories(huff_emulated_kernel SYSTEM PRIVATE ${SIMDE_INCLUDE_DIR})
target_link_libraries(huff_emulated_kernel PUBLIC huff_internals)
target_compile_options(huff_emulated_kernel PRIVATE -include ${CMAKE_CURRENT_SOURCE_DIR}/avx512.hpp
                       -O2 -mavx2 -mbmi -mbmi2 -mlzcnt -mpopcnt -ffp-contract=off -Wno-psabi)

# Nothing else is compiled again. The linker takes from a static library only what is still undefined, so the emulated
# kernel replaces the library's own.
function(huff_add_emulated original)
  add_executable(${original}-emulated $<TARGET_OBJECTS:${original}>)
  target_link_libraries(${original}-emulated PRIVATE huff_emulated_kernel $<TARGET_PROPERTY:${original},LINK_LIBRARIES>)
  add_dependencies(${original}-emulated ${original})
endfunction()

huff_add_emulated(library-tests)
if(HUFF_BUILD_PROGRAM)
  huff_add_emulated(huff)
endif()
