from __future__ import annotations

import pathlib
from typing import TYPE_CHECKING, Any, Mapping

from . import _core
from ._errors import InputError
from ._taking import map_of, shapes_of
from ._types import Path, Value
from ._work import ask

if TYPE_CHECKING:
    import xarray

    from ._perform import ScenarioLike


def scenarios() -> list[str]:
    """The names of the shipped scenarios."""
    return list(ask("about")["scenarios"])


def write_files(folder: Path, files: Mapping[str, bytes], force: bool) -> pathlib.Path:
    root = pathlib.Path(folder)
    if not force and root.is_dir() and any(root.iterdir()):
        raise InputError(f"{root}: this folder is not empty; choose another, or add force=True to write over it")
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)
    return root


class Folder:
    """Files in memory, of which `main` is the one that is meant, and the rules that they name."""

    def __init__(self, files: Mapping[str, bytes], main: str | None = None,
                 rules: dict[str, Any] | None = None) -> None:
        self._rules = rules or {}
        self._packed = {"$": "folder", "files": files, **({"main": main} if main else {})}

    def _as_folder(self, rules: dict[str, Any]) -> dict[str, Any]:
        for name, rule in self._rules.items():
            rules.setdefault(name, rule)
        return self._packed


class Scenario:
    """A checked scenario, with copies of its maps. It never changes, and can be pickled.

    Parameters
    ----------
    source
        A shipped scenario's name, a path, another scenario, or a result that has one.
    set
        Values by key. A key of a file takes a DataArray, a DataFrame or a GeoDataFrame too. A list such as
        events takes a list of dicts or a DataFrame, and zones and ports a GeoDataFrame. None removes a key.
    seed
        In place of the scenario's.
    """

    def __init__(self, source: ScenarioLike | Folder, *, set: Value = None, seed: int | None = None) -> None:
        self._rules: dict[str, Any] = {}
        resolved = ask("scenario", rules=self._rules, scenario=source, options={"set": set, "seed": seed})
        self._values: dict[str, Any] = resolved["values"]
        self._files: dict[str, bytes] = resolved["files"]

    def __getitem__(self, key: str) -> Any:
        """The value of a key, such as "time.years" or "ports.1.name"."""
        return self._values[key]

    @property
    def values(self) -> dict[str, Any]:
        """Every value, by key."""
        return dict(self._values)

    @property
    def toml(self) -> str:
        """Its text."""
        return self._files["scenario.toml"].decode()

    @property
    def zones(self) -> Any:
        """The cells of each zone, as a GeoDataFrame; without geopandas, as GeoJSON."""
        return shapes_of(self._at_start("zones"))

    @property
    def ports(self) -> Any:
        """The ports, at the water where their boats lie."""
        return shapes_of(self._at_start("ports"))

    def map(self, name: str = "cover") -> xarray.DataArray:
        """A map at the start, such as cover or native."""
        return map_of(self._at_start("layer", name=name), name)

    def save(self, folder: Path, force: bool = False) -> pathlib.Path:
        """Write scenario.toml and its inputs, for the shell or the viewer, and return that file's path."""
        return write_files(folder, self._files, force) / "scenario.toml"

    def _at_start(self, task: str, **fields: Any) -> Any:
        worker = _core.Worker()
        ask("open", worker, scenario=self, only_to_look=True)
        return ask(task, worker, rules=self._rules, **fields)

    def _as_folder(self, rules: dict[str, Any]) -> Folder:
        return Folder(self._files, "scenario.toml", self._rules)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self._files == other._files

    def __hash__(self) -> int:
        return hash(self._files["scenario.toml"])

    def __repr__(self) -> str:
        return (f"<Scenario {self['name']!r}: {self['model']}, {self['time.years']} years, "
                f"strategy {self['control.strategy']}, seed {self['seed']}>")
