import gc
import sys

import geopandas
import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio
import shapely.geometry

import baysim


@pytest.mark.parametrize("as_held", [
    lambda it: it,
    lambda it: it.T,
    lambda it: it[::-1, ::-1],
    lambda it: it.fillna(-9999).assign_attrs(_FillValue=-9999),
    lambda it: (it * 100).assign_attrs(crs=2154, units="percent"),
    lambda it: it.expand_dims(band=[1]),
])
def test_a_map_keeps_its_orientation_projection_and_no_data(oblong, cover, as_held):
    out = baysim.Scenario(oblong, set={"invader.map": as_held(cover)}).map("cover")
    np.testing.assert_allclose(out, cover, atol=1e-6)
    assert out.x.values.tolist() == cover.x.values.tolist() and out.y.values.tolist() == cover.y.values.tolist()
    assert pyproj.CRS(out.attrs["crs"]).to_epsg() == 2154


def test_a_map_of_a_result_is_its_geotiff_and_goes_back_in(oblong, cover):
    result = baysim.run(oblong)
    native = result.maps["native-0003"]
    with rasterio.MemoryFile(result.files["maps/native-0003.tif"]).open() as file:
        np.testing.assert_array_equal(native, file.read(1))
        assert file.xy(2, 7) == (native.x[7], native.y[2])
    assert native.attrs["units"] == "t/ha"
    np.testing.assert_allclose(result.maps["cover-0001"], cover, atol=1e-6)
    halved = baysim.Scenario(oblong, set={"invader.map": result.maps["cover-0001"] / 2})
    np.testing.assert_allclose(halved.map(), cover / 2, atol=1e-6)


@pytest.mark.parametrize("spoil, words", [
    (lambda it: it.values, "bare array"),
    (lambda it: it.drop_vars("x"), "with coordinates"),
    (lambda it: it.isel(x=[0, 1, 5]), "not evenly spaced"),
    (lambda it: it.expand_dims(time=2), "2 maps along time"),
    (lambda it: it.assign_attrs(crs="somewhere"), "not understood"),
    (lambda it: it.assign_coords(x=it.x + 1e5), "^invader-map.tif"),
])
def test_a_map_that_cannot_be_placed_is_refused(oblong, cover, spoil, words):
    with pytest.raises(baysim.InputError, match=words):
        baysim.run(oblong, set={"invader.map": spoil(cover)})


def test_zones_and_ports_go_in_and_come_out(oblong, capsys):
    box = shapely.geometry.box(281_000, 6_847_000, 283_000, 6_848_000)
    zones = geopandas.GeoDataFrame({"name": ['Baie "é" $1'], "use": "close", "end_year": 2, "owner": "us"},
                                   geometry=[box], crs=2154)
    ports = geopandas.GeoDataFrame({"name": ["West", "South"], "vessels": [1, 3]}, crs=2154,
                                   geometry=geopandas.points_from_xy([280_100, 284_100], [6_849_100, 6_846_500]))
    bay = baysim.Scenario(oblong, set={"zones": zones, "ports": ports})
    assert "passed over: owner" in capsys.readouterr().err
    for out in (bay, baysim.Scenario(oblong, set={"zones": bay.zones, "ports": bay.ports})):
        assert out.zones[["name", "use", "end_year"]].values.tolist() == [['Baie "é" $1', "close", 2]]
        assert out.zones.to_crs(2154).geometry[0].symmetric_difference(box).area < 0.005 * box.area
        assert out.ports[["name", "share"]].values.tolist() == [["West", 1], ["South", 3]]
        assert out.ports.to_crs(2154).distance(ports).max() < 1
    fishing = baysim.Simulation(bay).advance(1).map("fishing")
    assert fishing.sel(x=slice(281_000, 283_000), y=slice(6_848_000, 6_847_000)).sum() == 0 < fishing.sum()


def test_without_geopandas_shapes_are_geojson(oblong, monkeypatch):
    monkeypatch.setitem(sys.modules, "geopandas", None)
    assert baysim.Scenario(oblong, set={"ports": oblong.ports}).ports == oblong.ports
    assert oblong.ports["type"] == "FeatureCollection"


def test_a_frame_stands_for_a_list(small):
    events = pd.DataFrame({"year": [2, 3], "fleet.effort": [1000 / 3, None], "native.price": [None, 10]})
    bay = baysim.Scenario(small, set={"events": events})
    assert [bay["events.1.fleet.effort"], bay["events.2.native.price"]] == [1000 / 3, 10]
    assert "events.2.fleet.effort" not in bay.values


def test_observed_maps_are_given_by_year(oblong, cover):
    scores = baysim.score(oblong, observed={3: cover}, runs=2)
    assert "observed-3.tif" in repr(scores) and "/tmp" not in repr(scores) + scores.report


def test_a_dataset_is_read_as_netcdf(oblong, cover):
    dataset = cover.to_dataset(name="cover")
    bay = baysim.Scenario(oblong, set={"invader.map": dataset, "invader.map_projection": "EPSG:2154"})
    np.testing.assert_allclose(bay.map(), cover, atol=1e-6)


def test_an_array_outlives_its_simulation(oblong, cover):
    simulation = baysim.Simulation(oblong)
    values = simulation.map().values
    simulation.advance()
    del simulation
    gc.collect()
    np.testing.assert_allclose(values, cover, atol=1e-6)
