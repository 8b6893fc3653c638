#!/usr/bin/env bash
# Has pip install the wheel of a build into a fresh environment, and does the main job with it elsewhere.
set -euo pipefail

scratch=$(mktemp -d)
source=$(cd "$(dirname "$0")/../.." && pwd)
declare -r build=$1 python=$2 scratch source
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

BAYSIM_BUILD=$build "$python" -m pip wheel --quiet --no-index --no-deps "$source"
"$python" -m venv --without-pip --system-site-packages env
env/bin/python -m pip install --quiet --no-index baysim-*.whl
# A mark that only the installed copy has shows which scenario is read.
sed -i 's/^name = "Bay of Saint-Brieuc"/name = "Installed bay"/' env/lib/*/site-packages/baysim/share/baysim/saint-brieuc.toml
env/bin/python -c '
import baysim
print(baysim.compare("saint-brieuc", strategies=["front"], runs=2, set={"time.years": 2, "bay.cell_m": 1000}))' >compare.txt
grep 'Installed bay' compare.txt
