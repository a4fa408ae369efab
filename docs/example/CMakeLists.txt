cmake_minimum_required(VERSION 3.21)
project(example LANGUAGES C CXX)

# An installed huff, or with -DHUFF_URL=... its source from a git repository.
if(HUFF_URL)
  include(FetchContent)
  set(HUFF_BUILD_SHARED ON) # Only the C example needs it.
  FetchContent_Declare(huff GIT_REPOSITORY ${HUFF_URL} GIT_TAG main)
  FetchContent_MakeAvailable(huff)
else()
  find_package(huff 1.3 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE huff::huff)

add_executable(example-c example.c)
target_link_libraries(example-c PRIVATE huff::shared)
