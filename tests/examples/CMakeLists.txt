# Builds and runs the programs in docs/example/. Each checks its own results.
enable_language(C)

function(huff_add_example name source library)
  add_executable(${name} ${PROJECT_SOURCE_DIR}/docs/example/${source})
  # Only the C++ compiler is sure to have the sanitizers that the library was built with.
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF LINKER_LANGUAGE CXX)
  target_link_libraries(${name} PRIVATE ${library})
  add_test(NAME Examples.${source} COMMAND ${name})
  set_tests_properties(Examples.${source} PROPERTIES TIMEOUT 300 LABELS examples)
endfunction()

huff_add_example(example-one-call example.cpp huff::huff)
huff_add_example(example-streaming streaming.cpp huff::huff)
huff_add_example(example-parts parts.cpp huff::huff)

if(TARGET huff::shared)
  huff_add_example(example-c example.c huff::shared)
else()
  huff_add_example(example-c example.c huff::huff)
endif()
# The project's options are for the C++ compiler, and the C compiler may be of another make.
set(c_options -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes $<$<BOOL:${HUFF_WERROR}>:-Werror>)
set_target_properties(example-c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF COMPILE_OPTIONS "${c_options}")
