"""Policies drawn from a seed: a sound rule with one flaw. Run one with -a 'exec:python3 mutants.py SEED'.

The constants are in seconds, for machines billed by the hour. Some draws do little harm, as in real life.
"""

import math
import random
import sys
import zlib
from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass

from policies import least_idle

from isdcu import Arrival, Machine, Policy, serve

MINUTE, HOUR, DAY = 60, 3600, 86400
CORE_COUNTS = (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128)

Rule = Callable[[Arrival, list[Machine]], Machine | None]
RULES: dict[str, Rule] = {
    "least-idle": least_idle,
    "first-fit": lambda job, machines: machines[0] if machines else None,
    "best-fit": lambda job, machines: max(machines, key=lambda m: m.load, default=None),
    "expire-latest": lambda job, machines: max(machines, key=lambda m: (m.expires, m.load > 0), default=None),
}


@dataclass
class Host:
    """The sound rule that a flaw is put into, and the dice for the flaw's constants."""

    dice: random.Random
    rule: Rule
    g: int

    def between(self, low: int, high: int) -> int:
        """Log-uniform."""
        return round(math.exp(self.dice.uniform(math.log(low), math.log(high))))

    def new_machine_if(self, trigger: Callable[[Arrival], bool]) -> Policy:
        return lambda job: None if trigger(job) else self.rule(job, job.available)

    def only(self, allowed: Callable[[Arrival, Machine], bool]) -> Policy:
        return lambda job: self.rule(job, [m for m in job.available if allowed(job, m)])

    def by_history(self, allowed: Callable[[Arrival, list[int]], bool]) -> Policy:
        """`allowed` sees the arrival times of the jobs that a machine has had."""
        histories: dict[int, list[int]] = {}

        def policy(job: Arrival) -> Machine | None:
            machines = job.available
            for m in machines:
                if m.id not in histories:
                    histories[m.id] = [m.started]
            choice = self.rule(job, [m for m in machines if allowed(job, histories[m.id])])
            if choice:
                histories[choice.id].append(job.time)
            return choice

        return policy

    def by_class(self, class_of: Callable[[Arrival], int]) -> Policy:
        """A machine serves only the class of its first job."""
        classes: dict[int, int] = {}
        last_opened = 0

        def policy(job: Arrival) -> Machine | None:
            nonlocal last_opened
            if job.machines:  # A policy learns the ID of a new machine at the next arrival.
                classes.setdefault(job.machines[-1].id, last_opened)
            wanted = class_of(job)
            choice = self.rule(job, [m for m in job.available if classes[m.id] == wanted])
            if choice is None:
                last_opened = wanted
            return choice

        return policy


Flaw = tuple[str, Policy]
"""A description, and a policy with an empty memory."""


@dataclass
class Kind:
    make: Callable[[Host], Flaw]
    least_g: int
    sizes: bool
    clairvoyant: bool
    declares_coins: bool
    resources: bool


KINDS: list[Kind] = []


def kind(
    *,
    least_g: int = 1,
    sizes: bool = False,
    clairvoyant: bool = False,
    declares_coins: bool = False,
    resources: bool = False,
) -> Callable[[Callable[[Host], Flaw]], Callable[[Host], Flaw]]:
    def register(make: Callable[[Host], Flaw]) -> Callable[[Host], Flaw]:
        KINDS.append(Kind(make, least_g, sizes, clairvoyant, declares_coins, resources))
        return make

    return register


def idle_time(job: Arrival, machine: Machine) -> int:
    return 0 if machine.idle_since is None else job.time - machine.idle_since


def length(job: Arrival) -> int:
    return (job.departure or job.time) - job.time


def arrivals_within(window: int) -> Callable[[Arrival], int]:
    """A counter of recent arrivals, to be called once for each job."""
    recent: deque[int] = deque()

    def count(job: Arrival) -> int:
        recent.append(job.time)
        while recent[0] <= job.time - window:
            recent.popleft()
        return len(recent)

    return count


# Triggers by count and rate.


@kind()
def every_nth(host: Host) -> Flaw:
    """A canary by counter."""
    n = host.between(3, 100)
    return f"one job in {n} gets a new machine", host.new_machine_if(lambda job: job.number % n == n - 1)


