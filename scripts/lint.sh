#!/usr/bin/env bash
# "lint" checks the sources and "format" rewrites them. Run it through ./run, which configures the builds.
set -euo pipefail
cd "$(dirname "$0")/.."

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

# FOLDER. The translation units of a build, each a batch of our files, without what Qt generates.
units() { sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$1/compile_commands.json" | grep -v -e _autogen/ -e /.rcc/; }

# Reads units, and prints the arguments for one run of clang-tidy that checks them all with the flags of the
# last. Most of its time goes into headers, which it then reads once.
together() { sed -e 's/.*/"&"/' -e '$!s/^/--extra-arg=-include/' | paste -s -d ' '; }

native_runs() {
  local group
  local groups=('/core/CMakeFiles/sfumato_(base|values|kb|fuzzydl|table|owl|io|semantics|crisp|absorption)[.]dir'
    '/core/CMakeFiles/sfumato_(normal|solver|datalog|horn|saturation|tableau|engine|services|explanation|milp|routing|view|scene|presenter|api)[.]dir'
    '(sfumato_desktop|desktop_tests)[.]dir'
    '(sfumato_commands|core_tests)[.]dir|fixtures[.]cpp$')
  for group in "${groups[@]}"; do units build | grep -E "$group" | together; done
  # The fuzzers of the readers share one source, so one of them stands for all.
  units build | grep -v -E "$(IFS='|' && echo "${groups[*]}")|fuzz_(functional|manchester|.*_xml|turtle)" | sed 's/.*/"&"/'
}

# Each line of the input has the arguments of one run.
tidy() {
  xargs -L 1 -P "$(nproc)" clang-tidy --quiet --config-file=.clang-tidy "$@" 2>&1 |
    { grep -v 'warnings generated' || true; }
}

if [[ $1 == format ]]; then
  files '*.cpp' '*.hpp' | xargs -0 clang-format -i
  files '*.ts' '*.mts' '*.js' '*.css' | xargs -0 prettier --write --log-level warn
  files '*.py' '*.pyi' '*.ipynb' | xargs -0 ruff format --quiet --no-cache
  exit
fi

files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
files '*.ts' '*.mts' '*.js' '*.css' | xargs -0 prettier --check --log-level warn
files run .ci/run wasm/fetch-sources '*.sh' '*.bash' | xargs -0 shellcheck --external-sources
files '*.py' '*.pyi' '*.ipynb' | xargs -0 ruff format --quiet --no-cache --check
files '*.py' '*.pyi' '*.ipynb' | xargs -0 ruff check --quiet --no-cache
.deps/python/bin/mypy --no-error-summary --cache-dir build/mypy
scripts/check-stages.sh
tsc -p web
eslint --max-warnings 0 .
native_runs | tidy -p build --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wreserved-identifier \
  '--extra-arg=-DSFUMATO_VERSION=""'

# clang-tidy does not know Emscripten's options, so these two get the compiler's own.
read -r -a emscripten_flags < <(em++ --cflags)
flags=$(printf ' "%s"' -- "${emscripten_flags[@]}" -std=c++20 -DFMT_HEADER_ONLY -Icore -Icore/include \
  -isystem build/wasm/third-party -isystem .deps/imgui-* -isystem .deps/imgui-*/backends)
units build/wasm | grep -e sfumato_binding -e sfumato_inspector |
  while read -r unit; do echo "\"$unit\"$flags"; done | tidy

# Nor is the Python module part of the native build.
read -r -a python_flags < <(.deps/python/bin/python -c 'import nanobind, sysconfig
print("-isystem", nanobind.include_dir(), "-isystem", sysconfig.get_path("include"))')
flags=$(printf ' "%s"' -- "${python_flags[@]}" -std=c++20 -Icore -Icore/include)
echo "$(printf '%s\n' "$PWD"/python/binding/*.cpp | together)$flags" | tidy
echo "The linters found nothing."
