# Sourced after setup.sh, by the scripts that compile for musl, Windows and macOS. What they fetch is kept in build-cross/.
# shellcheck shell=bash disable=SC2154

cross=$root/build-cross

# Puts zig on the path. Its makers publish it as a Python package.
install_zig() {
  make_venv "$cross/venv" ziglang==0.14.1
  PATH=$("$cross/venv/bin/python" -c 'import ziglang; print(ziglang.__path__[0])'):$PATH
}

# Copies the libraries that consist of headers to $cross/headers, apart from this system's other headers.
copy_headers() {
  mkdir -p "$cross/headers/include"
  cp -rpu /usr/include/{CLI,fmt,spdlog,nlohmann,gtest,gmock,xxhash.h,zstd.h} "$cross/headers/include"
}

# fetch_source PACKAGE: unpacks the upstream source of a Debian package as $cross/source/PACKAGE.
fetch_source() {
  local folder=$cross/source/$1 apt=$cross/apt
  [[ ! -d $folder ]] || return 0
  mkdir -p "$apt/partial" "$folder.unfinished"
  # Many systems list no source packages, so this keeps a list of its own, and leaves the system's alone.
  apt_with_own_lists() {
    apt-get -qq -o Dir::State::Lists="$apt" -o Dir::Cache="$apt" -o APT::Sandbox::User="$(id -un)" "$@" >&2
  }
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Identifier: Packages' \
    "Release: $(. /etc/os-release && echo "$VERSION_CODENAME")" | sort -u >"$cross/sources.list"
  local lists=(-o Dir::Etc::SourceList="$cross/sources.list" -o Dir::Etc::SourceParts=-)
  apt_with_own_lists "${lists[@]}" update
  (cd "$cross/source" && apt_with_own_lists "${lists[@]}" source --download-only "$1")
  tar -xf "$cross/source/$1"_*.orig.tar.?z --strip-components=1 -C "$folder.unfinished"
  mv "$folder.unfinished" "$folder"
}

# build_dependency SYSTEM PACKAGE SUBFOLDER [CMAKE OPTION...]: builds a Debian package's source, and installs it in
# $cross/SYSTEM.
build_dependency() {
  local folder=$cross/build/$1-$2
  [[ ! -f $folder/install_manifest.txt ]] || return 0
  fetch_source "$2"
  root=$cross/source/$2/$3 configure "$folder" --toolchain "$root/cmake/toolchains/$1.cmake" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$cross/$1" -Wno-deprecated --no-warn-unused-cli "${@:4}"
  compile "$folder" install
}

# configure_for SYSTEM [CMAKE OPTION...]: configures build-SYSTEM/, for musl, windows or macos.
configure_for() {
  build_dependency "$1" libzstd build/cmake -DZSTD_{BUILD_PROGRAMS,BUILD_SHARED,LEGACY_SUPPORT,MULTITHREAD_SUPPORT}=OFF
  configure "$root/build-$1" --toolchain "$root/cmake/toolchains/$1.cmake" -DCMAKE_FIND_ROOT_PATH="$cross/$1;$cross/headers" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=40 -DHUFF_WERROR=ON -DHUFF_BUILD_SHARED=OFF -DHUFF_GOOGLETEST_SOURCES=/usr/src/googletest "${@:2}"
}

# Gives wine a Windows of its own in build-cross/, and keeps that running, so that a program starts at once.
#
# It also puts a script named wine on the path. That holds the settings, since bsdtar passes no environment to a
# compressor. And it turns address randomisation off: Debian's wine has no preloader, so its heap can fall on the fixed
# address of Windows' shared data, and then it cannot start.
start_wine() {
  export WINEPREFIX=$cross/wine LC_ALL=C.UTF-8
  mkdir -p "$WINEPREFIX" "$cross/bin"
  cat >"$cross/bin/wine" <<SCRIPT
#!/bin/sh
export WINEPREFIX='$WINEPREFIX' LC_ALL=$LC_ALL WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=
exec $(setarch -R true 2>/dev/null && echo setarch -R) /usr/bin/wine "\$@"
SCRIPT
  chmod +x "$cross/bin/wine"
  PATH=$cross/bin:$PATH
  wineserver --kill &>/dev/null || true
  wineserver --wait
  wineserver --persistent &>/dev/null
  wine wineboot &>/dev/null
}

stop_wine() { if [[ ${WINEPREFIX-} == "$cross/wine" ]]; then wineserver --kill; fi; }
