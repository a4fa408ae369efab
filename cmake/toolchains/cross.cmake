# What every cross build has. It must not see this system's headers and libraries. It takes its own from CMAKE_FIND_ROOT_PATH.
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
list(APPEND CMAKE_SYSTEM_PREFIX_PATH /)

set(HUFF_NOTICES /usr/share/doc/libzstd-dev/copyright) # It links zstd statically.
