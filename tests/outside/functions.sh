#!/usr/bin/env bash
# Fails if the functions and help pages that are written from the command table are out of date.
set -euo pipefail

scratch=$(mktemp -d)
sim=$(cd "$(dirname "$0")/../../sim" && pwd)
declare -r scratch sim
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$1" functions .
find . -type f -print0 | xargs -0 -I FILE diff -u "$sim/FILE" FILE ||
  { echo 'run: cmake --build build --target reference' && exit 1; }
