"""What the package raises."""

from __future__ import annotations

from ._errors import InputError, Interrupted, IsdcuWarning
from ._results import Game

__all__ = ["CheckFailure", "InputError", "Interrupted", "IsdcuWarning"]


class CheckFailure(Exception):
    """A saved game or a proof is wrong, or an algorithm made an illegal choice."""

    game: Game | None = None
    """The game up to an illegal choice."""
