"""Strategies and harvest rules written in Python."""

from __future__ import annotations

import array
import functools
import math
import numbers
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from . import _core
from ._errors import Error, InputError
from ._work import ask

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

#: The latest rule of each name.
defined: dict[str, Any] = {}


class Situation:
    """All that a strategy may know.

    Each map is a NumPy array of `shape`, with row 0 in the north and NaN outside the bay. It is worked out
    when first read, which must be before the strategy returns. The array is then yours to keep.
    """

    year: int  #: of the run, from 1
    native_stock: float  #: in tonnes, for the whole bay
    cell_m: float
    shape: tuple[int, int]
    cover: NDArray[float64]  #: the invader's, from 0 to 1, as far as surveys know it and dredgers can aim
    habitat: NDArray[float64]  #: its quality for the native
    port_km: NDArray[float64]  #: by sea, to the nearest port
    patch_hectares: NDArray[float64]  #: invaded, in the cell's patch
    exposure: NDArray[float64]  #: the share of the neighbouring plots that are free
    beds: NDArray[float64]  #: free habitat in and about the cell, from 0 to 1
    downstream: NDArray[float64]  #: free habitat that the cell's offspring would reach, from 0 to 1
    value_for_money: NDArray[float64]  #: the present value of clearing it, over the cost
    random: NDArray[float64]  #: from 0 to 1, drawn from the run's seed for each plan
    x: NDArray[float64]  #: of the cell's centre, in metres
    y: NDArray[float64]

    def __init__(self, worker: _core.Worker, facts: dict[str, Any]) -> None:
        self._worker: _core.Worker | None = worker
        self._maps = facts["maps"]
        self.year = facts["year"]
        self.native_stock = facts["native_stock"]
        self.cell_m = facts["cell_m"]
        self.shape = (facts["shape"][0], facts["shape"][1])

    def __getattr__(self, name: str) -> Any:
        import numpy

        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._maps:
            raise AttributeError(f"a situation has no {name}. Its maps are {', '.join(self._maps)}.")
        if self._worker is None:
            raise Error(f"this situation has passed; read its {name} before the strategy returns")
        values = numpy.empty(self.shape)
        self._worker.look(name, values.reshape(-1))
        setattr(self, name, values)
        return values

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._maps})

    def __repr__(self) -> str:
        return f"<Situation in year {self.year}, with the maps {', '.join(self._maps)}>"


class Survey(NamedTuple):
    """All that a harvest rule may know."""

    estimate: float  #: of the stock of legal size, in tonnes, with the survey's error and bias
    previous: float | None  #: what was allowed last year; None if there was no limit
    sets: str  #: "quota" for tonnes or "hours", as the key harvest.sets says


def _definer(kind: str, name: Any, help: str | None) -> Any:
    if callable(name):
        return _definer(kind, name.__name__.replace("_", "-"), help)(name)
    if not isinstance(name, str):
        raise InputError("a rule's name must be text")
    ask("name_rule", name=name)

    def define(function: Any) -> Any:
        if not callable(function):
            raise InputError(f"the rule {name} must be a function")
        first_line = (function.__doc__ or "").strip().split("\n")[0] if hasattr(function, "__name__") else ""
        # One function may serve under several names, and a method takes no attributes.
        rule: Any = function
        if hasattr(function, "baysim_rule") or not hasattr(function, "__code__") or hasattr(function, "__self__"):
            rule = functools.partial(lambda call, given: call(given), function)
        rule.baysim_rule = {"name": name, "kind": kind, "help": help or first_line}
        defined[name] = rule
        return rule

    return define


def strategy(name: str, help: str | None = None) -> Callable[[Callable[[Situation], Any]], Any]:
    """Decorate a function from a `Situation` to a 2-D array of scores, to make it a strategy.

    Dredgers go to the invaded cells with the highest scores first, and never to those with NaN. Its name, or
    the function itself, then serves wherever a built-in one's does. A later one of that name replaces it.
    Reports describe it by `help`, or by the first line of its docstring.

    >>> @baysim.strategy("near-and-dense")
    ... def near_and_dense(situation):
    ...     return situation.cover / (1 + situation.port_km)
    """
    return _definer("strategy", name, help)  # type: ignore[no-any-return]


def harvest_rule(name: str, help: str | None = None) -> Callable[[Callable[[Survey], float]], Any]:
    """Decorate a function from a `Survey` to the year's quota, to make it a harvest rule.

    It serves as a value of harvest.rule, and among `strategies`. `math.inf` is no limit. The key
    harvest.max_change still holds.

    >>> @baysim.harvest_rule("a-fifth")
    ... def a_fifth(survey):
    ...     return 0.2 * survey.estimate
    """
    return _definer("harvest", name, help)  # type: ignore[no-any-return]


def _refusal(rule: Any, returned: str, wanted: str) -> InputError:
    """With the rule's own code at the foot of its traceback."""
    error = InputError(f"{rule.baysim_rule['name']} returned {returned}, but must return {wanted}")
    code = getattr(rule, "__code__", None)
    if code is None:
        return error
    raising = compile("\n" * (code.co_firstlineno - 1) + "raise error", code.co_filename, "exec")
    try:
        exec(raising.replace(co_name=code.co_name), {"error": error})
    except InputError:
        pass
    return error


def _scores_of(rule: Any, situation: Situation) -> Any:
    import numpy

    returned = rule(situation)
    scores = numpy.asanyarray(returned)
    if scores.shape != situation.shape or scores.dtype.kind not in "biuf":
        what = f"an array of {scores.dtype} and shape {scores.shape}" if scores.ndim else f"{returned!r:.60}"
        raise _refusal(rule, what, f"an array of numbers of shape {situation.shape}")
    floats: Any = scores.astype(float, copy=False)
    return numpy.ascontiguousarray(floats.filled(math.nan) if hasattr(floats, "mask") else floats).reshape(-1)


def answer(worker: _core.Worker, rule: Any, question: dict[str, Any]) -> None:
    if question["kind"] == "strategy":
        situation = Situation(worker, question)
        try:
            scores = _scores_of(rule, situation)
        finally:
            situation._worker = None
        worker.answer(scores)
        return
    allowed = rule(Survey(question["estimate"], question["previous"], question["sets"]))
    if getattr(allowed, "ndim", None) == 0:
        allowed = allowed.item()
    if not isinstance(allowed, numbers.Real) or isinstance(allowed, bool) or not float(allowed) >= 0:
        raise _refusal(rule, f"{allowed!r:.60}", "one number, of 0 or more")
    worker.answer(array.array("d", [float(allowed)]))
