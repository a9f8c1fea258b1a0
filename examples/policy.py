"""Try: isdcu audit -a 'exec:python3 examples/policy.py'"""

from isdcu import Arrival, Machine, serve


def fullest_then_latest(job: Arrival) -> Machine | None:
    return max(job.available, key=lambda machine: (machine.load, machine.expires), default=None)


if __name__ == "__main__":
    serve(fullest_then_latest)
