#!/usr/bin/env bash
# run.sh install|archive|fetch BUILD_TREE: gets Coppice that way, then builds and runs the consumer.
set -euo pipefail

way=$1
tree=$2
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/coppice"

case $way in
  install)
    cmake --install "$tree" --prefix "$work/coppice"
    ;;
  archive)
    cpack --config "$tree/CPackConfig.cmake" -B "$work"
    tar -xzf "$work"/coppice-*.tar.gz -C "$work/coppice" --strip-components=1
    ;;
  fetch)
    # A repository of the files as they are now, committed or not.
    cp -R "$here"/../../{CMakeLists.txt,cmake,include,lib,tests,bench} "$work/coppice"
    unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
    export GIT_CONFIG_GLOBAL=/dev/null
    git -C "$work/coppice" init -q -b main
    git -C "$work/coppice" add .
    git -C "$work/coppice" -c user.name=Test -c user.email=test@example.org commit -q -m Snapshot
    ;;
esac

if [[ $way == fetch ]]; then
  source_option=-DCOPPICE_GIT_URL=file://$work/coppice
else
  source_option=-DCOPPICE_PREFIX=$work/coppice
  "$work/coppice/bin/coppice" check "$work/coppice/share/coppice/grammars/json.ebnf"
fi
mkdir "$work/build"
echo 'E -> E + n | n' >"$work/build/sums.bnf"
cmake -S "$here" -B "$work/build" "$source_option"
cmake --build "$work/build"
"$work/build/consumer"
# The command is built only once a parser is to be generated.
[[ -z $(find "$work/build" -type f -name coppice) ]]

cmake --build "$work/build" --target standalone
"$work/build/standalone" 'n + n'
if "$work/build/standalone" 'n - n'; then exit 1; fi
echo 'E -> E - n' >>"$work/build/sums.bnf"
cmake --build "$work/build" --target standalone
"$work/build/standalone" 'n - n'
