#!/usr/bin/env bash
# Fails if a stage of the core includes a later one, or if more than the adapter includes GLPK.
set -euo pipefail
cd "$(dirname "$0")/../core"

read -r -a stages < <(sed -n 's/^set(stages \(.*\))$/\1 cli/p' CMakeLists.txt)
status=0
for ((i = 0; i < ${#stages[@]}; i++)); do
  for later in "${stages[@]:i+1}"; do
    if grep -rn "#include \"$later/" "${stages[i]}"; then status=1; fi
  done
done
if grep -rn '<glpk.h>' --exclude=glpk.cpp .; then status=1; fi
((status == 0)) || echo "These includes run against the flow of data; see docs/architecture.md." >&2
exit $status
