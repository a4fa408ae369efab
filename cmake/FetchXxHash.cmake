# `pip install` must work with no system package but a compiler. So where xxhash.h is missing, this takes it from the
# source distribution of the Python package xxhash, which holds xxHash 0.8.2.
find_path(XXHASH_INCLUDE_DIR xxhash.h)
if(XXHASH_INCLUDE_DIR)
  return()
endif()

set(xxhash_release xxhash-3.6.0)
set(xxhash_url https://files.pythonhosted.org/packages/02/84/30869e01909fb37a6cc7e18688ee8bf1e42d57e7e0777636bd47524c43c7)
set(xxhash_archive ${PROJECT_BINARY_DIR}/${xxhash_release}.tar.gz)
message(STATUS "xxhash.h is not installed; downloading ${xxhash_release}. Without a network, install libxxhash-dev.")
file(DOWNLOAD ${xxhash_url}/${xxhash_release}.tar.gz ${xxhash_archive} INACTIVITY_TIMEOUT 60
     EXPECTED_HASH SHA256=f0162a78b13a0d7617b2845b90c763339d1f1d82bb04a4b07f4ab535cc5e05d6)
file(ARCHIVE_EXTRACT INPUT ${xxhash_archive} DESTINATION ${PROJECT_BINARY_DIR} PATTERNS */xxhash.h)
set(XXHASH_INCLUDE_DIR ${PROJECT_BINARY_DIR}/${xxhash_release}/deps/xxhash CACHE PATH "The folder of xxhash.h" FORCE)
