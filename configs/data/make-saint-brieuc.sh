#!/usr/bin/env bash
# Makes saint-brieuc.tif from the GSHHG shoreline (Wessel and Smith; LGPL).
# Needs Debian's gmt, gmt-gshhg-full and gdal-bin. Cells: 0 land, 1 the bay, 2 open sea.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
declare -r here scratch
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export GMT_DATA_UPDATE_INTERVAL=off GMT_USERDIR="$scratch"

# The sea at one second of arc, then at 100 m in Lambert-93.
gmt grdlandmask -R-3.3/-2.1/48.35/49 -I1s -Df -N1/0/0/0/0 -rp -Gsea.nc
gdalwarp -q -s_srs EPSG:4326 -t_srs EPSG:2154 -te 249000 6832000 316000 6884000 -tr 100 100 \
  -r mode -ot Byte -dstnodata None sea.nc sea.tif

# The bay ends at the line from 48.81 N 3.03 W through Bréhat to Cap Fréhel; its other corners are inland.
cat >limit.geojson <<'JSON'
{"type": "Polygon", "coordinates": [[[-3.03, 48.81], [-3.0, 48.85], [-2.319, 48.685], [-2.34, 48.66],
  [-2.36, 48.45], [-3.06, 48.45], [-3.06, 48.8], [-3.03, 48.81]]]}
JSON
gdal_translate -q -scale 0 1 0 2 sea.tif bay.tif
gdalwarp -q -cutline limit.geojson sea.tif bay.tif

# Through a format without metadata, so that only the credit remains.
gdal_translate -q --config GDAL_PAM_ENABLED NO -of AAIGrid bay.tif bay.asc
gdal_translate -q -ot Byte -a_srs EPSG:2154 -co COMPRESS=DEFLATE \
  -mo "TIFFTAG_COPYRIGHT=Shoreline from GSHHG 2.3.7 (Wessel and Smith), LGPL" bay.asc "$here/saint-brieuc.tif"
