"""A placement policy is one function. Give it to `isdcu.search`, or serve it and run it with -a 'exec:python3 mine.py'.

def policy(job: isdcu.Arrival) -> isdcu.Machine | None:
    return min(job.available, key=lambda machine: machine.expires, default=None)

isdcu.serve(policy)
"""

import json
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass

__all__ = ["Arrival", "Machine", "Policy", "serve"]


@dataclass(slots=True)
class Machine:
    """An open machine."""

    id: int
    started: int
    expires: int
    """The end of the current unit; in the clairvoyant setting, of the last unit that its jobs require."""
    load: int
    """The sum of its running jobs' sizes, in the first resource. With several, it may be 0 while a job runs."""
    idle_since: int | None
    """None while a job runs."""
    departures: list[int] | None
    """Of its running jobs, earliest first. None in the non-clairvoyant setting."""
    more_loads: tuple[int, ...] = ()
    """In the resources after the first."""

    @property
    def loads(self) -> tuple[int, ...]:
        """Its load in each resource."""
        return (self.load, *self.more_loads)


@dataclass(slots=True)
class Arrival:
    """A job to place."""

    number: int
    """Counts from 0 in each game, so a policy that keeps memory should clear it at 0."""
    time: int
    departure: int | None
    """None in the non-clairvoyant setting."""
    machines: list[Machine]
    """Every open machine, full ones too, oldest first."""
    tau: int
    g: int
    size: int = 1
    """Like `g`, this is of the first resource."""
    more_sizes: tuple[int, ...] = ()
    more_g: tuple[int, ...] = ()
    """These two are of the resources after the first."""
    idle_timeout: int | None = None
    """If it is set, a machine closes this long after it falls idle, and at no other time."""

    @property
    def sizes(self) -> tuple[int, ...]:
        """What the job needs of each resource."""
        return (self.size, *self.more_sizes)

    @property
    def capacity(self) -> tuple[int, ...]:
        """What a machine has of each resource."""
        return (self.g, *self.more_g)

    @property
    def available(self) -> list[Machine]:
        """The machines with room in every resource, oldest first."""
        most = self.g - self.size
        machines = [machine for machine in self.machines if machine.load <= most]
        if self.more_g:
            for resource, capacity in enumerate(self.more_g):
                most = capacity - self.more_sizes[resource]
                machines = [machine for machine in machines if machine.more_loads[resource] <= most]
        return machines


Policy = Callable[[Arrival], Machine | None]
"""Returns the machine for the job, or None to open a new one."""


def serve(policy: Policy, *, tosses_coins: bool = False) -> None:
    """Answers isdcu until it closes stdin. Whatever the policy prints goes to stderr.

    A policy that tosses coins is judged by its mean. Saying so also lets isdcu seed the module `random` for each game.
    """
    end = b', "random": true}\n' if tosses_coins else b"}\n"
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    decode = json.JSONDecoder().raw_decode
    tau = g = 0
    more_g: tuple[int, ...] = ()
    idle_timeout = None
    for line in sys.stdin:
        message = decode(line)[0]
        if message["type"] == "start":
            tau, g = message["tau"], message["g"]
            more_g, idle_timeout = tuple(message.get("capacity", ())[1:]), message.get("idle_timeout")
            if "seed" in message:
                random.seed(message["seed"])
            continue
        machines = [
            Machine(m["id"], m["started"], m["expires"], m["load"], m["idle_since"], m.get("departures"))
            for m in message["machines"]
        ]
        size = message.get("size", 1)
        job = Arrival(
            message["job"], message["time"], message.get("departure"), machines, tau, g, size, (), more_g, idle_timeout
        )
        if more_g:
            job.more_sizes = tuple(message["sizes"][1:])
            for machine, sent in zip(machines, message["machines"], strict=True):
                machine.more_loads = tuple(sent["loads"][1:])
        choice = policy(job)
        if choice is not None and not isinstance(choice, Machine):
            raise TypeError(f"a policy returns a Machine or None, not {choice!r}")
        answers.write(b'{"machine": %b%b' % (b'"new"' if choice is None else b"%d" % choice.id, end))
        answers.flush()