@kind()
def full_table(host: Host) -> Flaw:
    """A table of jobs is never emptied, and the fallback is a new machine."""
    n = host.dice.choice((64, 100, 128, 256, 500, 1000, 1024))
    return f"after {n} jobs, each gets a new machine", host.new_machine_if(lambda job: job.number >= n)


@kind()
def burst(host: Host) -> Flaw:
    """Scales out on the rate of arrivals."""
    n, window = host.between(5, 200), host.dice.choice((1, 10, 30, 60, 300))
    count = arrivals_within(window)
    return f"new machines above {n} arrivals in {window} s", host.new_machine_if(lambda job: count(job) > n)


@kind()
def surge(host: Host) -> Flaw:
    """Scales out when the rate rises above its longer average, so steady traffic soon stops it."""
    factor, window = host.dice.randint(2, 4), host.dice.choice((30, 60, 300))
    recent, usual = arrivals_within(window), arrivals_within(10 * window)

    def surging(job: Arrival) -> bool:
        now, before = recent(job), usual(job)
        return before - now >= 10 and 10 * now > factor * before

    return f"new machines while the rate over {window} s is {factor} times the usual", host.new_machine_if(surging)


@kind()
def batch(host: Host) -> Flaw:
    """Takes jobs of one instant for an array job, and spreads them."""
    n, count = host.between(2, 32), arrivals_within(1)
    return f"new machines beyond {n} jobs at one instant", host.new_machine_if(lambda job: count(job) > n)


@kind()
def cold_start(host: Host) -> Flaw:
    """Distrusts what it knows of the fleet after a quiet spell."""
    quiet = host.between(20, 30 * MINUTE)
    count = arrivals_within(quiet)
    return f"a new machine after {quiet} s without arrivals", host.new_machine_if(lambda job: count(job) == 1)


@kind()
def stale_view(host: Host) -> Flaw:
    """Refreshes its list of machines on a timer, and does not see newer ones."""
    period = host.dice.choice((5, 10, 15, 30, 60, 300))
    policy = host.only(lambda job, m: m.started < job.time - job.time % period)
    return f"lists the machines every {period} s", policy


# Triggers by the clock.


@kind()
def minute_of_hour(host: Host) -> Flaw:
    """An hourly task locks the fleet."""
    start, minutes = host.dice.randrange(0, 60, 5), host.between(1, 10)
    policy = host.new_machine_if(lambda job: (job.time - start * MINUTE) % HOUR < minutes * MINUTE)
    return f"new machines for {minutes} min from minute {start}", policy


@kind()
def time_of_day(host: Host) -> Flaw:
    """A daily maintenance window."""
    start, minutes = host.dice.randrange(24), host.dice.choice((15, 30, 60, 120, 240))
    policy = host.new_machine_if(lambda job: (job.time - start * HOUR) % DAY < minutes * MINUTE)
    return f"new machines for {minutes} min from {start}:00", policy


