"""Has the library do a task, and meanwhile draws its progress and answers for the user's rules."""

from __future__ import annotations

import json
import sys
import time
from typing import Any

from . import _core
from ._errors import Error, InputError
from ._giving import Request
from ._types import Progress


class _Bar:
    """Drawn once the work has taken a moment, and wiped at its end."""

    def __init__(self, wanted: Progress | None) -> None:
        in_notebook = "ipykernel" in sys.modules
        # A notebook paints standard error red.
        self._stream = sys.stdout if in_notebook else sys.stderr
        is_watched = in_notebook or (self._stream is not None and self._stream.isatty())
        self._wanted = is_watched if wanted is None else wanted
        self._next = time.monotonic() + 0.2
        self._width = 0

    def show(self, label: str, done: int, total: int) -> None:
        if callable(self._wanted):
            self._wanted(label, done, total)
        elif self._wanted and time.monotonic() >= self._next:
            self._next = time.monotonic() + 0.1
            self._draw(f"{label} [{'#' * (30 * done // total):.<30}] {done / total:4.0%}")

    def wipe(self) -> None:
        if self._width > 0:
            self._draw("")
            print(end="\r", file=self._stream, flush=True)

    def _draw(self, line: str) -> None:
        print(f"\r{line:{self._width}}", end="", file=self._stream, flush=True)
        self._width = len(line)


def _unpacked(text: str, parts: list[bytes], numbers: list[bytearray]) -> Any:
    stores: dict[str, Any] = {"bytes": parts, "numbers": numbers}
    return json.loads(text, object_hook=lambda it: stores[it["$"]][it["at"]] if "$" in it else it)


def ask(task: str, worker: _core.Worker | None = None, progress: Progress | None = None,
        rules: dict[str, Any] | None = None, **fields: Any) -> Any:
    """The value of a task of sim/bridge/tasks.cpp. `rules` gains those that the fields bring."""
    from ._rules import answer, defined

    request = Request({} if rules is None else rules)
    packed = request.packed(fields)
    known = {**defined, **request.rules}
    packed.update(task=task, rules=packed.get("named") or [rule.baysim_rule for rule in known.values()])
    worker = worker or _core.Worker()
    bar = _Bar(progress)
    is_started = True
    try:
        try:
            worker.start(json.dumps(packed), request.parts, request.numbers)
        except RuntimeError as busy:
            is_started = False
            raise Error(str(busy)) from None
        while True:
            # Ctrl-C is raised between two waits.
            news = _unpacked(*worker.wait(0.05))
            for line in news["told"] if task != "restore" else []:
                print(line, file=sys.stderr)
            if news["progress"]:
                bar.show(**news["progress"])
            if news["state"] == "asks":
                answer(worker, known[news["question"]["name"]], news["question"])
            elif news["state"] == "failed":
                raise (InputError if news["is_input"] else Error)(news["message"])
            elif news["state"] == "done":
                return news["value"]
    finally:
        if is_started:
            worker.stop()
        bar.wipe()
