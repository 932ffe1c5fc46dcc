#!/usr/bin/env bash
# Fails if an include runs against the flow of data; see docs/architecture.md.
set -euo pipefail
cd "$(dirname "$0")/../core"

read -r -a stages < <(tr '\n' ' ' <CMakeLists.txt | sed 's/.*set(stages \([^)]*\)).*/\1 cli\n/')
declare -A rank
for i in "${!stages[@]}"; do rank[${stages[i]}]=$i; done
# The public headers are plain data, which any stage may use.
rank[sfumato]=-1
rank[include]=-1

# PATH. Sets $stage to the innermost stage that holds it, or to nothing.
find_stage() {
  stage=$1
  while [[ $stage == */* && -z ${rank[$stage]:-} ]]; do stage=${stage%/*}; done
  [[ -n ${rank[$stage]:-} ]] || stage=
}

status=0
fail() {
  echo "core/$1" >&2
  status=1
}

while IFS=: read -r file line include; do
  header=${include#*\"}
  header=${header%\"*}
  find_stage "$file"
  own=$stage
  find_stage "$header"
  if [[ -z $own || -z $stage ]]; then
    fail "$file:$line: it or $header lies in no stage of core/CMakeLists.txt"
  elif ((rank[$stage] > rank[$own])); then
    fail "$file:$line: $own may not include $header, which comes later"
  fi
done < <(grep -rn --include='*.?pp' '^#include "' -- *)

while read -r place; do fail "$place: only solver/lp/glpk.cpp may include GLPK"; done \
  < <(grep -rn '<glpk.h>' --exclude=glpk.cpp -- *)
while read -r place; do fail "$place: the core knows no front end"; done \
  < <(grep -rnE '^#include <(Q[A-Z]|emscripten|Python|nanobind)' -- *)
exit $status
