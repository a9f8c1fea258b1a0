"""What the functions return. Each result holds the command's JSON, and reads its figures from that."""

from __future__ import annotations

import base64
import html
import json
import os
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._errors import InputError
from ._instance import Instance
from ._options import Path, path_bytes
from ._running import new_call, report_messages

if TYPE_CHECKING:
    import pandas

Axis = Literal["even", "linear"]

_MOST_JOBS_IN_A_NOTEBOOK = 2000
_MOST_PROOF_BYTES_IN_A_NOTEBOOK = 200_000
_KINDS = {
    ".json": "out",
    ".html": "html",
    ".htm": "html",
    ".svg": "svg",
    ".tex": "tikz",
    ".tikz": "tikz",
    ".csv": "csv",
    ".v": "coq",
    ".dot": "dot",
}


class Bracket(NamedTuple):
    """The optimum lies between the two, inclusive."""

    lower: int
    upper: int

    @property
    def proved(self) -> bool:
        """Whether the optimum is known exactly."""
        return self.lower == self.upper

    def __str__(self) -> str:
        return str(self.upper) if self.proved else f"{self.lower}..{self.upper}"


class Estimate(NamedTuple):
    """The mean ratio of an algorithm that tosses coins, with a 99% confidence interval."""

    plays: int
    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class _Page:
    """In a notebook, a page stands in a frame of its own, so its script and styles reach nothing else."""

    text: str

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 48em; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.text)}"></iframe>'

    def __repr__(self) -> str:
        return "<a page, which a notebook can show; elsewhere, save the result as .html>"


def _short(name: str) -> str:
    return repr(name if len(name) <= 40 else name[:37] + "...")


def _ratio(cost: int, offline: int) -> Fraction:
    return Fraction(cost, offline) if offline else Fraction(1)


class Result:
    """What every result can do. Printing one gives the command's report, and a notebook draws it."""

    _kinds: tuple[str, ...] = ("out", "html", "svg", "tikz")

    def __init__(self, json_text: str, text: str) -> None:
        self._json = json_text
        self._text = text

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --json."""
        return dict(json.loads(self._json))

    def save(self, path: Path, *, axis: Axis | None = None) -> None:
        """Writes the file atomically. Its suffix says what it is to hold: .json, .html, .svg or .tex.

        A comparison can also be saved as .csv. A proof can be saved as .json, .html, .v (Coq) or .dot, and
        a mixture as .svg too.
        """
        name = os.fsdecode(path_bytes("path", path))
        kind = _KINDS.get(os.path.splitext(name)[1].lower(), "")
        if kind not in self._kinds:
            suffixes = ", ".join(suffix for suffix, known in _KINDS.items() if known in self._kinds)
            raise InputError(f"{name}: the name must end in one of {suffixes}")
        self._save_as({kind: path, "axis": axis})

    def page(self) -> object:
        """The page that `save` writes to an .html file, for a notebook to show."""
        return _Page(self._contents("html", new_call({})))

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    def _scene(self) -> _core.Scene:
        raise NotImplementedError

    def _contents(self, kind: str, call: _core.Call) -> str:
        return self._json if kind == "out" else call.draw(self._scene(), kind)

    def _save_as(self, options: dict[str, Any]) -> None:
        call = new_call({"axis": options.get("axis")})
        for kind in self._kinds:
            if options.get(kind) is not None:
                _core.write_file(path_bytes(kind, options[kind]), self._contents(kind, call))
        report_messages(call, options)

    def _picture(self) -> str:
        return self._image(new_call({}).draw(self._scene().first_jobs(_MOST_JOBS_IN_A_NOTEBOOK), "svg"))

    def _image(self, svg: str) -> str:
        """As an image, it can neither affect the notebook nor be affected by its styles."""
        source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
        return f'<img src="{source}" alt="{html.escape(repr(self))}" style="max-width: 100%">'

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{html.escape(str(self))}</pre>{self._picture()}'

    def __str__(self) -> str:
        return self._text.rstrip()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and isinstance(other, Result) and self._json == other._json

    def __hash__(self) -> int:
        return hash(self._json)

    def __getstate__(self) -> dict[str, Any]:
        cached = [name for name in vars(self) if isinstance(getattr(type(self), name, None), cached_property)]
        return {name: value for name, value in vars(self).items() if name not in cached}


class Game(Result):
    """A game that an algorithm played, beside the best offline schedule that was found."""

    def __init__(self, saved: _core.SavedGame) -> None:
        super().__init__(saved[0], saved[1])
        self._saved = saved

    @property
    def ratio(self) -> Fraction:
        """`cost / opt.upper`, which is never above the true ratio. With coins, this is one play: see `estimate`."""
        return Fraction(self._data["ratio"])

    @property
    def cost(self) -> int:
        """The units that the algorithm paid for."""
        return int(self._data["cost"])

    @property
    def opt(self) -> Bracket:
        """The bounds on the optimum."""
        return Bracket(**self._data["opt"])

    @cached_property
    def instance(self) -> Instance:
        """The jobs that were released."""
        return Instance._of(new_call({}).read_jobs(("the game", self._json)), self.adversary)

    @cached_property
    def placements(self) -> list[int]:
        """The machine on which the algorithm put each job."""
        return list(self._data["placements"])

    @cached_property
    def offline(self) -> list[int]:
        """The machine of each job in a schedule that costs `opt.upper`."""
        return list(self._data["offline"])

    @property
    def algorithm(self) -> str:
        """Its name. That of a function is "python:NAME"."""
        return str(self._data["algorithm"])

    @property
    def adversary(self) -> str:
        """The construction or the command that made the game."""
        return str(self._data["adversary"])

    @property
    def setting(self) -> str:
        """Either "clairvoyant" or "non-clairvoyant"."""
        return str(self._data["setting"])

    @property
    def idle_timeout(self) -> int | None:
        """In ticks: how long after falling idle the algorithm's machines closed. None if they closed with a unit."""
        return self._data.get("idle_timeout")

    @property
    def value(self) -> Fraction | None:
        """From a `solve` that finished: the exact worst ratio within its limits."""
        return Fraction(self._data["value"]) if "value" in self._data else None

    @property
    def weighted_ratio(self) -> Fraction | None:
        """From playing a mixture: the ratio over all of its instances, of which this game is the worst."""
        return Fraction(self._data["weighted_ratio"]) if "weighted_ratio" in self._data else None

    @property
    def limit(self) -> Fraction | None:
        """If a block of the game can be repeated for ever: the ratio that it then tends to."""
        return Fraction(self._data["cycle"]["limit"]) if "cycle" in self._data else None

    @property
    def estimate(self) -> Estimate | None:
        """For an algorithm that tosses coins: its mean ratio on these jobs."""
        return Estimate(**self._data["estimate"]) if "estimate" in self._data else None

    def _scene(self) -> _core.Scene:
        return _core.game_scene(self._saved)

    def __repr__(self) -> str:
        jobs = len(self._data["placements"])
        mean = f" in one play, mean about {self.estimate.mean}" if self.estimate else ""
        score = f"cost {self.cost}, optimum {self.opt}, ratio {self.ratio}{mean}"
        return f"<Game of {_short(self.algorithm)}: {jobs} jobs, {score}>"


