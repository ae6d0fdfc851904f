#!/usr/bin/env bash
# run_example.sh PROGRAM [EXPECTED]: the program must succeed, and print what the file holds.
set -euo pipefail

if (($# > 1)); then
  "$1" </dev/null | diff -u "$2" -
else
  "$1" </dev/null
fi
