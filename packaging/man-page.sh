#!/usr/bin/env bash
# PROGRAM OUTPUT. The man page is the program's own help, so the two cannot differ.
set -euo pipefail

verbatim() {
  echo .nf
  sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/^\./\\\&./'
  echo .fi
}

{
  echo ".TH SFUMATO 1 \"\" \"$("$1" --version)\""
  printf '%s\n' '.SH NAME' 'sfumato \- a reasoner for fuzzy description logics' '.SH DESCRIPTION'
  "$1" --help | verbatim
  for command in $("$1" --help | sed -n 's/^  \([a-z]\+\)  .*/\1/p'); do
    echo ".SH SFUMATO ${command^^}"
    "$1" "$command" --help | verbatim
  done
  printf '%s\n' '.SH SEE ALSO' 'The manual is in /usr/share/doc/sfumato/docs, or under the prefix that it was installed to. \fBsfumato\-gui\fP is the desktop app.'
} | gzip -9n >"$2"
