"""CTest sets PYTHONPATH to the built package, and BAYSIM_PROGRAM to the program that it is held to."""

import json
import os
import pathlib
import subprocess

import numpy as np
import pytest
import xarray as xr

import baysim

os.environ["MPLBACKEND"] = "Agg"
CHECKOUT = pathlib.Path(__file__).parents[2]
PROGRAM = os.environ.get("BAYSIM_PROGRAM", CHECKOUT / "build/baysim")
SMALL = {"time.years": 4, "bay.cell_m": 500, "grid.anchored": False}


def shell(*words, set=()):
    changes = [f"--set={key}={json.dumps(value)}" for key, value in dict(set).items()]
    return subprocess.run([PROGRAM, *map(str, words), *changes], capture_output=True, text=True)


def shell_summary(*words, set=()):
    return json.loads(shell(*words, "--json", set=set).stdout)


@pytest.fixture(autouse=True)
def without_earlier_rules():
    baysim._rules.defined.clear()


@pytest.fixture(scope="session")
def small():
    return baysim.Scenario("saint-brieuc", set=SMALL)


@pytest.fixture(scope="session")
def cover():
    """30 by 18 cells, no two alike, with land in the north-east and no symmetry."""
    values = np.arange(18 * 30).reshape(18, 30) / 1000
    values[:5, 21:] = np.nan
    coordinates = {"y": 6_850_000 - 200 * np.arange(18) - 100, "x": 280_000 + 200 * np.arange(30) + 100}
    return xr.DataArray(values, coordinates, ("y", "x"), attrs={"crs": "EPSG:2154"})


@pytest.fixture(scope="session")
def oblong(cover):
    changes = {"time.years": 3, "grid.anchored": False, "grid.stochastic": False}
    return baysim.init(map=cover.copy(data=cover.notnull()), survey=cover, set=changes).scenario
