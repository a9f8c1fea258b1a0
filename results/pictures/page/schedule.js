// Reads the schedules that layout.cpp has laid out, and maps times to the screen. Times are BigInts, as they can pass 2^53.

const MOST_BOXES = 40000;
const MOST_BOXES_IN_A_RENTAL = 40;

const later = (one, other) => (one > other ? one : other);

const jobsOf = (pairs) =>
  pairs.map(([arrival, departure, size]) => ({ arrival: BigInt(arrival), departure: BigInt(departure), sizes: [size ?? 1].flat().map(Number) }));

/** The first index at which `reached` holds. It must then hold to the end. */
function firstIndex(items, reached) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reached(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The machines of a schedule, each from its opening to its closing, and the rental and bars of each job. */
function layoutOf(jobs, panel, tau) {
  const timeout = panel.timeout === undefined ? undefined : BigInt(panel.timeout);
  // When a job's machine closes if it gets no later one. The `idle` and `units` of a rental are those of its last job.
  const closing = ({ start }, { idle, units }) => (timeout === undefined ? start + units * tau : idle + timeout);
  const rentals = panel.rentals.map(([machine, row]) => ({ machine, row: Number(row), jobs: [] }));
  const jobPlaces = panel.places.map(([index, units, ...pieces], number) => {
    const rental = rentals[index];
    rental.start ??= jobs[number].arrival;
    rental.idle = later(rental.idle ?? rental.start, jobs[number].departure);
    rental.units = BigInt(units);
    rental.jobs.push(number);
    const bars = [];
    for (let at = 0; at < pieces.length; at += 3) bars.push({ lane: Number(pieces[at]), slot: Number(pieces[at + 1]), height: Number(pieces[at + 2]) });
    return { rental, bars, units: rental.units, idle: rental.idle };
  });
  for (const rental of rentals) {
    rental.end = rental.start + rental.units * tau;
    rental.closes = closing(rental, rental);
    rental.eachUnit = rental.units <= Math.max(1, Math.min(MOST_BOXES_IN_A_RENTAL, MOST_BOXES / rentals.length));
    const width = rental.eachUnit ? tau : rental.end - rental.start;
    rental.borders = [];
    for (let border = rental.start; border <= rental.end; border += width) rental.borders.push(border);
  }
  return { rentals, jobPlaces, rows: Number(panel.rows), slots: panel.slots.map(Number), timeout, closing };
}

/** Maps times to 0..1, in proportion or with the events evenly spaced. */
class TimeAxis {
  constructor(jobs, layouts, tau) {
    const times = new Set();
    for (const job of jobs) times.add(job.arrival).add(job.departure);
    for (const layout of layouts) for (const rental of layout.rentals) for (const time of [rental.closes, ...rental.borders]) times.add(time);
    if (times.size === 0) times.add(0n).add(tau);
    this.events = [...times].sort((a, b) => (a < b ? -1 : 1));
    this.ranks = new Map(this.events.map((time, rank) => [time, rank]));
    this.span = Number(this.events.at(-1) - this.events[0]);
  }

  position(time, even) {
    if (!even) return Number(time - this.events[0]) / this.span;
    // A time between two events is the end of a unit in a box that stands for many, or a closing that a later job put off.
    const rank = this.ranks.get(time) ?? firstIndex(this.events, (event) => event > time) - 0.5;
    return rank / (this.events.length - 1);
  }
}
