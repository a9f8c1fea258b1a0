"""Flawed policies of the kind that operators write. Their constants are in seconds, for machines billed by the hour.

Run one with -a 'exec:python3 everyday_policies.py NAME' --tau 1h. audit.py has each one's options and a known ratio.
"""

import random
import sys
from collections import Counter, deque

from policies import least_idle

from isdcu import Arrival, Machine, serve

served: Counter[int] = Counter()
recent: deque[int] = deque()


def retire_after_20(job: Arrival) -> Machine | None:
    """A machine takes no job after its twentieth."""
    if job.number == 0:
        served.clear()
    choice = least_idle(job, [m for m in job.available if served[m.id] < 19])
    if choice:
        served[choice.id] += 1
    return choice


def scale_out_on_burst(job: Arrival) -> Machine | None:
    """Above 30 arrivals in a minute, each job gets a new machine."""
    if job.number == 0:
        recent.clear()
    recent.append(job.time)
    while recent[0] <= job.time - 60:
        recent.popleft()
    return None if len(recent) > 30 else least_idle(job, job.available)


def cleanup_30s(job: Arrival) -> Machine | None:
    """A machine that falls idle is cleaned for 30 seconds."""
    return least_idle(job, [m for m in job.available if m.idle_since is None or job.time - m.idle_since >= 30])


def five_minutes_left(job: Arrival) -> Machine | None:
    """Avoids an idle machine that is about to expire. At a tau of one hour this does little harm."""
    return least_idle(job, [m for m in job.available if m.load or m.expires - job.time >= 300])


def canary(job: Arrival) -> Machine | None:
    """Two jobs in a hundred try a fresh machine."""
    return None if random.random() < 0.02 else least_idle(job, job.available)


def big_alone(job: Arrival) -> Machine | None:
    """A job of at least half a machine gets a new one."""
    return None if 2 * job.size >= job.g else max(job.available, key=lambda m: m.load, default=None)


def by_departure(job: Arrival) -> Machine | None:
    """Clairvoyant. Joins only machines whose jobs all end within ten minutes of this one."""
    end = job.departure or 0
    return least_idle(job, [m for m in job.available if all(abs(d - end) <= 600 for d in m.departures or ())])


if __name__ == "__main__":
    serve(globals()[sys.argv[1]], tosses_coins=sys.argv[1] == "canary")
