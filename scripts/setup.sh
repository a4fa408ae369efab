# Sourced by the other scripts. Everything here talks on stderr and leaves stdin and stdout alone.
# It must work with bash 3.2, which macOS has. Under set -u, that takes an empty array for an unset variable.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

# What each part needs, by Debian's names. The tests and the benchmarks need the program's packages too.
program_packages=(g++ cmake make libcli11-dev libspdlog-dev libfmt-dev nlohmann-json3-dev libxxhash-dev libzstd-dev)
test_packages=(libgtest-dev libgmock-dev parallel acl qemu-user libarchive-tools less file xz-utils zstd bzip2 ripgrep python3)
benchmark_packages=(libbenchmark-dev liblz4-dev libisal-dev)
python_packages=(python3-venv python3-dev)
# The linters read all code, also that of the AVX-512 emulation, of the NEON kernel and of other systems.
lint_packages=("${program_packages[@]}" "${test_packages[@]}" "${benchmark_packages[@]}" libsimde-dev g++-aarch64-linux-gnu
  libacl1-dev libc++-dev g++-mingw-w64-x86-64-posix "${python_packages[@]}" clang clang-format clang-tidy)

# Without this, ccache runs the preprocessor an extra time for each file that it has not seen.
export CCACHE_DEPEND=1

say() { echo "$(basename "$0"): $*" >&2; }

step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }

processors() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# formulae_for NAME: Homebrew's names for what Debian's package gives. The compiler and make come with Homebrew's own
# prerequisites, and the tests skip what needs the rest.
formulae_for() {
  case $1 in
    cmake) echo cmake flock ;;
    parallel) echo parallel ;;
    xz-utils) echo xz ;;
    ripgrep) echo ripgrep ;;
    libcli11-dev | libspdlog-dev | libfmt-dev | libxxhash-dev | libzstd-dev | liblz4-dev) sed 's/^lib//; s/-dev$//' <<<"$1" ;;
    nlohmann-json3-dev) echo nlohmann-json ;;
    libgtest-dev) echo googletest bash "${gnu_tools[@]}" ;;
    libbenchmark-dev) echo google-benchmark ;;
    python3 | python3-dev) echo python ;;
  esac
}

# The tests' scripts use the options of these.
gnu_tools=(coreutils findutils gnu-sed gnu-tar grep)

install_with_brew() {
  local prefix package formula missing=
  prefix=$(brew --prefix)
  for package in "$@"; do
    for formula in $(formulae_for "$package"); do [[ -d $prefix/opt/$formula ]] || missing="$missing $formula"; done
  done
  if [[ $missing ]]; then
    say "installing$missing"
    # shellcheck disable=SC2086
    brew install --quiet $missing </dev/null >&2
  fi
  export CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$prefix
  PATH=$prefix/bin:$PATH
  for formula in "${gnu_tools[@]}"; do PATH=$prefix/opt/$formula/libexec/gnubin:$PATH; done
}

install_with_apt() {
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

# install_packages NAME...: installs those that are missing. With neither apt nor Homebrew, a failing build lists them.
install_packages() {
  if command -v apt-get >/dev/null; then
    install_with_apt "$@"
  elif command -v brew >/dev/null; then
    install_with_brew "$@"
  fi
}

# without_randomisation COMMAND...: older sanitizer runtimes cannot cope with the address randomisation of newer kernels.
without_randomisation() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# configure FOLDER [CMAKE OPTION...]: a new folder uses Ninja and ccache if they are installed. CMake reads these
# variables only the first time, so an existing folder keeps what it has.
configure() (
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR-Ninja}; fi
  if command -v ccache >/dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-ccache}; fi
  cmake -S "$root" -B "$@" >/dev/null
)

# compile FOLDER TARGET...: shows the log only on failure. Ninja writes the compiler's errors to stdout.
compile() {
  local log
  log=$(cmake --build "$1" --parallel "$(processors)" --target "${@:2}" 2>&1) || { echo "$log" >&2 && return 1; }
}

