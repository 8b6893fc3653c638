"""The plain data of a reply as tables, maps and shapes. Their packages are imported when first needed."""

from __future__ import annotations

import io
import json
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas
    import xarray

_COUNTS = ("year", "calendar_year", "seed", "run", "rank")


def array_of(part: bytearray) -> Any:
    import numpy

    return numpy.frombuffer(part, dtype=float).copy()


def table_of(columns: list[dict[str, Any]]) -> pandas.DataFrame:
    import pandas

    data = {}
    for column in columns:
        values = column["texts"] if "texts" in column else array_of(column["numbers"])
        is_count = "numbers" in column and column["name"] in _COUNTS and (values == values.round()).all()
        data[column["name"]] = values.astype("int64") if is_count else values
    frame = pandas.DataFrame(data)
    frame.attrs["units"] = {column["name"]: column["unit"] for column in columns if column["unit"]}
    return frame


def table_of_csv(content: bytes) -> pandas.DataFrame:
    """A name such as 007 stays text."""
    import pandas

    frame = pandas.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False)
    for name in frame.columns:
        if frame[name].str.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e[-+]\d+)?").all():
            frame[name] = frame[name].map(json.loads)
    return frame


def map_of(raster: dict[str, Any], name: str) -> xarray.DataArray:
    import xarray

    x, y = array_of(raster["x"]), array_of(raster["y"])
    coordinates: dict[str, Any] = {
        axis: (axis, values, {"units": "m", "standard_name": f"projection_{axis}_coordinate", "long_name": label})
        for axis, values, label in (("y", y, "north"), ("x", x, "east"))}
    attributes = {"long_name": raster["label"], "units": raster["unit"]}
    if raster["projection"]:
        # Where rioxarray and CF look for it.
        coordinates["spatial_ref"] = ((), 0, {"crs_wkt": raster["projection"]})
        attributes.update(crs=raster["projection"], grid_mapping="spatial_ref")
    values = array_of(raster["values"]).astype("float32").reshape(len(y), len(x))
    return xarray.DataArray(values, coordinates, ("y", "x"), name, attributes)


def shapes_of(geojson: bytes) -> Any:
    """A GeoDataFrame, or without geopandas the GeoJSON as a dict."""
    collection = json.loads(geojson)
    try:
        import geopandas
    except ImportError:
        return collection
    if not collection["features"]:
        return geopandas.GeoDataFrame({"name": []}, geometry=[], crs=4326)
    frame = geopandas.GeoDataFrame.from_features(collection["features"])
    # On a bay without a projection, they are in its metres.
    return frame.set_crs(4326) if abs(frame.total_bounds).max() <= 360 else frame
