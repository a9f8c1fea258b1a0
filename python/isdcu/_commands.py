"""One function for each command. docs/commands.md describes their options, and docs/python.md what Python adds."""

from __future__ import annotations

import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from . import _options as groups
from ._instance import Instance
from ._options import Path, Ratio, Setting
from ._results import Audit, Comparison, Game, Optimum, Proof, Result
from ._running import new_call, run
from .errors import CheckFailure
from .policy import Policy

if TYPE_CHECKING:
    from typing_extensions import Unpack

Algorithm = str | Policy
"""A name from `isdcu list`, "exec:COMMAND", or a function from an Arrival to a Machine or None."""

R = TypeVar("R", bound=Result)

_CERTIFICATE = "certificate:"


def _text(name: str) -> str:
    return name.encode(errors="backslashreplace").decode()


def _name_of(function: Callable[..., object]) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


class _Command:
    """The options and the players of one call."""

    def __init__(self, function: Callable[..., object], group: Any, arguments: Mapping[str, Any]) -> None:
        """`arguments` are the function's `locals()`. Those that can only be given by keyword are options."""
        parameters = inspect.signature(function).parameters
        own = [name for name, parameter in parameters.items() if parameter.kind is parameter.KEYWORD_ONLY]
        groups.require_known(function.__name__, arguments["options"], group, *own)
        self.options: dict[str, Any] = {**arguments["options"], **{name: arguments[name] for name in own}}
        self._name = "opt" if function is optimum else function.__name__
        self._policies: dict[str, _core.Policy] = {}

    def player(self, algorithm: Algorithm) -> str | _core.Policy:
        if isinstance(algorithm, str):
            return _text(algorithm)
        if not callable(algorithm):
            raise TypeError(f"an algorithm is a name or a function, not {type(algorithm).__name__}")
        name = stem = "python:" + _text(_name_of(algorithm))
        number = 1
        while name in self._policies:
            name = f"{stem}#{(number := number + 1)}"
        self._policies[name] = _core.Policy(name, algorithm, bool(self.options.get("tosses_coins")))
        return self._policies[name]

    def file(self, source: Instance | Game | Proof | Path, option: str = "input") -> _core.TextFile | None:
        """The contents of a result. A path becomes an option instead, which the library reads."""
        self.options[option] = None
        if isinstance(source, Instance):
            return source._title, source._jobs.json()
        if isinstance(source, Game):
            return "the game", source._json
        if isinstance(source, Proof):
            return source._file()
        groups.path_bytes("the input", source)
        self.options[option] = source
        return None

    def jobs(self, source: Instance | Game | Path) -> Callable[[_core.Call], Instance]:
        if not isinstance(source, Instance | Game):
            file = self.file(source)
            return lambda call: Instance._of(call.read_jobs(file), _text(os.path.basename(os.fsdecode(source))))
        for name in groups.LogOptions.__annotations__:
            if self.options.get(name) is not None:
                raise TypeError(f"{name} is for reading a file, and this instance is already read")

        def checked(call: _core.Call) -> Instance:
            call.require_safe_outputs()
            return source if isinstance(source, Instance) else source.instance

        return checked

    def run(self, work: Callable[[_core.Call], R]) -> R:
        call = new_call(self.options, self._name)

        def work_and_save() -> R:
            result = work(call)
            if not isinstance(result, Proof) or result.found:
                result._save_as(self.options)
            return result

        def worst_so_far() -> Game | None:
            return Game(record) if (record := call.record()) else None

        try:
            return run(call, work_and_save, self.options, list(self._policies.values()), worst_so_far)
        except CheckFailure as failure:
            if unfinished := call.unfinished():
                failure.game = Game(unfinished)
            raise


def play(
    adversary: str | Proof,
    algorithm: Algorithm,
    *,
    n: int | None = None,
    jobs: int | None = None,
    **options: Unpack[groups.ConstructionOptions],
) -> Game:
    """Plays one game, as in `play("theorem3", "least-idle", n=50)`.

    The adversary is a construction from `isdcu list`, "certificate:FILE", or a Proof. `n` is the construction's size.
    """
    command = _Command(play, groups.ConstructionOptions, locals())
    player = command.player(algorithm)
    if isinstance(adversary, Proof):
        return command.run(lambda call: Game(call.play(_CERTIFICATE + "proof", player, adversary._file())))
    if not isinstance(adversary, str):
        raise TypeError(
            f"an adversary is a name or a Proof, not {type(adversary).__name__}; for an Instance, see compare"
        )
    if adversary.startswith(_CERTIFICATE):
        command.file(adversary.removeprefix(_CERTIFICATE))
    return command.run(lambda call: Game(call.play(_text(adversary), player, None)))


def search(
    algorithm: Algorithm | None = None,
    *,
    jobs: int | None = None,
    max_length: int | None = None,
    min_length: int | None = None,
    max_size: groups.Amounts | None = None,
    steps: int | None = None,
    cyclic: bool = False,
    packing: bool = False,
    usage_time: bool = False,
    from_: Instance | Game | Path | None = None,
    checkpoint: Path | None = None,
    resume: Path | None = None,
    **options: Unpack[groups.LogGameOptions],
) -> Game:
    """Looks for the jobs on which the algorithm does worst, for `seconds` (default 10) or so many `steps`.

    `jobs` limits their number, `max_length` and `min_length` their lengths in units, and `max_size` their sizes. `g` is
    a machine's capacity. `from_` gives jobs to start from. With `out`, each new record is saved as it is found, and
    `resume` goes on from that file. The result is the worst game found, which need not be the worst there is.
    """
    command = _Command(search, groups.LogGameOptions, locals())
    player = None if algorithm is None else command.player(algorithm)
    start = None if from_ is None else command.file(from_, "from_")
    return command.run(lambda call: Game(call.search(player, start)))