class Audit(Result):
    """The verdict of an audit. Saving it saves its worst game."""

    worst: Game
    """The game with the highest ratio."""
    smallest: Game | None
    """The smallest game found that breaks `max_ratio`, if there is one."""
    worst_short: Game
    """The game with the highest ratio among those with no job longer than a unit."""

    def __init__(
        self,
        json_text: str,
        text: str,
        worst: _core.SavedGame,
        smallest: _core.SavedGame | None,
        short: _core.SavedGame,
    ) -> None:
        super().__init__(json_text, text)
        self.worst = Game(worst)
        self.smallest = Game(smallest) if smallest else None
        self.worst_short = Game(short)

    @property
    def ratio(self) -> Fraction:
        """That of the worst game found. A longer audit may find worse."""
        return self.worst.ratio

    @property
    def estimate(self) -> Estimate | None:
        """For an algorithm that tosses coins: its mean ratio on the worst game's jobs."""
        return self.worst.estimate

    @property
    def passed(self) -> bool:
        """False if a game breaks `max_ratio`, or if it is `inconclusive`. The audit itself is true or false alike."""
        return bool(self._data["passed"])

    @property
    def inconclusive(self) -> bool:
        """Whether the algorithm was too slow to be searched in the time given."""
        return bool(self._data.get("inconclusive"))

    @property
    def not_tried(self) -> list[str]:
        """What was left out for lack of time."""
        return list(self._data.get("not_tried", []))

    @property
    def growth(self) -> dict[int, Fraction]:
        """The highest ratio found within each number of jobs."""
        return {step["jobs"]: Fraction(step["ratio"]) for step in self._data["growth"]}

    def _scene(self) -> _core.Scene:
        return self.worst._scene()

    def _contents(self, kind: str, call: _core.Call) -> str:
        return self.worst._contents(kind, call)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        limit = self._data.get("max_ratio")
        verdict = f", which {'keeps to' if self.passed else 'breaks'} {Fraction(limit)}" if limit else ""
        verdict = ", inconclusive" if self.inconclusive else verdict
        mean = f" in one play, mean about {self.estimate.mean}" if self.estimate else ""
        return f"<Audit of {_short(self.worst.algorithm)}: worst ratio found {self.ratio}{mean}{verdict}>"


class Optimum(Result):
    """The offline optimum of an instance, or bounds on it."""

    instance: Instance
    """The jobs that were scheduled."""
    opt: Bracket
    """The bounds on the optimum."""

    def __init__(self, instance: Instance, json_text: str, text: str, schedule: _core.Schedule) -> None:
        super().__init__(json_text, text)
        self.instance = instance
        self.opt = Bracket(*schedule[0])
        self._schedule = schedule

    @cached_property
    def offline(self) -> list[int]:
        """The machine of each job in a schedule that costs `opt.upper`."""
        return list(self._schedule[1])

    def _scene(self) -> _core.Scene:
        return _core.optimum_scene(self.instance._jobs, self.instance._title, self._schedule)

    def __repr__(self) -> str:
        return f"<Optimum of {len(self.instance)} jobs: {self.opt} ({'' if self.opt.proved else 'not '}proved)>"


