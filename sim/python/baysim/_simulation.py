from __future__ import annotations

import random
from typing import TYPE_CHECKING, Any, Mapping, Sequence

from . import _core
from ._errors import Error, InputError
from ._perform import ScenarioLike
from ._scenario import Folder, Scenario
from ._taking import map_of, shapes_of, table_of
from ._types import Progress, Value
from ._work import ask

if TYPE_CHECKING:
    import pandas
    import xarray


class Simulation:
    """One run, to step, read, steer, copy and branch. Left alone, it ends as `run` does. It can be pickled.

    Parameters
    ----------
    scenario, set, seed, variant, mixed
        As for `run`.
    observe
        What `reset` and `step` observe: columns of `totals`, and names of `layers`.
    actions
        The keys that `step` sets, if its action is a sequence of values and not a dict.
    """

    def __init__(self, scenario: ScenarioLike, *, set: Value = None, seed: int | None = None,
                 variant: Value = None, mixed: bool = False,
                 observe: Sequence[str] = ("year", "native_stock", "invaded_share"),
                 actions: Sequence[str] = ()) -> None:
        self.observe = (observe,) if isinstance(observe, str) else tuple(observe)
        self.actions = (actions,) if isinstance(actions, str) else tuple(actions)
        self._worker = _core.Worker()
        self._rules: dict[str, Any] = {}
        self._episodes: random.Random | None = None
        self._ask("open", scenario=scenario, options={"set": set, "seed": seed, "variant": variant, "mixed": mixed})

    # Stepping and steering

    def advance(self, years: int | None = None, *, ticks: int | None = None,
                progress: Progress | None = None) -> Simulation:
        """Go on over so many turns of the year, and then so many ticks. With neither, go to the end.

        After Ctrl-C or an error in a rule, it stands at a whole tick and can go on.
        """
        self._ask("advance", progress, by={"years": years, "ticks": ticks})
        return self

    def steer(self, changes: Mapping[str, Value]) -> Simulation:
        """Change keys from the next tick on, as an event does."""
        self._ask("steer", set=changes)
        return self

    def paint(self, brush: str, *, radius_m: float, lon: Value = None, lat: Value = None,
              x: Value = None, y: Value = None) -> Simulation:
        """Paint "outbreak", "dredging" or "closure" around a point or along a path, with the next tick."""
        event = {"paint": brush, "radius_m": radius_m, "lon": lon, "lat": lat, "x": x, "y": y}
        self._ask("steer", event={key: value for key, value in event.items() if value is not None})
        return self

    def copy(self) -> Simulation:
        """Another in the same state, with the same luck to come."""
        return self.branch()

    def branch(self, changes: Mapping[str, Value] | None = None, *, seed: int | None = None) -> Simulation:
        """A copy that is steered by `changes`, and that with `seed` has other luck from here on."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, _worker=_core.Worker(), _rules=dict(self._rules))
        if self._episodes is not None:
            other._episodes = random.Random()
            other._episodes.setstate(self._episodes.getstate())
        try:
            self._worker.lend_to(other._worker)
        except RuntimeError as busy:
            raise Error(str(busy)) from None
        other._ask("branch", options={"seed": seed})
        return other.steer(changes) if changes else other

    # Reading

    @property
    def year(self) -> int:
        """The year of the next tick, from 1."""
        return int(self._ask("clock")["year"])

    @property
    def tick(self) -> int:
        """The ticks taken so far in that year."""
        return int(self._ask("clock")["tick"])

    @property
    def finished(self) -> bool:
        """Whether all its years are run."""
        return bool(self._ask("clock")["finished"])

    @property
    def state_hash(self) -> str:
        """Equal for two runs just when their states are."""
        return str(self._ask("state_hash"))

    @property
    def totals(self) -> dict[str, float]:
        """The stocks now and the flows of the year so far, by the names of the series' columns."""
        return dict(self._ask("totals")["now"])

    @property
    def npv(self) -> float:
        """The net present value of the whole years so far."""
        return float(self._ask("totals")["npv"])

    @property
    def series(self) -> pandas.DataFrame:
        """A row for each whole year so far."""
        return table_of(self._ask("series"))

    @property
    def agents(self) -> pandas.DataFrame:
        """A row for each vessel, dredger or site, with its last place and its figures."""
        return table_of(self._ask("agents"))

    @property
    def layers(self) -> list[str]:
        """The names of its maps."""
        return list(self._ask("layers"))

    def map(self, name: str = "cover") -> xarray.DataArray:
        """A map as it is now. In a copy, those of fishing and dredging start blank."""
        return map_of(self._ask("layer", name=name), name)

    @property
    def zones(self) -> Any:
        """The cells of each zone, as a GeoDataFrame; without geopandas, as GeoJSON."""
        return shapes_of(self._ask("zones"))

    @property
    def ports(self) -> Any:
        """The ports, at the water where their boats lie."""
        return shapes_of(self._ask("ports"))

    @property
    def scenario(self) -> Scenario:
        """With all that was steered as events. `run` repeats the simulation on it, unless it took a new seed."""
        return Scenario(Folder(self._ask("steered_scenario"), "scenario.toml", self._rules))

    # Gymnasium's convention

    def reset(self, *, seed: int | None = None,
              options: Mapping[str, Value] | None = None) -> tuple[dict[str, Any], dict[str, Any]]:
        """Start an episode, and return (observation, info). `options` are keys to steer at its start.

        Without a seed, the first episode has the scenario's, and each later one draws a new one from the last.
        """
        if seed is None and self._episodes is not None:
            self._ask("reset", options={"seed": self._episodes.randrange(2**31)})
        else:
            self._episodes = random.Random(self._ask("reset", options={"seed": seed})["seed"])
        if options:
            self.steer(options)
        return self._observation(self.totals), {"seed": self._ask("clock")["seed"]}

    def step(self, action: Value = None) -> tuple[dict[str, Any], float, bool, bool, dict[str, Any]]:
        """Steer by `action` and run to the year's end. Return (observation, reward, terminated, truncated, info).

        The action is None, a dict of keys, or values for the keys in `actions`. The reward is the year's net
        benefit, not discounted. The scenario's last year terminates. `info` is the year's row, with `npv`.
        """
        if self.finished:
            raise InputError("the episode is over; call reset()")
        if action is not None and not isinstance(action, Mapping):
            is_one = isinstance(action, str) or not hasattr(action, "__len__") or getattr(action, "ndim", 1) == 0
            values = [action] if is_one else list(action)
            if len(values) != len(self.actions):
                raise InputError(f"the action has {len(values)} values, and `actions` names {len(self.actions)} "
                                 "keys; give a dict, or one value for each")
            action = dict(zip(self.actions, values))
        if action:
            self.steer(action)
        is_over = self._ask("advance", False, by={"years": 1})["finished"]
        totals = self._ask("totals")
        row = totals["last_year"]
        return self._observation(totals["now"]), row["net_benefit"], is_over, False, {**row, "npv": totals["npv"]}

    def close(self) -> None:
        """Free its memory. It cannot be used afterwards."""
        self._worker = _core.Worker()

    def _observation(self, totals: dict[str, float]) -> dict[str, Any]:
        return {name: totals[name] if name in totals else self.map(name).values for name in self.observe}

    def _ask(self, task: str, progress: Progress | None = None, **fields: Any) -> Any:
        return ask(task, self._worker, progress, self._rules, **fields)

    def __copy__(self) -> Simulation:
        return self.branch()

    def __deepcopy__(self, memo: Any) -> Simulation:
        return self.branch()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_worker": self._ask("save")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _worker=_core.Worker())
        self._ask("restore", saved=Folder(state["_worker"]))

    def __repr__(self) -> str:
        clock = self._ask("clock")
        now = "finished" if clock["finished"] else "year {year} of {years}, tick {tick}".format(**clock)
        return f"<Simulation of {clock['name']!r}: {now}>"
