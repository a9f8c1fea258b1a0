"""The plain offline baseline: the longest jobs first, each where it adds the fewest units."""

from bisect import bisect_left, insort

# An arrival, a departure, and a size in each resource.
Job = tuple[int, ...]


def has_room(g: list[int], hosted: list[Job], job: Job) -> bool:
    arrival, departure = job[:2]
    rivals = [other for other in hosted[: bisect_left(hosted, (departure,))] if other[1] > arrival]
    instants = (max(other[0], arrival) for other in rivals)
    return all(
        job[r] + sum(other[r] for other in rivals if other[0] <= t < other[1]) <= capacity
        for t in instants
        for r, capacity in enumerate(g, 2)
    )


def units(tau: int, start: int, end: int) -> int:
    return -((start - end) // tau)


def longest_first(tau: int, g: list[int], jobs: list[Job]) -> list[list[int]]:
    """The numbers of the jobs of each rental, ascending."""
    spans: list[tuple[int, int]] = []
    hosted: list[list[Job]] = []
    rentals: list[list[int]] = []
    for number in sorted(range(len(jobs)), key=lambda j: jobs[j][0] - jobs[j][1]):
        job = jobs[number]
        arrival, departure = job[:2]
        least, best = units(tau, arrival, departure), len(spans)
        for index, (start, end) in enumerate(spans):
            added = units(tau, min(start, arrival), max(end, departure)) - units(tau, start, end)
            if added < least and has_room(g, hosted[index], job):
                least, best = added, index
                if added == 0:
                    break
        if best == len(spans):
            spans.append((arrival, departure))
            hosted.append([])
            rentals.append([])
        spans[best] = min(spans[best][0], arrival), max(spans[best][1], departure)
        insort(hosted[best], job)
        insort(rentals[best], number)
    return rentals


def cost(tau: int, jobs: list[Job], rentals: list[list[int]]) -> int:
    return sum(units(tau, min(jobs[j][0] for j in held), max(jobs[j][1] for j in held)) for held in rentals)
