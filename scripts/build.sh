# The native and the WebAssembly build. Sourced by ./run, which sets $root.
# shellcheck shell=bash disable=SC2154

# With huge pages, compilers and clang-tidy take a sixth less time.
huge_pages=(env GLIBC_TUNABLES=glibc.malloc.hugetlb=1)

# In CI the library is compiled as the wheel needs it, and through ccache, so that the wheel compiles only its own files.
ci_options=()
if [[ -n ${CI:-} ]]; then
  ci_options=(SFUMATO_STRICT=ON CMAKE_CXX_COMPILER_LAUNCHER=ccache CMAKE_POSITION_INDEPENDENT_CODE=ON
    CMAKE_CXX_VISIBILITY_PRESET=hidden CMAKE_CXX_COMPILER=c++)
  core_packages+=(ccache)
  export CCACHE_DIR=$root/build/ccache CCACHE_BASEDIR=$root/build
fi

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    return 2
  }
}

# FOLDER TARGET. Silent if the target is up to date.
compile() {
  local stamp=$1/.built-$2
  if [[ -t 2 || ! -e $stamp ]]; then
    "${huge_pages[@]}" cmake --build "$1" --target "$2" --parallel "$(nproc)" -- ${CI:+--quiet} </dev/null |
      { grep --line-buffered -v -e 'no work to do' -e 'Re-checking globbed' || true; } >&2
  else
    quietly "${huge_pages[@]}" cmake --build "$1" --target "$2" --parallel "$(nproc)"
  fi
  touch "$stamp"
}

# [CMAKE OPTION...]. The first run leaves out all that the command line does not need.
configure_native() {
  need "${core_packages[@]}"
  if [[ ! -e $root/build/CMakeCache.txt ]]; then
    quietly cmake -S "$root" -B "$root/build" -G Ninja -DSFUMATO_TESTS=OFF "${ci_options[@]/#/-D}" "$@" || {
      rm -f "$root/build/CMakeCache.txt"
      return 2
    }
  elif (($# > 0)); then
    quietly cmake -S "$root" -B "$root/build" "$@"
  fi
}

# TARGET [CMAKE OPTION...]
build_native() {
  configure_native "${@:2}"
  compile "$root/build" "$1"
}

configure_wasm() {
  need "${core_packages[@]}" "${wasm_packages[@]}"
  "$root/wasm/fetch-sources"
  # Emscripten's optimiser loads Debian's Node modules, which another Node does not look for.
  export NODE_PATH=/usr/share/nodejs
  # Emscripten 3.1 takes the fetch() of newer Nodes for a browser's.
  [[ -e $root/build/wasm/build.ninja ]] ||
    quietly emcmake cmake -S "$root" -B "$root/build/wasm" -G Ninja ${CI:+-DSFUMATO_STRICT=ON} \
      '-DCMAKE_CROSSCOMPILING_EMULATOR=node;--no-experimental-fetch'
}

# Installs the npm packages. Debian 12's own Node is too old for Vite, so npm supplies another if need be.
need_npm_packages() {
  command -v npm >/dev/null || need nodejs npm
  if ! node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(+(a * 100 + b < 2019))'; then
    local package
    package=node-linux-$(node -p process.arch)
    [[ -d $root/.deps/node ]] || quietly npm install --prefix "$root/.deps/node" --no-save "$package@20"
    export PATH=$root/.deps/node/node_modules/$package/bin:$PATH
  fi
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] ||
    quietly npm ci --prefix "$root" --no-audit --no-fund
  export PATH=$root/node_modules/.bin:$PATH
}

# ENVIRONMENT PACKAGE... Installs them from PyPI, into an environment of that name inside the repository.
need_python_packages() {
  local environment=$root/.deps/$1
  need python3 python3-venv
  [[ -x $environment/bin/pip ]] || quietly /usr/bin/python3 -m venv "$environment"
  quietly "$environment/bin/pip" install "${@:2}"
  export PATH=$PATH:$environment/bin
}

# A wheel that carries its native libraries, in build/wheel/.
build_wheel() {
  local python=$root/.deps/python/bin/python
  need "${core_packages[@]}" python3-dev
  need_python_packages python "${wheel_tools[@]}"
  rm -rf "$root/build/wheel"
  quietly "${huge_pages[@]}" "$python" -m pip wheel "$root" --no-deps --no-build-isolation \
    --wheel-dir "$root/build/wheel/bare" --config-settings "build-dir=$root/build/python" \
    "${ci_options[@]/#/--config-settings=cmake.define.}"
  quietly "$python" -m auditwheel repair "$root"/build/wheel/bare/*.whl --wheel-dir "$root/build/wheel"
}

# ENVIRONMENT PACKAGE... The same environment, with the wheel that was last built.
install_wheel() {
  need_python_packages "$@"
  need_python_packages "$1" --force-reinstall --no-deps "$root"/build/wheel/*.whl
}

# The types of the npm package, and its JavaScript.
build_package_script() {
  need_npm_packages
  quietly tsc -p "$root/wasm/package"
}

# The npm package in wasm/package/, and the site in build/web/.
build_web() {
  need fonts-dejavu-core
  configure_wasm
  compile "$root/build/wasm" all
  build_package_script
  local built=$root/build/wasm/bin
  cp "$built"/core.{mjs,wasm} "$root/wasm/package/src/core.d.mts" "$root/wasm/package/dist/"
  cp "$root/LICENSE" "$root/wasm/package/"
  mkdir -p "$root/web/generated"
  cp "$built"/inspector.{mjs,wasm} "${SFUMATO_FONT:-/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf}" "$root/web/generated/"
  quietly node "$root/web/split-core.js"
  quietly vite build "$root/web"
}

# The .deb, the npm tarball, the wheel and the site, in build/packages/.
build_packages() {
  local packages=$root/build/packages
  need "${gui_packages[@]}" "${deb_packages[@]}"
  build_native all -DSFUMATO_GUI=ON
  build_web
  build_wheel
  rm -rf "$packages"
  quietly cpack --config "$root/build/CPackConfig.cmake" -B "$packages"
  rm -r "$packages/_CPack_Packages"
  cp "$root"/build/wheel/*.whl "$packages"
  quietly npm pack "$root/wasm/package" --pack-destination "$packages"
  (cd "$root/build/web" && zip -qr "$packages/sfumato-site.zip" . && zip -qj "$packages/sfumato-site.zip" "$root/LICENSE")
  ls -d "$packages"/*
}
