import concurrent.futures
import html
import inspect
import io
import multiprocessing
import pickle
import re
import runpy

import pandas as pd
import pytest

import baysim
from conftest import CHECKOUT, SMALL, shell, shell_summary


def test_every_command_is_a_function_with_all_its_options():
    commands = re.findall(r"^  ([a-z-]+) +[A-Z]", shell("--help").stdout, re.M)
    assert len(commands) > 20
    for command in commands:
        options = set(re.findall(r"^  --([a-z-]+)", shell(command, "--help").stdout, re.M)) - {"json", "help"}
        parameters = inspect.signature(getattr(baysim, command)).parameters
        assert options <= {name.rstrip("_").replace("_", "-") for name in parameters}
        assert command in baysim.__all__


@pytest.mark.parametrize("name", baysim.scenarios())
def test_each_shipped_scenario_runs_as_in_the_shell(name):
    expected = shell_summary("run", name, "--seed", 31, set={"time.years": 3})
    assert baysim.run(name, set={"time.years": 3}, seed=31).summary == expected
    bay = baysim.Scenario(name, set={"time.years": 3}, seed=31)
    assert baysim.Simulation(bay).advance().state_hash == expected["state_hash"]


@pytest.mark.parametrize("command, options, words", [
    ("lumped", {}, []),
    ("compare", {"strategies": ["front", "random"], "budget": 2e5, "runs": 2, "chance_only": True},
     ["--strategies=front,random", "--budget=200000", "--runs=2", "--chance-only"]),
    ("sweep", {"vary": {"fleet.effort": [5000, 7000]}, "lumped": True, "runs": 1},
     ["--vary=fleet.effort=5000,7000", "--lumped", "--runs=1"]),
    ("sensitivity", {"vary": {"native.price": (1500, 2500)}, "lumped": True},
     ["--vary=native.price=1500:2500", "--lumped"]),
    ("priority", {"patches": 3}, ["--patches=3"]),
])
def test_options_mean_what_they_do_in_the_shell(command, options, words):
    result = getattr(baysim, command)("saint-brieuc", set=SMALL, **options)
    assert result.summary == shell_summary(command, "saint-brieuc", *words, set=SMALL)
    assert result.plot().axes


def test_a_saved_result_is_the_folder_that_the_shell_writes(tmp_path):
    result = pickle.loads(pickle.dumps(baysim.run("saint-brieuc", set=SMALL)))
    printed = shell("run", "saint-brieuc", "--out", tmp_path / "shell", set=SMALL).stdout
    result.save(tmp_path / "python")
    files = {folder.name: {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.*")
                           if file.name != "manifest.baysim"}
             for folder in tmp_path.iterdir()}
    assert files["python"].keys() == files["shell"].keys()
    assert [name for name in files["shell"] if files["python"][name] != files["shell"][name]] == []
    written = pd.read_csv(io.BytesIO(result.files["series.csv"]), float_precision="round_trip")
    pd.testing.assert_frame_equal(result.series, written, check_dtype=False, check_exact=True)
    assert repr(result) == printed.rstrip()
    assert html.escape(result.report) in result._repr_html_()
    with pytest.raises(baysim.InputError, match="not empty"):
        result.save(tmp_path / "python")


def test_a_table_in_memory_is_fitted_as_its_file_is():
    table = pd.read_csv(CHECKOUT / "configs/data/saint-brieuc-scallops.csv", comment="#")
    fitted = baysim.fit(table.set_index(table.columns[0]), method="equilibrium")
    of_file = baysim.fit("saint-brieuc-scallops", method="equilibrium")
    assert {**fitted.summary, "scenario": ""} == {**of_file.summary, "scenario": ""}
    assert fitted.scenario["native.growth"] == of_file.scenario["native.growth"] != 0.649


def test_a_recording_is_drawn_from_memory(oblong):
    film = baysim.render(baysim.run(oblong, record=True), format="gif", frames_per_year=1, width=400)
    assert film.files["animation.gif"].startswith(b"GIF")


def test_a_failed_check_is_a_result(small):
    assert baysim.check(small, runs=1, real_runs=1, perturb={"fleet.catchability": 1e-4}).failed


@pytest.mark.parametrize("options, words", [
    ({"set": {"time.yeers": 3}}, ["--set=time.yeers=3"]),
    ({"set": {"fleet.effort": float("nan")}}, ["--set=fleet.effort=nan"]),
    ({"set": {"harvest.rule": "mine"}}, ["--set=harvest.rule=mine"]),
    ({"seed": -1}, ["--seed=-1"]),
    ({"sead": 1}, ["--sead=1"]),
    ({"threads": 0}, ["--threads=0"]),
    ({"variant": "frnt"}, ["--variant=frnt"]),
])
def test_bad_input_raises_the_message_of_the_shell(options, words):
    with pytest.raises(baysim.InputError) as error:
        baysim.run("saint-brieuc", **options)
    assert shell("run", "saint-brieuc", *words).stderr == f"baysim: {error.value}\n"


@pytest.mark.parametrize("options", [
    {"mixed": "no"}, {"seed": {"a": 1}}, {"seed": object()}, {"set": 3}, {"variant": len}, {"variant": "\ud800"},
    {"set": {"name": "a\0b"}}, {"set": {"zones": [{"name": None}]}}, {"set": {"name": {"$": "raster"}}},
])
def test_what_the_shell_cannot_spell_is_refused(small, options):
    with pytest.raises(baysim.InputError):
        baysim.run(small, **options)


def run_shard(scenario, number):
    return baysim.ensemble(scenario, runs=3, shard=(number, 2))


@pytest.mark.parametrize("pool", ["threads", "fork", "spawn"])
def test_shards_from_other_threads_and_processes_merge_into_the_whole(oblong, pool):
    whole = baysim.ensemble(oblong, runs=3)
    with (concurrent.futures.ThreadPoolExecutor(2) if pool == "threads" else
          concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context(pool))) as workers:
        merged = baysim.merge(list(workers.map(run_shard, [oblong] * 2, [1, 2])))
    assert merged.summary == whole.summary
    assert merged.runs.state_hash.tolist() == whole.runs.state_hash.tolist()


def test_the_tutorial_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = tmp_path / "tutorial.py"
    script.write_text("\n".join(re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(), re.S)))
    made = runpy.run_path(str(script))
    assert set(made["choice"].ranking.strategy) == {"dense-and-near", "densest-first", "front", "none"}
    assert made["result"].summary["strategy"] == made["best"]
    assert len(made["whole"].runs) == 4
    assert list(tmp_path.iterdir()) == [script]