def audit(
    algorithm: Algorithm,
    *,
    tau: groups.Duration | None = None,
    max_ratio: Ratio | None = None,
    jobs: int | None = None,
    max_length: int | None = None,
    max_size: groups.Amounts | None = None,
    n: int | None = None,
    steps: int | None = None,
    **options: Unpack[groups.ConstructionOptions],
) -> Audit:
    """Tries every construction, and searches of several sizes, on the algorithm.

    `tau` is the length of a unit in every game, as in `tau="1h"`. The limits are those of `search`, and `n` is the size
    of the constructions. With `max_ratio`, the result says whether it `passed`, which means only that no worse game was
    found. No file is written unless `out` names one.
    """
    command = _Command(audit, groups.ConstructionOptions, locals())
    player = command.player(algorithm)
    return command.run(lambda call: Audit(*call.audit(player)))


def replay(
    game: Game | Path,
    algorithm: Algorithm | None = None,
    *,
    repeat: int | None = None,
    **options: Unpack[groups.GameOptions],
) -> Game:
    """Checks a saved game, and raises CheckFailure if anything in it is wrong.

    With an algorithm, it then gives the same jobs to that one. `repeat` writes out its cycle with so many blocks.
    """
    command = _Command(replay, groups.GameOptions, locals())
    player = None if algorithm is None else command.player(algorithm)
    file = command.file(game)
    return command.run(lambda call: Game(call.replay(file, player)))


def compare(
    instance: Instance | Game | Path,
    algorithms: Algorithm | Iterable[Algorithm] | None = None,
    *,
    csv: Path | None = None,
    **options: Unpack[groups.LogGameOptions],
) -> Comparison:
    """Runs the algorithms on the jobs, beside the optimum. By default it runs all that are built in, in both settings.

    A path is read as `read_log` reads it, with the same options. Each algorithm also plays under each `idle_timeout`.
    """
    command = _Command(compare, groups.LogGameOptions, locals())
    several = isinstance(algorithms, Iterable) and not isinstance(algorithms, str) and not callable(algorithms)
    given: Any = algorithms if several else [] if algorithms is None else [algorithms]
    players = [command.player(algorithm) for algorithm in given]
    read = command.jobs(instance)
    return command.run(lambda call: Comparison(jobs := read(call), *call.compare(jobs._jobs, players)))


def optimum(instance: Instance | Game | Path, **options: Unpack[groups.OptimumOptions]) -> Optimum:
    """Finds the offline optimum and its schedule, or bounds on it if `seconds` (default 10) run out.

    A path is read as `read_log` reads it, with the same options.
    """
    command = _Command(optimum, groups.OptimumOptions, locals())
    read = command.jobs(instance)
    return command.run(lambda call: Optimum(jobs := read(call), *call.optimum(jobs._jobs)))


def solve(
    algorithm: Algorithm, *, machines: int, max_length: int | None = None, **options: Unpack[groups.SolveOptions]
) -> Game:
    """Finds a built-in algorithm's exact worst ratio while each side has at most so many `machines` open.

    That is the result's `value`, which is None if `seconds` or `memory` ran out first.
    """
    command = _Command(solve, groups.SolveOptions, locals())
    player = command.player(algorithm)
    return command.run(lambda call: Game(call.solve(player)))


def prove(
    ratio: Ratio | None = None,
    *,
    randomised: bool = False,
    setting: Setting | None = None,
    machines: int | None = None,
    max_length: int | None = None,
    hindsight: bool = False,
    jobs: int | None = None,
    max_optimum: int | None = None,
    checkpoint: Path | None = None,
    resume: Path | None = None,
    **options: Unpack[groups.ProveOptions],
) -> Proof:
    """Looks for an adversary that forces the ratio from every deterministic algorithm, for `seconds` (default 60).

    With `randomised` it looks for a mixture of instances, which bounds algorithms that toss coins too. The ratio may
    then be left out, for the best that it can find. The result's `found` says whether it succeeded.
    """
    command = _Command(prove, groups.ProveOptions, locals())
    command.options["ratio"] = ratio
    return command.run(lambda call: Proof(*call.prove()))


def verify(certificate: Proof | Path, **options: Unpack[groups.ProofOptions]) -> Proof:
    """Checks a proof of a lower bound, and raises CheckFailure, naming the place, if it is wrong."""
    command = _Command(verify, groups.ProofOptions, locals())
    file = command.file(certificate)
    return command.run(lambda call: Proof(*call.verify(file)))


def read_log(path: Path, *, quiet: bool = False, **options: Unpack[groups.LogOptions]) -> Instance:
    """Reads the jobs of a log (CSV, sacct, SWF or JSON, gzipped or not), an instance file or a transcript.

    A log needs `tau`, as in `tau="1h"`. `sizes` names the column of the jobs' sizes, or one for each resource, or is
    "auto". Print the result to see what was read. It raises InputError, naming the place, if the file cannot be
    understood.
    """
    command = _Command(read_log, groups.LogOptions, locals())
    read = command.jobs(os.fspath(path))
    call = new_call(command.options)
    return run(call, lambda: read(call), command.options)
