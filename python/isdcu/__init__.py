"""Find out how much more than the optimum an online scheduler can be made to pay, when machines are billed by the unit.

    def fullest(job: isdcu.Arrival) -> isdcu.Machine | None:
        return max(job.available, key=lambda machine: machine.load, default=None)

    game = isdcu.search(fullest, g=4, seconds=10)
    game.ratio, game.instance.jobs

Each function is the command of the same name, and its keyword arguments are that command's options with `_` for `-`.
An algorithm is a function like the one above, or a name from `isdcu list`.
"""

from ._commands import audit, compare, optimum, play, prove, read_log, replay, search, solve, verify
from ._core import version as _version
from ._instance import Instance
from ._results import Audit, Bracket, Comparison, Estimate, Game, Optimum, Proof, Result, Row
from .errors import CheckFailure, InputError, Interrupted, IsdcuWarning
from .policy import Arrival, Machine, Policy, serve

__version__ = _version
__all__ = [
    "Arrival",
    "Audit",
    "Bracket",
    "CheckFailure",
    "Comparison",
    "Estimate",
    "Game",
    "InputError",
    "Instance",
    "Interrupted",
    "IsdcuWarning",
    "Machine",
    "Optimum",
    "Policy",
    "Proof",
    "Result",
    "Row",
    "audit",
    "compare",
    "optimum",
    "play",
    "prove",
    "read_log",
    "replay",
    "search",
    "serve",
    "solve",
    "verify",
]
