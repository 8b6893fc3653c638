"""baysim simulates a bay where an invader displaces a fished native species.

Every command is a function that returns a `Result`. Its options are keywords, with _ for -.
Wherever the shell takes a file, a function also takes a DataFrame, a GeoDataFrame or a DataArray.

>>> import baysim
>>> result = baysim.run("saint-brieuc", set={"time.years": 9}, seed=31)
>>> result.summary["years"], len(result.series)
(9, 9)

`Simulation` steps and steers a run. `strategy` and `harvest_rule` add rules of your own.
"""

from . import _commands
from ._commands import *  # noqa: F401, F403
from ._errors import Error, InputError
from ._result import Result
from ._rules import Situation, Survey, harvest_rule, strategy
from ._scenario import Scenario, scenarios
from ._simulation import Simulation
from ._work import ask as _ask

__version__: str = _ask("about")["version"]

__all__ = [
    "Error", "InputError", "Result", "Scenario", "Simulation", "Situation", "Survey",
    "harvest_rule", "scenarios", "strategy",
]
__all__ += _commands.__all__
