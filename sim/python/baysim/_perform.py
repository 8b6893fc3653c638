from __future__ import annotations

import os
from typing import Any, Union

from ._result import Result
from ._scenario import Folder, Scenario
from ._types import Path, Progress, Value
from ._work import ask

ScenarioLike = Union[Path, Scenario, Result]


def _as_operand(command: str, given: Any) -> Any:
    """merge and render take what a result holds, and the rest its scenario."""
    if not isinstance(given, Result) or command not in ("merge", "render"):
        return given
    files = given._found["files"]
    return Folder(files, "recording.baysim" if "recording.baysim" in files else None)


def perform(command: str, operand: Any, /, progress: Progress | None = None, **options: Value) -> Result:
    is_several = command == "merge" and not isinstance(operand, (str, os.PathLike, Result))
    operands = [] if operand is None else list(operand) if is_several else [operand]
    return Result(command, ask(
        "command", progress=progress, command=command,
        operands=[_as_operand(command, given) for given in operands],
        options={name.rstrip("_").replace("_", "-"): value for name, value in options.items()}))
