from __future__ import annotations

import functools
import html
import json
import pathlib
import sys
import tempfile
from typing import TYPE_CHECKING, Any, Callable, Iterator, Mapping

from ._errors import Error, InputError
from ._scenario import Folder, Scenario, write_files
from ._taking import map_of, shapes_of, table_of, table_of_csv
from ._types import Path
from ._work import ask

if TYPE_CHECKING:
    import pandas
    import xarray


class _Named(Mapping[str, Any]):
    """Things by name, each made when first read."""

    def __init__(self, what: str, makers: dict[str, Callable[[], Any]]) -> None:
        self._what = what
        self._makers = {name: functools.cache(make) for name, make in makers.items()}

    def __getitem__(self, name: str) -> Any:
        if name not in self._makers:
            raise KeyError(f"there is no {name} among the {self!r}")
        return self._makers[name]()

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)

    def __repr__(self) -> str:
        return f"{self._what}: {', '.join(self) or 'none'}"


class Result:
    """What a command found: all that `--out` would write, held in memory. It can be pickled.

    A table is also an attribute, as in `result.series` or `result.ranking`.

    A single run is made without its maps, which would cost half as much again. The first use of `maps`,
    `files`, `report`, `show` or `save` makes it again with them. Your own rules are not called for that.
    """

    def __init__(self, command: str, found: dict[str, Any]) -> None:
        self.command = command
        #: The dict that --json prints.
        self.summary: dict[str, Any] = json.loads(found["files"]["summary.json"])
        #: Whether a check failed, for which the shell exits 1.
        self.failed: bool = found["failed"]
        self._found = found

    @functools.cached_property
    def tables(self) -> Mapping[str, pandas.DataFrame]:
        """DataFrames by the names of their CSV files. Their units are in `attrs["units"]`."""
        texts = self._ending(".csv", self._found["files"])
        return _Named("tables", {
            **{name: functools.partial(table_of_csv, content) for name, content in texts.items()},
            **{name: functools.partial(table_of, columns) for name, columns in self._found["tables"].items()}})

    @functools.cached_property
    def maps(self) -> Mapping[str, xarray.DataArray]:
        """DataArrays by the names of their GeoTIFFs, such as "cover-0001" or "probability"."""
        def read(name: str, content: bytes) -> xarray.DataArray:
            return map_of(ask("read_map", name=name, content=content), name)

        tiffs = self._ending(".tif", self.files)
        return _Named("maps", {name: functools.partial(read, name, tiff) for name, tiff in tiffs.items()})

    @functools.cached_property
    def shapes(self) -> Mapping[str, Any]:
        """GeoDataFrames, such as "patches" or "next-season"; without geopandas, GeoJSON."""
        texts = self._ending(".geojson", self._found["files"])
        return _Named("shapes", {name: functools.partial(shapes_of, text) for name, text in texts.items()})

    @property
    def charts(self) -> list[str]:
        """The names of the charts, for `plot`."""
        return list(self._found["charts"])

    @property
    def scenario(self) -> Scenario:
        """The scenario that the command wrote: the plan, the best or the fitted one, if there is one."""
        return Scenario(self)

    @property
    def files(self) -> Mapping[str, bytes]:
        """Every file, by its path."""
        if self._found["answers"] is not None:
            whole = ask("command", command="run", operands=[self], options={},
                        answers=self._found["answers"], named=self._found["named"])
            if json.loads(whole["files"]["summary.json"])["state_hash"] != self.summary["state_hash"]:
                raise Error("this run cannot be made again for its maps: baysim or a large input has changed")
            maps = {name: content for name, content in whole["files"].items()
                    if name.startswith("maps/") or name == "report.html"}
            self._found = {**self._found, "files": {**self._found["files"], **maps}, "answers": None}
        return dict(self._found["files"])

    @property
    def report(self) -> str:
        """The report, as one page of HTML."""
        return self.files["report.html"].decode()

    def save(self, folder: Path, force: bool = False) -> pathlib.Path:
        """Write every file, as `--out` does."""
        return write_files(folder, self.files, force)

    def show(self) -> None:
        """Show the report: in the notebook, or else in a browser."""
        if "ipykernel" in sys.modules:
            from IPython.display import display

            self.files
            display(self)
            return
        import webbrowser

        with tempfile.NamedTemporaryFile(prefix="baysim-", suffix=".html", delete=False) as page:
            page.write(self.files["report.html"])
        if not webbrowser.open(pathlib.Path(page.name).as_uri()):
            print(f"The report is {page.name}")

    def plot(self, *names: str, ax: Any = None) -> Any:
        """Draw charts or maps by name with matplotlib, and return the figure.

        By default it draws the first four charts, or maps if there are none. One may be drawn into `ax`.
        """
        from ._plots import figure_of

        names = names or tuple(self.charts or self.maps)[:1 if ax else 4]
        if not names:
            raise InputError(f"the result of {self.command} has no chart and no map")
        for name in names:
            if name not in self.charts and name not in self.maps:
                raise InputError(f"there is no chart or map {name!r}; give {', '.join([*self.charts, *self.maps])}")
        return figure_of([self._found["charts"].get(name) or self.maps[name] for name in names], ax)

    @staticmethod
    def _ending(ending: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
        return {name.removeprefix("maps/").removesuffix(ending): content for name, content in files.items()
                if name.endswith(ending) and "/" not in name.removeprefix("maps/")}

    def _as_folder(self, rules: dict[str, Any]) -> Folder:
        for name in ("plan.toml", "best.toml", "fitted.toml", "scenario.toml"):
            if name in self._found["files"]:
                return Folder(self._found["files"], name)
        raise InputError(f"the result of {self.command} holds no scenario")

    def __getattr__(self, name: str) -> pandas.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        for table in (name, name.replace("_", "-")):
            if table in self.tables:
                return self.tables[table]
        raise AttributeError(f"the result of {self.command} has no {name}. It has the {self.tables!r}")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *(name.replace("-", "_") for name in self.tables)})

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self.command, self._found)

    def __repr__(self) -> str:
        return str(self._found["text"]).rstrip()

    def _repr_html_(self) -> str:
        # In a frame, so that its style and the notebook's leave each other alone.
        page = html.escape(self._found["files"]["report.html"].decode())
        return (f'<iframe srcdoc="{page}" title="{html.escape(self._found["title"])}" '
                'style="width: 100%; height: 640px; border: 1px solid #ddd; background: white"></iframe>')