class _Figures(NamedTuple):
    algorithm: str
    setting: str
    cost: int
    optimum_lower: int
    optimum_upper: int
    ratio: Fraction


class Row(_Figures):
    """What one algorithm paid in one setting. It unpacks to six values, and these two are only attributes."""

    idle_timeout: float | None = None
    """As it was given, or in seconds if it had a unit. None if machines closed at the end of a unit."""
    starts: int = 0
    """How many machines it opened."""

    def __repr__(self) -> str:
        timed = "" if self.idle_timeout is None else f", idle_timeout={self.idle_timeout}, starts={self.starts}"
        return f"{super().__repr__()[:-1]}{timed})"


class Comparison(Optimum):
    """The costs of several algorithms on one instance, beside its optimum."""

    _kinds = (*Result._kinds, "csv")

    def __init__(
        self,
        instance: Instance,
        json_text: str,
        text: str,
        schedule: _core.Schedule,
        csv: str,
        picture: _core.ComparisonPicture,
    ) -> None:
        super().__init__(instance, json_text, text, schedule)
        self._csv = csv
        self._drawn = picture

    @property
    def rows(self) -> list[Row]:
        """The cheapest first. Each ratio is `cost / opt.upper`."""
        rows = []
        for name, setting, cost, _, _, starts, idle in self._drawn[0]:
            row = Row(name, setting.name.lower().replace("_", "-"), cost, *self.opt, _ratio(cost, self.opt.upper))
            row.idle_timeout, row.starts = json.loads(idle) if idle else None, starts
            rows.append(row)
        return rows

    @property
    def costs(self) -> dict[str, int]:
        """By "ALGORITHM/SETTING", and under an idle timeout by "ALGORITHM/SETTING/idle=T"."""
        return dict(self._data["costs"])

    @property
    def starts(self) -> dict[str, int]:
        """How many machines were opened, by the keys of `costs`."""
        return dict(self._data["starts"])

    @property
    def migration(self) -> int:
        """The optimum if jobs could move between machines."""
        return int(self._data["migration"])

    def to_frame(self) -> pandas.DataFrame:
        """The columns of the command's --csv, in which a ratio is a decimal, rounded down. It needs pandas."""
        import pandas

        rows = self.rows
        frame = pandas.DataFrame(
            [(*row[:-1], int(row.ratio * 10_000) / 10_000) for row in rows], columns=list(Row._fields)
        )
        if any(row.idle_timeout is not None for row in rows):
            frame["idle_timeout"] = [row.idle_timeout for row in rows]
            frame["starts"] = [row.starts for row in rows]
        return frame

    def _scene(self) -> _core.Scene:
        return _core.comparison_scene(self.instance._jobs, self.instance._title, self._schedule, self._drawn)

    def _contents(self, kind: str, call: _core.Call) -> str:
        return self._csv if kind == "csv" else super()._contents(kind, call)

    def __repr__(self) -> str:
        best = self.rows[0]
        cheapest = f"cheapest {_short(best.algorithm)} at {best.cost}"
        cheapest += "" if best.idle_timeout is None else f" with idle_timeout={best.idle_timeout}"
        return f"<Comparison on {len(self.instance)} jobs: optimum {self.opt}, {cheapest}>"


class Proof(Result):
    """A lower bound on the ratio of every algorithm, or the report of a `prove` that found none."""

    _kinds = ("out", "html", "svg", "coq", "dot")

    def __init__(self, json_text: str, text: str, certificate: str | None) -> None:
        super().__init__(json_text, text)
        self._certificate = certificate

    @property
    def found(self) -> bool:
        """Whether there is a proof. The result itself is true or false accordingly."""
        return self._certificate is not None

    @property
    def ratio(self) -> Fraction | None:
        """The bound that is proved, or None if there is no proof."""
        return Fraction(self._data["ratio"]) if self.found else None

    @property
    def randomised(self) -> bool:
        """Whether it is a mixture, whose bound holds for algorithms that toss coins too."""
        return self.found and "instances" in self._data

    def _file(self) -> _core.TextFile:
        if self._certificate is None:
            raise InputError("no proof was found, so there is no certificate")
        return "the proof", self._certificate

    def _contents(self, kind: str, call: _core.Call) -> str:
        return self._file()[1] if kind == "out" else _core.export_proof(self._file()[1], kind)

    def _picture(self) -> str:
        if self.randomised:
            return self._image(_core.export_proof(self._file()[1], "svg"))
        if self._certificate is None or len(self._certificate) > _MOST_PROOF_BYTES_IN_A_NOTEBOOK:
            return ""
        return _Page(_core.export_proof(self._certificate, "html"))._repr_html_()

    def __bool__(self) -> bool:
        return self.found

    def __repr__(self) -> str:
        coins = ", even with coins" if self.randomised else ""
        return f"<Proof of a ratio of at least {self.ratio}{coins}>" if self.found else "<Proof: none was found>"
