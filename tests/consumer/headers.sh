#!/usr/bin/env bash
# headers.sh COMPILER [FLAG...]: compiles each public header alone, with warnings as errors.
set -euo pipefail

include=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../include" && pwd)
find "$include" -name '*.h' | sort | while read -r header; do
  echo "$header"
  echo "#include <${header#"$include"/}>" |
    "$@" -std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Werror \
      -I"$include" -fsyntax-only -x c++ -
done
