cmake_minimum_required(VERSION 3.21)
project(example LANGUAGES CXX)

# An installed huff, or with -DHUFF_URL=... its source from a git repository.
if(HUFF_URL)
  include(FetchContent)
  FetchContent_Declare(huff GIT_REPOSITORY ${HUFF_URL} GIT_TAG main)
  FetchContent_MakeAvailable(huff)
else()
  find_package(huff 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE huff::huff)
