# The extension module huff._core. pip builds it through ../pyproject.toml, and scripts/test python in build/.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(huff_python NB_STATIC NB_DOMAIN huff NB_SUPPRESS_WARNINGS NOMINSIZE ${binding_sources})
# Each file would spend most of its time in nanobind's headers.
set_target_properties(huff_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(huff_python PRIVATE huff::huff)
target_compile_options(nanobind-static PRIVATE -w) # This project's warnings are not for nanobind's own sources.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(huff_python PRIVATE LINKER:--exclude-libs,ALL) # Another copy of huff may be in the process.
endif()

# Only an install that names the component has these.
set(python_only COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS huff_python LIBRARY DESTINATION huff ${python_only})

# The licences of what is compiled in ask that their notices travel with it. xxHash's is the first comment of its header.
file(READ ${XXHASH_INCLUDE_DIR}/xxhash.h xxhash_start LIMIT 4096)
string(FIND "${xxhash_start}" "*/" notice_end)
string(SUBSTRING "${xxhash_start}" 0 ${notice_end} xxhash_notice)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/xxHash.txt "${xxhash_notice}*/\n")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/xxHash.txt DESTINATION huff/licenses ${python_only})
file(GLOB_RECURSE nanobind_notices ${nanobind_ROOT}/../../nanobind-*.dist-info/*LICENSE*)
install(FILES ${nanobind_notices} DESTINATION huff/licenses/nanobind ${python_only})
