# Sourced by the other scripts. Everything here talks on stderr and leaves stdin and stdout alone.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# What a build of everything needs, by Debian's names.
build_packages=(g++ cmake make libcli11-dev libspdlog-dev libfmt-dev nlohmann-json3-dev libxxhash-dev libzstd-dev liblz4-dev
  libgtest-dev libgmock-dev libbenchmark-dev)

say() { echo "$(basename "$0"): $*" >&2; }

# install_packages NAME...: installs those that are missing.
install_packages() {
  command -v apt-get >/dev/null || return 0 # A failing build lists them instead.
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || { say "as root, run: apt-get install ${missing[*]}" && exit 1; }
    as_root=(sudo)
  fi
  say "installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || say "the package lists could not be updated; using the old ones"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    </dev/null >&2
}

# without_randomisation COMMAND...: older sanitizer runtimes cannot cope with the address randomisation of newer kernels.
without_randomisation() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# build TARGET [CMAKE OPTION...]: builds it in build/, in Release, and shows the log only on failure.
build() {
  local target=$1 folder=$root/build
  shift
  install_packages "${build_packages[@]}"
  mkdir -p "$folder"
  [[ -x $folder/huff ]] || say "building in $folder; the first time takes a few minutes"
  (
    # Both ends of `scripts/run | scripts/run -d` get here at once.
    if command -v flock >/dev/null; then flock 9; fi
    if (($# > 0)) || [[ ! -x $folder/huff ]] || ! grep -qx 'CMAKE_BUILD_TYPE:STRING=Release' "$folder/CMakeCache.txt"; then
      cmake -S "$root" -B "$folder" -DCMAKE_BUILD_TYPE=Release "$@" || exit
    fi
    cmake --build "$folder" --target "$target" --parallel "$(nproc)"
  ) 9>"$folder/.lock" </dev/null >"$folder/.log.$$" 2>&1 && rm "$folder/.log.$$" && return

  cat "$folder/.log.$$" >&2
  rm "$folder/.log.$$"
  say "the build failed"
  command -v apt-get >/dev/null || say "there is no apt here; install your system's equivalents of: ${build_packages[*]}"
  exit 1
}
