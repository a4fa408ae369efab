# What `cmake --install` places, and the .deb that `cpack` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS huff_library EXPORT huff-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/huff TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/huff RENAME copyright)
# The licences of what is compiled in ask that their notices travel with it.
foreach(package libxxhash-dev libcli11-dev libspdlog-dev libfmt-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/huff
          RENAME copyright.${package} OPTIONAL)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/huff)
install(EXPORT huff-targets NAMESPACE huff:: DESTINATION ${package_folder})
write_basic_package_version_file(huff-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/huff-config.cmake ${PROJECT_BINARY_DIR}/huff-config-version.cmake DESTINATION ${package_folder})

# The paths start from the file's own place, so they hold under `--prefix` and DESTDIR too.
file(RELATIVE_PATH libdir_to_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(huff_install_pkg_config name libraries)
  configure_file(cmake/huff.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
huff_install_pkg_config(huff "-lhuff -pthread")

# The linker would prefer a libhuff.so to libhuff.a, and C++ programs that say -lhuff would lose their symbols. So the
# link to the shared library has another name.
if(TARGET huff-shared)
  install(TARGETS huff-shared EXPORT huff-targets LIBRARY NAMELINK_SKIP INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
  file(CREATE_LINK libhuff.so.1 ${PROJECT_BINARY_DIR}/links/libhuff-shared.so SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/links/libhuff-shared.so TYPE LIB)
  huff_install_pkg_config(huff-shared -lhuff-shared)
endif()

if(HUFF_BUILD_PROGRAM)
  set(completions src/cli/completions)
  install(TARGETS huff)
  install(FILES docs/huff.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${completions}/huff.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME huff)
  install(FILES ${completions}/huff.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  # unhuff and huffcat are links to the program. man, bash and fish look for a file of each command's name.
  set(links ${PROJECT_BINARY_DIR}/links)
  foreach(alias unhuff huffcat)
    file(CONFIGURE OUTPUT ${links}/${alias}.fish CONTENT "complete -c ${alias} --wraps 'huff -d'\n")
    file(CREATE_LINK huff ${links}/${alias} SYMBOLIC)
    file(CREATE_LINK huff.1 ${links}/${alias}.1 SYMBOLIC)
    install(FILES ${links}/${alias} TYPE BIN)
    install(FILES ${links}/${alias}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${links}/${alias} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    install(FILES ${links}/${alias}.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  endforeach()
  # Debian's zsh reads vendor-completions under /usr, and site-functions only under /usr/local.
  install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr$\" AND EXISTS /etc/debian_version)
      set(folder vendor-completions)
    endif()
    cmake_path(APPEND CMAKE_INSTALL_PREFIX \"${CMAKE_INSTALL_DATADIR}\" zsh \${folder} OUTPUT_VARIABLE folder)
    file(INSTALL \"${PROJECT_SOURCE_DIR}/${completions}/huff.zsh\" DESTINATION \"\${folder}\" RENAME _huff)")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The huff authors")
  set(CPACK_PACKAGE_DESCRIPTION "huff compresses model weights, audio, sensor data and genomes at gigabytes a second.
This package holds the program, the static C++ library and the shared C library, with their headers.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION utils)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
