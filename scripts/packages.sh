# The Debian 12 packages that each task needs. Sourced by ./run.
# shellcheck shell=bash disable=SC2034

core_packages=(g++ cmake ninja-build libglpk-dev libfmt-dev libfast-float-dev libcli11-dev
  nlohmann-json3-dev libboost-dev libexpat1-dev libserd-dev zlib1g-dev libutf8proc-dev)
wasm_packages=(emscripten dpkg-dev)
gui_packages=(qt6-base-dev qt6-qpa-plugins fonts-dejavu-core)
core_test_packages=(libgtest-dev libgmock-dev konclude raptor2-utils glpk-utils z3 libowlapi-java default-jdk-headless)
test_packages=("${core_test_packages[@]}" "${gui_packages[@]}")
browser_packages=(chromium firefox-esr)
bench_packages=(konclude time maven default-jdk-headless)
sanitizer_packages=(clang libclang-rt-dev)
deb_packages=(dpkg-dev file zip)
lint_packages=(clang-format clang-tidy clang-tools shellcheck git python3-dev)

# These come from PyPI.
wheel_tools=('scikit-build-core>=1,<2' 'nanobind>=3,<4' auditwheel patchelf)
python_test_tools=(pytest pandas polars pyarrow scikit-learn nbclient ipykernel)
python_lint_tools=(ruff==0.6.9 mypy==2.5.0 pandas-stubs polars 'nanobind>=3,<4')

# Installs those of the named packages that are missing.
need() {
  if ! command -v dpkg-query >/dev/null; then
    # Elsewhere, CMake says which library it cannot find.
    command -v cmake >/dev/null && command -v ninja >/dev/null && command -v c++ >/dev/null && return 0
    echo "Please install a C++20 compiler, CMake, Ninja, and the development files of GLPK, fmt, fast_float," >&2
    echo "CLI11, nlohmann-json, Boost, expat, serd, zlib and utf8proc. On Debian this step needs: $*" >&2
    exit 2
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null || ! sudo -v -p "To install ${missing[*]}, the password of %u: "; then
      echo "Please have these installed first: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get -qq update >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends \
    "${missing[@]}" >/dev/null </dev/null
}
