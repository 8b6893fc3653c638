#!/usr/bin/env bash
# Makes the fjord, the lakes and the shelf from formulas. None is a real place. Needs Debian's gdal-bin.
# NAME.tif has 0 for land, 1 for the water modelled and 2 for open sea; NAME-habitat.tif has its quality.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
declare -r here scratch
trap 'rm -rf "$scratch"' EXIT

# Each map is a function quality(x, y) of kilometres east and north: 0 on land, and -1 on the open sea.
cat >"$scratch/common.awk" <<'AWK'
function abs(v) { return v < 0 ? -v : v }
# The distance to a segment.
function off(x, y, ax, ay, bx, by,    t) {
  t = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ^ 2 + (by - ay) ^ 2)
  t = t < 0 ? 0 : t > 1 ? 1 : t
  return sqrt((x - ax - t * (bx - ax)) ^ 2 + (y - ay - t * (by - ay)) ^ 2)
}
BEGIN {
  printf "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize %d\n", columns, rows, cell
  for (row = rows - 1; row >= 0; row--) {
    for (column = 0; column < columns; column++) {
      q = quality((column + 0.5) * cell / 1000, (row + 0.5) * cell / 1000)
      printf "%d ", (habitat ? (q > 0 ? 10 * q + 0.5 : 0) : (q > 0 ? 1 : q < 0 ? 2 : 0))
    }
    print ""
  }
}
AWK

# make_map NAME COLUMNS ROWS CELL_M, with the function on standard input.
make_map() {
  cat >"$scratch/$1.awk"
  local habitat=0 file
  for file in "$1" "$1-habitat"; do
    awk -v columns="$2" -v rows="$3" -v cell="$4" -v habitat=$habitat \
      -f "$scratch/common.awk" -f "$scratch/$1.awk" >"$scratch/map.asc"
    gdal_translate -q -ot Byte -co COMPRESS=DEFLATE -mo "TIFFTAG_IMAGEDESCRIPTION=Generated, not a real place" \
      "$scratch/map.asc" "$here/$file.tif"
    habitat=1
  done
}

# A fjord with one arm, richer towards its head, and a river that is richer still.
make_map fjord 160 64 250 <<'AWK'
function quality(x, y,    middle) {
  if (x < 3 + 0.6 * sin(y * 0.9)) return -1
  middle = 7.3 + 1.1 * sin(x * 0.28)
  if (x < 30 && abs(y - middle) < 1.35 - 0.032 * x + 0.15 * sin(x * 1.3)) return 0.6 + (x / 18) ^ 3
  if (off(x, y, 17, 6.5, 18.5, 10.5) < 0.55 || off(x, y, 18.5, 10.5, 21, 13.5) < 0.5) return 1
  if (x >= 30 && x < 39 && abs(y - 8.25 - 0.6 * sin((x - 30) * 0.8)) < 0.26) return 10
  return 0
}
AWK

# Five lakes joined by streams. Crayfish do best near the shore.
make_map lakes 144 80 25 <<'AWK'
function lake(x, y, cx, cy, a, b,    angle, r) {
  angle = atan2(y - cy, x - cx)
  r = sqrt(((x - cx) / a) ^ 2 + ((y - cy) / b) ^ 2) / (1 + 0.1 * sin(3 * angle + 5 * cx) + 0.05 * sin(5 * angle))
  return r < 1 ? 0.6 + 0.8 * r * r : 0
}
function quality(x, y,    q) {
  q = lake(x, y, 0.45, 1.6, 0.27, 0.2) + lake(x, y, 1.35, 1.25, 0.38, 0.17) + lake(x, y, 1.25, 0.4, 0.22, 0.18)
  q += lake(x, y, 2.25, 0.8, 0.3, 0.3) + lake(x, y, 3.15, 0.5, 0.3, 0.24)
  if (q > 0) return q
  y += 0.02 * sin(x * 18)
  return off(x, y, 0.45, 1.6, 1.35, 1.25) < 0.024 || off(x, y, 1.35, 1.25, 2.25, 0.8) < 0.024 ||
    off(x, y, 1.25, 0.4, 2.25, 0.8) < 0.024 || off(x, y, 2.25, 0.8, 3.15, 0.5) < 0.024
}
AWK

# A shelf 70 km wide along a slanting coast, with most shrimp half way out.
make_map shelf 90 44 4000 <<'AWK'
function quality(x, y,    out) {
  out = y - (96 - 0.25 * x + 3 * sin(x / 21) + 1.5 * sin(x / 8))
  if (out < 0) return 0
  if (out > 70 + 5 * sin(x / 37)) return -1
  return 0.4 + exp(-((out - 35) / 20) ^ 2) * (1 + 0.25 * sin(x / 30))
}
AWK
