import copy
import os
import pickle
import signal
import threading
import time

import numpy as np
import pytest

import baysim


def test_copies_go_on_as_the_original_and_apart_from_it(small):
    original = baysim.Simulation(small).advance(1, ticks=20).steer({"fleet.effort": 6000}).advance(ticks=3)
    copies = [original.copy(), copy.deepcopy(original), pickle.loads(pickle.dumps(original))]
    branches = [original.branch({"control.strategy": "front"}), original.branch(seed=9)]
    assert {each.state_hash for each in copies + branches} == {original.state_hash}
    original.advance()
    assert (copies[0].year, copies[0].tick, original.finished) == (2, 23, True)
    assert {each.advance().state_hash for each in copies} == {original.state_hash}
    assert len({each.advance().state_hash for each in [original, *branches]}) == 3


def test_what_was_steered_runs_again_as_events(small):
    simulation = baysim.Simulation(small).advance(2).steer({"fleet.effort": 1000})
    simulation.paint("outbreak", lon=-2.6, lat=48.65, radius_m=2000).advance()
    assert simulation.series.fishing_effort.round().tolist() == [7500, 7500, 1000, 1000]
    again = baysim.run(simulation.scenario).summary
    assert (again["state_hash"], again["npv"]) == (simulation.state_hash, simulation.npv)
    assert (simulation.agents.role == "harvester").sum() == 250


@pytest.mark.parametrize("misuse, words", [
    (lambda it: it.steer({"bay.cell_m": 100}), "cannot change during a run"),
    (lambda it: it.steer({"fleet.effort": -1}), "fleet.effort is -1"),
    (lambda it: it.paint("outbreak", lon=10, lat=10, radius_m=5), "outside the bay"),
    (lambda it: it.advance(-1), "whole number"),
    (lambda it: it.map("covr"), 'Did you mean "cover"'),
    (lambda it: it.step([1, 2]), "has 2 values"),
])
def test_misuse_is_refused_and_changes_nothing(small, misuse, words):
    simulation = baysim.Simulation(small)
    with pytest.raises(baysim.InputError, match=words):
        misuse(simulation)
    assert simulation.advance().state_hash == baysim.run(small).summary["state_hash"]


def test_episodes_follow_gymnasium(small):
    env = baysim.Simulation(small, actions=["fleet.effort"], observe=["year", "cover"])
    observation, info = env.reset(seed=5)
    assert (observation["year"], observation["cover"].ndim, info) == (1, 2, {"seed": 5})
    steps = [env.step() for _ in range(4)]
    assert [(step[2], step[3]) for step in steps] == [(False, False)] * 3 + [(True, False)]
    assert [step[1] for step in steps] == baysim.run(small, seed=5).series.net_benefit.tolist()
    with pytest.raises(baysim.InputError, match="reset"):
        env.step()
    later = env.reset()[1]
    assert env.step(np.array([1000.0]))[4]["fishing_effort"] == pytest.approx(1000)
    env.reset(seed=5)
    assert env.step()[1] == steps[0][1]
    assert env.reset()[1] == later != info


def test_a_simulation_goes_on_after_its_rule_breaks(small):
    baysim.strategy("mine")(lambda situation: situation.cover if situation.year < 3 else simulation.totals)
    simulation = baysim.Simulation(small, set={"control.strategy": "mine"})
    with pytest.raises(baysim.Error, match="busy"):
        simulation.advance()
    baysim.strategy("mine")(lambda situation: situation.cover)
    assert simulation.advance().state_hash == baysim.run(small).summary["state_hash"]


@pytest.mark.parametrize("work", [
    lambda bay, **options: baysim.run(bay, set={"time.years": 2000}, **options),
    lambda bay, **options: baysim.ensemble(bay, runs=300, **options),
])
def test_ctrl_c_from_another_thread_stops_the_work(small, work):
    begun = threading.Event()
    shares = []

    def note(label, done, total):
        shares.append(done / total)
        begun.set()

    threading.Thread(target=lambda: begun.wait() and os.kill(os.getpid(), signal.SIGINT), daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        work(small, progress=note)
    assert 0 < shares[-1] < 0.9
    # Python still has its own handler.
    with pytest.raises(KeyboardInterrupt):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(5)


def test_a_bar_is_drawn_and_wiped(small, capsys):
    slow = baysim.strategy("slow")(lambda situation: time.sleep(0.1) or situation.cover)
    baysim.run(small, variant=slow, progress=True)
    drawn = capsys.readouterr().err
    assert "Running [#" in drawn and drawn.endswith(" \r")
