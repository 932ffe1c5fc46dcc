# The builds under sanitizers, and the fuzzers. Sourced by ./run, which sets $root.
# shellcheck shell=bash disable=SC2154

fuzzers=(fuzzydl functional manchester owl_xml rdf_xml turtle sparql tables rules reasoning)

# SANITIZER TARGET, where the first is "address", which brings UBSan and the fuzzers, or "thread".
build_sanitized() {
  need "${core_packages[@]}" "${test_packages[@]}" "${sanitizer_packages[@]}"
  quietly cmake -S "$root" -B "$root/build/$1" -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DSFUMATO_SANITIZER="$1"
  compile "$root/build/$1" "$2"
}

# Our examples and regression cases, in every syntax that we write.
sow_seeds() {
  local seeds=$root/build/fuzz/seeds file syntax
  mkdir -p "$seeds"
  cp "$root"/examples/*.{fdl,ofn} "$root"/tests/fuzz/seed.* "$seeds"
  for file in "$root"/tests/regression/*.fdl; do
    csplit --quiet --elide-empty-files --prefix="$seeds/${file##*/}" --suffix-format='%d.fdl' "$file" '/^%%/' '{*}'
  done
  for file in "$seeds"/*.fdl "$seeds"/*.omn; do
    for syntax in ofn owx owl ttl; do
      "$root/build/bin/sfumato" convert "$file" -o "$file.$syntax" 2>/dev/null || true
    done
  done
}

# SECONDS FUZZER. What it has learnt, and any input that fails, stays in build/fuzz/.
run_fuzzer() {
  local work=$root/build/fuzz
  mkdir -p "$work/$2"
  echo "Fuzzing $2" >&2
  quietly "$root/build/address/bin/fuzz_$2" -max_total_time="$1" -timeout=25 -max_len=4096 \
    -verbosity=0 -artifact_prefix="$work/$2-" "$work/$2" "$work/seeds"
}

# [SECONDS [FUZZER...]], one on each core.
fuzz() {
  build_native sfumato_cli
  build_sanitized address fuzzers
  sow_seeds
  (($# < 2)) || fuzzers=("${@:2}")
  export root
  export -f quietly run_fuzzer
  # shellcheck disable=SC2016
  printf '%s\n' "${fuzzers[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'run_fuzzer "$0" "$1"' "${1:-600}"
}

# [SANITIZER]. The unit tests and regression cases under ASan and UBSan, or all that use threads under TSan.
test_sanitized() {
  build_sanitized "${1:-address}" all
  local slow='Random|BruteForce|Terminologies|Explanations|Derivations|ProductLogic|CrispReduction|UpToTheLimit'
  slow+='|OwlApi|GoedelLogic|OnRulesOverTables|Strata|ScoreTables|HaveTheCurves'
  local chosen=(--exclude-regex "$slow")
  [[ ${1:-} != thread ]] || chosen=(--tests-regex 'Services|Terminologies|Hierarchy|Tables|Changes')
  ctest --test-dir "$root/build/${1:-address}" --output-on-failure --parallel "$(nproc)" "${chosen[@]}"
}
