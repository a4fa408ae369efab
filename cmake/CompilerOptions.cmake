# The language, warnings and sanitizers of every target in this project.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# Otherwise a 32-bit build cannot open a file of 2 GiB, or one dated after 2038. No public header has either type.
add_compile_definitions(_FILE_OFFSET_BITS=64 _TIME_BITS=64)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
                    -Wnon-virtual-dtor -Wimplicit-fallthrough)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 raises it on any "literal" + std::string.
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
  add_link_options(-static) # Otherwise the compiler's DLLs would have to travel with each program.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # On Windows, GCC spills 32-byte vectors with aligned moves to a stack that it aligns to only 16 bytes.
    add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
  endif()
endif()
if(HUFF_WERROR)
  add_compile_options(-Werror)
endif()

if(HUFF_SANITIZE)
  add_compile_options(-fsanitize=${HUFF_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  if(HUFF_SANITIZE MATCHES address) # It finds those faults too, and their checks would be much of the code.
    add_compile_options(-fno-sanitize=null,object-size)
  endif()
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${HUFF_SANITIZE})
endif()
if(HUFF_BUILD_FUZZERS)
  add_compile_definitions(HUFF_SCALED_DOWN) # See src/platform/scale.hpp.
  # Tracing comparisons slows the kernels, and the seeds already hold every magic number.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

# Most of a source's time goes to its headers, so these targets are unity builds. -DCMAKE_UNITY_BUILD=OFF compiles each
# source by itself, which is quicker after an edit.
function(huff_compile_in_batches)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${ARGN} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20)
  endif()
endfunction()