@kind()
def day_of_week(host: Host) -> Flaw:
    """Drains the fleet on the weekly patch day."""
    day = host.dice.randrange(7)
    policy = host.only(lambda job, m: m.load > 0 or job.time // DAY % 7 != day)
    return f"reuses no idle machine on day {day} of the week", policy


# Triggers by coin and hash.


@kind(declares_coins=True)
def canary(host: Host) -> Flaw:
    """Tries a fresh machine at random."""
    percent = host.between(1, 20)
    return f"{percent}% of jobs get a new machine", host.new_machine_if(lambda job: 100 * random.random() < percent)


@kind()
def undeclared_coin(host: Host) -> Flaw:
    """A health check fails at random, and the policy does not say that it tosses coins."""
    percent = host.between(2, 30)
    policy = host.only(lambda job, m: 100 * random.random() >= percent)
    return f"overlooks each machine {percent}% of the time, undeclared", policy


@kind(declares_coins=True)
def few_probes(host: Host) -> Flaw:
    """The power of a few choices, drawn from full machines too."""
    n = host.dice.randint(2, 5)

    def policy(job: Arrival) -> Machine | None:
        probed = random.sample(job.machines, min(n, len(job.machines)))
        return host.rule(job, [m for m in probed if m.load + job.size <= job.g])

    return f"probes {n} machines at random", policy


@kind()
def shards(host: Host) -> Flaw:
    """Routes by hash to pools that share nothing."""
    n = host.dice.choice((4, 8, 16, 32, 64, 256))
    return f"hashes jobs to {n} pools", host.by_class(lambda job: zlib.crc32(b"%d" % job.number) % n)


# Machines avoided for their age or idle time.


@kind()
def warm_up(host: Host) -> Flaw:
    """A booting machine is not counted as capacity."""
    boot = host.between(10, 10 * MINUTE)
    return f"avoids machines younger than {boot} s", host.only(lambda job, m: job.time - m.started >= boot)


@kind()
def old_age(host: Host) -> Flaw:
    """Rotates machines out."""
    age = host.between(2 * MINUTE, DAY)
    return f"avoids machines older than {age} s", host.only(lambda job, m: job.time - m.started <= age)


@kind()
def cleanup(host: Host) -> Flaw:
    """A machine is wiped when it falls idle."""
    wipe = host.between(2, 10 * MINUTE)
    policy = host.only(lambda job, m: m.load > 0 or idle_time(job, m) >= wipe)
    return f"avoids machines idle for less than {wipe} s", policy


@kind()
def keep_alive(host: Host) -> Flaw:
    """Forgets an idle machine that is still paid for."""
    limit = host.between(5, 15 * MINUTE)
    return f"avoids machines idle for over {limit} s", host.only(lambda job, m: idle_time(job, m) <= limit)


@kind()
def drain_window(host: Host) -> Flaw:
    """Drains every machine towards the end of its hour, busy ones too."""
    window = host.dice.choice((1, 2, 5, 10, 15, 30)) * MINUTE
    policy = host.only(lambda job, m: (job.time - m.started) % HOUR < HOUR - window)
    return f"avoids machines in the last {window} s of their hour", policy


# Machines avoided for their history.


@kind()
def retirement(host: Host) -> Flaw:
    """Recycles a worker after so many jobs."""
    n = host.between(1, 200)
    return f"a machine takes {n} jobs in its life", host.by_history(lambda job, times: len(times) < n)


@kind()
def cooldown(host: Host) -> Flaw:
    """Lets a machine's metrics settle after each placement."""
    wait = host.between(1, 5 * MINUTE)
    return f"a machine rests {wait} s after a placement", host.by_history(lambda job, t: job.time - t[-1] >= wait)


@kind()
def quota(host: Host) -> Flaw:
    """Limits the rate of each machine."""
    n, window = host.between(3, 60), host.dice.choice((10, 60, 300, HOUR))
    policy = host.by_history(lambda job, times: len(times) < n or job.time - times[-n] >= window)
    return f"a machine takes {n} jobs in {window} s", policy


@kind()
def anti_affinity(host: Host) -> Flaw:
    """Keeps jobs that were submitted close together on different machines."""
    n = host.between(2, 100)
    policy = host.by_class(lambda job: job.number % n)
    return f"spreads each {n} successive jobs over {n} machines", policy


@kind()
def crash_loop(host: Host) -> Flaw:
    """Takes jobs that end quickly for crashes, and quarantines the machine."""
    quick, limit = host.between(2, 60), host.dice.randint(1, 5)
    placed: dict[int, int] = {}
    crashes: set[tuple[int, int]] = set()
    strikes: Counter[int] = Counter()

    def policy(job: Arrival) -> Machine | None:
        for m in job.machines:
            since = m.idle_since
            if since is not None and since - placed.get(m.id, m.started) <= quick and (m.id, since) not in crashes:
                crashes.add((m.id, since))
                strikes[m.id] += 1
        choice = host.rule(job, [m for m in job.available if strikes[m.id] < limit])
        if choice:
            placed[choice.id] = job.time
        return choice

    return f"bans a machine that {limit} times fell idle within {quick} s of a placement", policy


@kind(least_g=2)
def overheated(host: Host) -> Flaw:
    """A circuit breaker trips on a machine that was seen full."""
    rest = host.between(30, 30 * MINUTE)
    barred_until: dict[int, int] = {}

    def policy(job: Arrival) -> Machine | None:
        barred_until.update((m.id, job.time + rest) for m in job.machines if m.load == job.g)
        return host.rule(job, [m for m in job.available if barred_until.get(m.id, job.time) <= job.time])

    return f"avoids a machine for {rest} s after it was full", policy


@kind()
def sticky_session(host: Host) -> Flaw:
    """A session stays on the last machine, and overflows to a new one."""
    session = host.between(5, 10 * MINUTE)
    count = arrivals_within(session)
    last: Machine | None = None

    def policy(job: Arrival) -> Machine | None:
        nonlocal last
        machines = job.available
        if count(job) > 1 and job.machines:
            wanted = (last or job.machines[-1]).id
            machines = [m for m in machines if m.id == wanted]
        last = host.rule(job, machines)
        return last

    return f"a job within {session} s of the last joins it or opens a machine", policy


# The size of the fleet, and its load.


@kind()
def first_page(host: Host) -> Flaw:
    """Reads only the first page of the list of machines."""
    n = host.dice.choice((3, 5, 10, 20, 25, 50))

    def policy(job: Arrival) -> Machine | None:
        return host.rule(job, [m for m in job.machines[:n] if m.load + job.size <= job.g])

    return f"scans the {n} oldest machines", policy


@kind()
def large_fleet(host: Host) -> Flaw:
    """Tries to scale in above a threshold, by starving idle machines."""
    n = host.between(3, 40)
    policy = host.only(lambda job, m: m.load > 0 or len(job.machines) <= n)
    return f"reuses no idle machine in a fleet of over {n}", policy


@kind()
def warm_pool(host: Host) -> Flaw:
    """Keeps idle machines in reserve, and so never uses them."""
    n = host.between(1, 20)

    def policy(job: Arrival) -> Machine | None:
        spare = sum(m.load == 0 for m in job.machines) > n
        return host.rule(job, [m for m in job.available if m.load or spare])

    return f"keeps {n} idle machines in reserve", policy


@kind(least_g=2)
def reserved_slots(host: Host) -> Flaw:
    """Leaves headroom on every machine."""
    usable = max(1, host.g * host.dice.choice((25, 50, 70, 80, 90)) // 100)
    return f"uses {usable} slots of a machine", host.only(lambda job, m: m.load + job.size <= usable)


@kind(least_g=4)
def consolidation(host: Host) -> Flaw:
    """Drains lightly loaded machines once they are past a grace period."""
    low, grace = max(1, host.g * host.dice.choice((10, 25, 50)) // 100), host.between(30, 10 * MINUTE)
    policy = host.only(lambda job, m: not 0 < m.load <= low or job.time - m.started < grace)
    return f"drains busy machines with a load up to {low} after {grace} s", policy


# Sizes.


@kind(least_g=4, sizes=True)
def big_alone(host: Host) -> Flaw:
    """Gives a large job a machine of its own."""
    size = max(2, host.g * host.dice.choice((25, 50, 75, 100)) // 100)
    return f"a job of size {size} or more gets a new machine", host.new_machine_if(lambda job: job.size >= size)


@kind(least_g=4, sizes=True)
def size_classes(host: Host) -> Flaw:
    """Keeps a pool for each size."""
    return "a machine serves one size of job", host.by_class(lambda job: job.size)


@kind(least_g=8, sizes=True)
def odd_size(host: Host) -> Flaw:
    """Knows a few shapes of job, and falls back to a new machine."""
    step = host.dice.choice((2, 4))
    policy = host.new_machine_if(lambda job: job.size > step and job.size % step != 0)
    return f"a size above {step} that is no multiple of it gets a new machine", policy


@kind(least_g=2, sizes=True)
def off_by_one(host: Host) -> Flaw:
    """Tests for room with < in place of <=."""
    return "never fills a machine's last slot", host.only(lambda job, m: m.load + job.size < job.g)


# Several resources: cores, memory and GPUs.


@kind(least_g=4, resources=True)
def cores_only(host: Host) -> Flaw:
    """Picks by cores alone, and opens a machine if the rest of the job does not fit there."""

    def policy(job: Arrival) -> Machine | None:
        choice = host.rule(job, [m for m in job.machines if m.load + job.size <= job.g])
        return choice if choice and any(m.id == choice.id for m in job.available) else None

    return "picks by cores alone, else a new machine", policy


@kind(least_g=4, resources=True)
def memory_guard(host: Host) -> Flaw:
    """Keeps some memory free, against jobs that overrun."""
    percent = host.dice.choice((50, 75, 90))
    policy = host.only(lambda job, m: 100 * (m.loads[1] + job.sizes[1]) <= percent * job.capacity[1])
    return f"fills memory only to {percent}%", policy


@kind(least_g=4, resources=True)
def gpu_exclusive(host: Host) -> Flaw:
    """Distrusts the state in which a GPU was left."""
    gpus = host.dice.choice((1, 2, 4, 8))
    return f"a job with {gpus} GPUs gets a new machine", host.new_machine_if(lambda job: job.sizes[2] == gpus)


# Lengths and departures.


@kind(clairvoyant=True)
def length_band(host: Host) -> Flaw:
    """Isolates one tier of jobs, which it knows by their length."""
    low = host.between(5, 20 * MINUTE)
    high = low * host.dice.choice((2, 3, 5))
    policy = host.new_machine_if(lambda job: low <= length(job) < high)
    return f"a job of {low} to {high} s gets a new machine", policy


@kind(clairvoyant=True)
def length_classes(host: Host) -> Flaw:
    """Keeps a pool for each requested run time."""
    width = host.dice.choice((10, 30, 60, 300, 900))
    return f"pools jobs by length, in steps of {width} s", host.by_class(lambda job: length(job) // width)


@kind(least_g=2, clairvoyant=True)
def aligned_ends(host: Host) -> Flaw:
    """Packs only jobs that end together."""
    slack = host.between(10, 30 * MINUTE)
    policy = host.only(lambda job, m: not m.departures or abs(m.departures[-1] - (job.departure or 0)) <= slack)
    return f"joins only machines whose work ends within {slack} s of the job", policy


@kind(clairvoyant=True)
def safety_margin(host: Host) -> Flaw:
    """Pads a job's length, and wants it to fit in the time that is paid for."""
    factor, margin = host.dice.choice((1, 2, 3)), host.between(30, 15 * MINUTE)
    policy = host.only(lambda job, m: job.time + factor * length(job) + margin <= m.expires)
    return f"needs {factor} times a job's length and {margin} s of paid time", policy


@dataclass
class Mutant:
    name: str
    description: str
    g: int
    options: list[str]
    """For `isdcu audit`."""
    policy: Policy
    """Good for one game."""
    declares_coins: bool


def draw(seed: int) -> Mutant:
    """Successive seeds go through the kinds in turn."""
    chosen, dice = KINDS[seed % len(KINDS)], random.Random(seed)
    g = round(math.exp(dice.uniform(math.log(chosen.least_g), math.log(128))))
    if dice.random() < 0.8:
        g = min(CORE_COUNTS, key=lambda cores: abs(math.log(cores / g)))
    rule = dice.choice(list(RULES))
    description, policy = chosen.make(Host(dice, RULES[rule], g))
    options = ["--tau", "1h", "-g", f"{g},{4 * g},8" if chosen.resources else str(g)]
    if chosen.sizes:
        options += ["--max-size", str(g)]
    if chosen.clairvoyant:
        options += ["--setting", "clairvoyant"]
    return Mutant(chosen.make.__name__, f"{rule}; {description}", g, options, policy, chosen.declares_coins)


def serve_mutant(seed: int) -> None:
    mutant = draw(seed)

    def policy(job: Arrival) -> Machine | None:
        nonlocal mutant
        if job.number == 0:  # Drawing it again clears its memory.
            mutant = draw(seed)
        return mutant.policy(job)

    serve(policy, tosses_coins=mutant.declares_coins)


if __name__ == "__main__":
    serve_mutant(int(sys.argv[1]))
