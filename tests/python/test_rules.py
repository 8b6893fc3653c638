import math
import pickle
import threading
import traceback

import numpy as np
import pytest

import baysim
from conftest import SMALL, shell


@pytest.mark.parametrize("twin, scores", [
    ("densest-first", lambda situation: situation.cover),
    ("nearest-port", lambda situation: -situation.port_km),
    ("protect-beds", lambda situation: np.asfortranarray(situation.beds)),
])
def test_a_strategy_has_the_very_runs_of_its_built_in_twin(small, twin, scores):
    threads = set()

    @baysim.strategy("mine")
    def mine(situation):
        """My own words."""
        threads.add(threading.get_ident())
        return scores(situation)

    result = baysim.compare(small, strategies=["mine", twin], budget=200_000, runs=3, chance_only=True)
    hashes = result.runs.groupby("strategy").state_hash.agg(list)
    assert hashes["mine"] == hashes[twin] != hashes["none"]
    assert threads == {threading.get_ident()}
    assert "My own words." in result.report


def test_a_harvest_rule_has_the_very_runs_of_its_built_in_twin(small):
    baysim.harvest_rule("a-fifth")(lambda survey: 0.2 * survey.estimate)
    twin = {"name": "twin", "harvest.rule": "share", "harvest.share": 0.2}
    result = baysim.compare(small, strategies=["a-fifth", "twin", "densest-first"], runs=2, set={"variants": [twin]})
    hashes = result.runs.groupby("strategy").state_hash.agg(list)
    assert hashes["a-fifth"] == hashes["twin"] != hashes["densest-first"]


def test_a_harvest_rule_knows_what_it_allowed_before(small):
    rising = baysim.harvest_rule("rising")(lambda survey: (survey.previous or 0) + 100)
    assert baysim.run(small, set={"harvest.rule": rising}).series.native_catch.round().tolist() == [100, 200, 300, 400]


def test_nan_is_never_dredged_and_the_maps_lie_as_the_bay_does(oblong, cover):
    @baysim.strategy("south-west")
    def south_west(situation):
        assert situation.shape == cover.shape and (np.isnan(situation.cover) == cover.isnull()).all()
        assert (situation.x[7, 3], situation.y[7, 3]) == (cover.x[3], cover.y[7])
        return np.where((situation.x < 282_000) & (situation.y < 6_848_000), situation.random, math.nan)

    dredging = baysim.Simulation(oblong, variant=south_west).advance(1).map("dredging")
    assert dredging[10:, :10].sum() == dredging.sum() > 0


def test_the_maps_of_a_run_are_made_without_its_rules(small):
    luck = np.random.default_rng()
    whim = baysim.strategy("whim")(lambda it: it.value_for_money * luck.random(it.shape))
    guess = baysim.harvest_rule("guess")(lambda survey: survey.estimate / 4)
    saved = pickle.dumps(baysim.run(small, set={"control.strategy": whim, "harvest.rule": guess}))
    baysim._rules.defined.clear()
    assert pickle.loads(saved).maps["dredging-0004"].sum() > 0


def test_an_error_in_a_rule_comes_out_as_it_is_with_its_traceback(small):
    @baysim.strategy("broken")
    def broken(situation):
        return 1 / 0

    with pytest.raises(ZeroDivisionError) as error:
        baysim.compare(small, strategies=["broken"], runs=4)
    assert traceback.extract_tb(error.tb)[-1].line == "return 1 / 0"


@pytest.mark.parametrize("define, returned", [
    (baysim.strategy, None), (baysim.strategy, np.zeros((3, 2))), (baysim.strategy, "high"),
    (baysim.harvest_rule, -1), (baysim.harvest_rule, math.nan), (baysim.harvest_rule, [1, 2]),
])
def test_a_wrong_answer_is_refused_at_the_rule(small, define, returned):
    @define("wrong")
    def wrong(given):
        return returned

    with pytest.raises(baysim.InputError, match="wrong returned .*, but must return") as error:
        baysim.run(small, variant="wrong")
    foot = traceback.extract_tb(error.tb)[-1]
    assert (foot.filename, foot.name) == (__file__, "wrong")


def test_a_situation_that_is_kept_holds_only_what_was_read(small):
    kept = []
    baysim.run(small, variant=baysim.strategy("keeping")(lambda it: kept.append(it) or it.cover))
    assert np.nanmax(kept[0].cover) > 0
    with pytest.raises(baysim.Error, match="has passed"):
        kept[0].beds


@pytest.mark.parametrize("name", ["front", "share", "fish-less", "a,b", "../up", ""])
def test_a_name_that_is_taken_or_odd_is_refused(name):
    with pytest.raises(baysim.InputError):
        baysim.strategy(name)


def test_a_search_leaves_out_a_strategy_that_is_not_named():
    baysim.strategy("broken")(lambda situation: 1 / 0)
    found = baysim.optimize("saint-brieuc", free={"fleet.effort": (4000, 8000)}, evaluations=2, runs=1, fresh_runs=2,
                            chance_only=True, set={**SMALL, "time.years": 2, "bay.cell_m": 1000})
    assert "broken" not in found.report and "front" in found.report
    assert shell("--version").stdout.split()[1] == baysim.__version__
