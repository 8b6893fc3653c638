"""Python's values, tables and maps as the plain data of a request."""

from __future__ import annotations

import json
import math
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError

_X_NAMES = ("x", "lon", "long", "longitude", "easting")
_Y_NAMES = ("y", "lat", "latitude", "northing")
#: A table that is no longer than a scenario's lists may stand for one.
_MOST_ENTRIES = 10_000


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _is_a(value: Any, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a value has imported its module."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name, ()))


def _projection_of(array: Any) -> str:
    """As baysim, rioxarray or CF state it. A coordinate comes first, since arithmetic keeps it."""
    for coordinate in array.coords.values():
        for name in ("crs_wkt", "spatial_ref"):
            if name in coordinate.attrs:
                return str(coordinate.attrs[name])
    crs = array.attrs.get("crs") or ""
    return f"EPSG:{crs}" if isinstance(crs, numbers.Integral) else str(crs)


class Request:
    def __init__(self, rules: dict[str, Any]) -> None:
        self.parts: list[bytes] = []
        self.numbers: list[Any] = []
        self.rules = rules

    def packed(self, value: Any) -> Any:
        if value is None or isinstance(value, (bool, str)):
            return value
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if isinstance(value, numbers.Integral):
            return int(value)
        if isinstance(value, numbers.Real):
            return float(value) if math.isfinite(value) else str(float(value))
        if isinstance(value, bytes):
            self.parts.append(value)
            return {"$": "bytes", "at": len(self.parts) - 1}
        if hasattr(value, "baysim_rule"):
            self.rules[value.baysim_rule["name"]] = value
            return value.baysim_rule["name"]
        if hasattr(value, "_as_folder"):
            return self.packed(value._as_folder(self.rules))
        if isinstance(value, Mapping) and value.get("type") == "FeatureCollection":
            return self._geojson(value, "")
        if _is_a(value, "xarray", "Dataset"):
            return self.packed({"$": "netcdf", "content": bytes(value.to_netcdf())})
        if isinstance(value, Mapping):
            return {str(key): self.packed(part) for key, part in value.items()}
        return self._data(value)

    def _data(self, value: Any) -> Any:
        if _is_a(value, "geopandas", "GeoDataFrame") or _is_a(value, "geopandas", "GeoSeries"):
            projection = "" if value.crs is None else value.crs.to_wkt()
            return self._geojson(self._with_index(value).__geo_interface__, projection)
        if _is_a(value, "pandas", "DataFrame"):
            return self._table(self._with_index(value))
        if _is_a(value, "xarray", "DataArray") and value.ndim > 1:
            return self._raster(value)
        if getattr(value, "ndim", 0) > 1:
            raise InputError("a bare array has no place on the map; give an xarray.DataArray with x and y, "
                             "such as another_map.copy(data=array)")
        if hasattr(value, "ndim"):
            return self.packed(value.values.tolist() if hasattr(value, "values") else value.tolist())
        if isinstance(value, Iterable):
            return [self.packed(part) for part in value]
        if callable(value):
            raise InputError("a function needs a name: decorate it with baysim.strategy or harvest_rule")
        raise InputError(f"a value of the type {type(value).__name__} cannot be given to baysim")

    @staticmethod
    def _with_index(frame: Any) -> Any:
        """An index that has a name, such as year, is a column."""
        names = [name for name in frame.index.names if name and name not in getattr(frame, "columns", [])]
        return frame.reset_index(names) if names else frame

    def _geojson(self, collection: Any, projection: str) -> dict[str, Any]:
        text = json.dumps(collection, default=_plain)
        return {"$": "shapes", "geojson": self.packed(text.encode()), "projection": projection}

    def _table(self, frame: Any) -> dict[str, Any]:
        table = {"$": "table", "csv": self.packed(frame.to_csv(index=False).encode())}
        if len(frame) <= _MOST_ENTRIES:
            rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
            entries = [dict(zip(map(str, frame.columns), row)) for row in rows]
            table["rows"] = self.packed(json.dumps(entries, default=_plain).encode())
        return table

    def _raster(self, array: Any) -> dict[str, Any]:
        import numpy

        def dimension(names: tuple[str, ...]) -> Any:
            found = [dim for dim in array.dims if str(dim).lower() in names and dim in array.coords]
            if len(found) != 1:
                raise InputError("a map needs the dimensions x and y, or lon and lat, with coordinates. This "
                                 f"has the dimensions {list(array.dims)} and coordinates {list(array.coords)}")
            return found[0]

        x, y = dimension(_X_NAMES), dimension(_Y_NAMES)
        others = [dim for dim in array.dims if dim not in (x, y)]
        for dim in others:
            if array.sizes[dim] != 1:
                raise InputError(f"this array holds {array.sizes[dim]} maps along {dim}; pick one with .sel()")
        values = array.squeeze(others).transpose(y, x).values
        if values.dtype.kind not in "biuf":
            raise InputError(f"a map must hold numbers, and this holds {values.dtype}")
        is_missing = numpy.zeros(values.shape, bool)
        for name in ("_FillValue", "missing_value", "nodata", "nodatavals"):
            for mark in numpy.ravel(array.attrs.get(name, [])).tolist():
                is_missing |= values == mark
        # These remain among the attributes only while the values are still packed.
        values = values.astype(float) * array.attrs.get("scale_factor", 1) + array.attrs.get("add_offset", 0)
        raster = {"$": "raster", "projection": _projection_of(array), "unit": array.attrs.get("units", "")}
        for name, part in (("x", array[x]), ("y", array[y]), ("values", numpy.where(is_missing, numpy.nan, values))):
            self.numbers.append(numpy.ascontiguousarray(part, dtype=float).ravel())
            raster[name] = {"at": len(self.numbers) - 1}
        return raster
