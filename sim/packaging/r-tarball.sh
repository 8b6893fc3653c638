#!/usr/bin/env bash
# Writes the R package's source tarball into a folder. It holds the shipped scenarios and all the C++.
set -euo pipefail

scratch=$(mktemp -d)
source=$(cd "$(dirname "$0")/../.." && pwd)
declare -r package=$scratch/baysim scratch source
trap 'rm -rf "$scratch"' EXIT
cd "$1"

cp -R "$source/sim/r" "$package"
mkdir -p "$package/inst/share" "$package/tools" "$package/src/baysim/sim/bridge"
cp -R "$source/configs" "$package/inst/share/baysim"
cp "$source/sim/bridge/bridge.hpp" "$package/src/baysim/sim/bridge"
tar -czf "$package/tools/sources.tar.gz" -C "$source" --exclude=sim/r --exclude=sim/python \
  CMakeLists.txt LICENSE README.md agents sim world
R CMD build --no-manual --no-build-vignettes "$package" >/dev/null
