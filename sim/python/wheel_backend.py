"""Builds the wheel for pip (PEP 517) with CMake and the standard library alone.

CMake reads CXX, CXXFLAGS and CMAKE_CXX_COMPILER_LAUNCHER from the environment, and CMAKE_ARGS adds to its
options. BAYSIM_BUILD names a build folder that already holds the package, which is then only packed.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(baysim VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0]
METADATA = f"""Metadata-Version: 2.1
Name: baysim
Version: {VERSION}
Summary: Simulator of a bay where an invader displaces a fished native species
License: MIT
Requires-Python: >=3.10
Requires-Dist: numpy
Requires-Dist: pandas
Requires-Dist: xarray
Provides-Extra: all
Requires-Dist: geopandas; extra == "all"
Requires-Dist: matplotlib; extra == "all"
"""


def _compile(build: Path) -> None:
    options = ["-GNinja", "-DBAYSIM_PYTHON=ON", "-DBAYSIM_UNITY=ON", "-DBAYSIM_VIEWER=OFF", "-DBAYSIM_TESTS=OFF",
               "-DBAYSIM_MPI=OFF", f"-DPython_EXECUTABLE={sys.executable}"]
    options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    try:
        subprocess.run(["cmake", "-S", str(SOURCE), "-B", str(build), *options], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"{error}\nbaysim needs CMake and some libraries. In a checkout on Debian, "
                         "./quickstart tools installs them.") from None
    subprocess.run(["cmake", "--build", str(build), "--parallel", jobs, "--target", "baysim-python"], check=True)


def _pack(build: Path, folder: str) -> str:
    module = build / "python/baysim" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"
    if not module.exists():
        raise SystemExit(f"There is no {module}. Run ./quickstart bindings, or leave BAYSIM_BUILD unset.")
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    about = f"baysim-{VERSION}.dist-info"
    files = {str(file.relative_to(build / "python")): file.read_bytes()
             for file in sorted(module.parent.rglob("*")) if file.is_file() and file.suffix != ".pyc"}
    files[f"{about}/LICENSE"] = (SOURCE / "LICENSE").read_bytes()
    files[f"{about}/METADATA"] = METADATA.encode()
    files[f"{about}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: baysim\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = ""
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        record += f"{name},sha256={digest},{len(content)}\n"
    files[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()

    wheel = f"baysim-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(folder) / wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None) -> str:
    if os.environ.get("BAYSIM_BUILD"):
        return _pack(Path(os.environ["BAYSIM_BUILD"]), wheel_directory)
    with tempfile.TemporaryDirectory(prefix="build-", dir=SOURCE if os.access(SOURCE, os.W_OK) else None) as build:
        _compile(Path(build))
        return _pack(Path(build), wheel_directory)


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Any = None) -> str:
    """So that pip finds a missing dependency before the minutes of compiling."""
    about = Path(metadata_directory) / f"baysim-{VERSION}.dist-info"
    about.mkdir()
    (about / "METADATA").write_text(METADATA)
    return about.name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    name = f"baysim-{VERSION}"
    with tarfile.open(Path(sdist_directory) / f"{name}.tar.gz", "w:gz") as archive:
        for part in ("CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "agents", "configs", "sim", "world"):
            archive.add(SOURCE / part, f"{name}/{part}")
        with tempfile.TemporaryDirectory() as scratch:
            archive.add(Path(scratch, prepare_metadata_for_build_wheel(scratch), "METADATA"), f"{name}/PKG-INFO")
    return f"{name}.tar.gz"
