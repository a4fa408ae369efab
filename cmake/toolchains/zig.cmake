# Compiles with `zig c++`, which must be on the path, for the target that the including file names in `zig_options`.
find_program(ZIG zig REQUIRED)
set(CMAKE_C_COMPILER ${ZIG} cc ${zig_options})
set(CMAKE_CXX_COMPILER ${ZIG} c++ ${zig_options})
set(CMAKE_ASM_COMPILER ${CMAKE_C_COMPILER})
foreach(language C CXX)
  set(CMAKE_${language}_ARCHIVE_CREATE "\"${ZIG}\" ar qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_APPEND "\"${ZIG}\" ar qs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
  # Unless it is told otherwise, zig adds debug information, and UBSan's checks to code that is not optimised.
  set(CMAKE_${language}_FLAGS_INIT "-g0 -fno-sanitize=undefined")
endforeach()
set(CMAKE_STRIP "" CACHE FILEPATH "") # The linker strips.
cmake_path(GET ZIG PARENT_PATH zig_folder)
include(${CMAKE_CURRENT_LIST_DIR}/cross.cmake)