# build TARGET [CMAKE OPTION...]: builds it in build/, in Release. A new build/ holds only the program. The options
# stay set, so the tests and the benchmarks remain once a script has asked for them.
build() {
  local target=$1 folder=$root/build
  shift
  install_packages "${program_packages[@]}"
  mkdir -p "$folder"
  [[ -x $folder/huff ]] || say "building in $folder; the first time takes a few minutes"
  (
    # Both ends of `scripts/run | scripts/run -d` get here at once.
    if command -v flock >/dev/null; then flock 9; fi
    # CMake writes this file only when it has configured the folder without an error.
    [[ -f $folder/cmake_install.cmake ]] || set -- -DHUFF_BUILD_{TESTS,BENCHMARKS}=OFF "$@"
    if (($# > 0)) || [[ ! -x $folder/huff ]] || ! grep -qx 'CMAKE_BUILD_TYPE:STRING=Release' "$folder/CMakeCache.txt"; then
      configure "$folder" -DCMAKE_BUILD_TYPE=Release "$@" || exit
    fi
    compile "$folder" "$target"
  ) 9>"$folder/.lock" </dev/null && return

  say "the build failed"
  if ! command -v apt-get >/dev/null && ! command -v brew >/dev/null; then
    say "there is neither apt nor Homebrew here; install your system's equivalents of: ${program_packages[*]}"
    say "the tests also need ${test_packages[*]}, and the benchmarks ${benchmark_packages[*]}"
  fi
  exit 1
}

# build_benchmark TARGET: switches the benchmarks on in build/, and builds this one.
build_benchmark() {
  install_packages "${program_packages[@]}" "${benchmark_packages[@]}"
  build "$1" -DHUFF_BUILD_BENCHMARKS=ON
}

# make_venv FOLDER PIP_ARGUMENT...: makes a Python environment unless it is there, and installs what it lacks.
make_venv() {
  install_packages "${python_packages[@]}"
  "$1/bin/python" -m pip --version &>/dev/null || python3 -m venv --clear "$1"
  "$1/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile "${@:2}" >&2
}

# build_python: installs the Python package into $venv, with the library that build/ has compiled. pip places the
# Python files and the entry points, and CMake the extension module.
venv=$root/build/venv
build_python() {
  make_venv "$venv" --requirement "$root/python/requirements-test.txt"
  build huff_python -DHUFF_BUILD_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python"
  make_venv "$venv" --no-build-isolation --config-settings=wheel.cmake=false "$root"
  cmake --install "$root/build" --component python \
    --prefix "$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')" >/dev/null
}

# build_sanitized FOLDER SANITIZERS TARGET [CMAKE OPTION...]: builds it with Clang, with assertions, and with each
# target's sources as one file.
build_sanitized() {
  install_packages "${program_packages[@]}" "${test_packages[@]}" clang libclang-rt-dev
  configure "$root/$1" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-O1 -g1' \
    -DHUFF_SANITIZE="$2" -DHUFF_WERROR=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 "${@:4}"
  compile "$root/$1" "$3"
}

build_asan() { build_sanitized build-asan address,undefined "$1"; }

# build_fuzzers FOLDER SANITIZERS TARGET [CMAKE OPTION...]: their library is scaled down, so they need a build of their own.
build_fuzzers() {
  build_sanitized "${1#"$root"/}" "$2" "$3" -DHUFF_BUILD_FUZZERS=ON -DHUFF_BUILD_{TESTS,PROGRAM,SHARED}=OFF -DHUFF_INSTALL=OFF "${@:4}"
}

# Under the sanitizers these take minutes, and are about sizes, large inputs or many seeds. .ci/full runs them.
slow_when_sanitized='^(SalvageContract|EveryLevel|EachLevel|Digests|AMatch)\.|IsNoLargerAtAHigherLevel|Past4GiB|ShowsProgress'

# test_sanitized FOLDER [CTEST OPTION...]
test_sanitized() {
  ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1 without_randomisation \
    ctest --test-dir "$root/$1" --parallel "$(processors)" --output-on-failure --no-tests=error "${@:2}"
}
