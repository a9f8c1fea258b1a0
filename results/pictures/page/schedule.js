// Lays out schedules that come billed, as layout.cpp does. Times are BigInts, as they can pass 2^53.

const MOST_OWN_ROWS = 24;
const MOST_BOXES = 40000;
const MOST_BOXES_IN_A_RENTAL = 40;

const jobsOf = (pairs) =>
  pairs.map(([arrival, departure, size]) => ({ arrival: BigInt(arrival), departure: BigInt(departure), size: Number(size ?? 1) }));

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

/** Hands out the lowest place that is free. Spans must come in order of their start. */
class LowestFreeIndex {
  taken = []; // soonest free last
  free = []; // lowest last

  take(from, until) {
    while (this.taken.length > 0 && this.taken.at(-1).until <= from) {
      const { place } = this.taken.pop();
      this.free.splice(firstIndex(this.free, (other) => other < place), 0, place);
    }
    const place = this.free.pop() ?? this.taken.length;
    this.taken.splice(firstIndex(this.taken, (other) => other.until <= until), 0, { until, place });
    return place;
  }
}

/** Gives a job the lowest places that are free on its machine. They may lie apart, so that a full machine fills its row. */
function takeBars(rental, { arrival, departure, size }) {
  const taken = (rental.bars = rental.bars.filter((bar) => bar.departure > arrival));
  const bars = [];
  for (let [slot, at, left] = [0, 0, size]; left > 0; ++at) {
    const height = Math.min(left, (taken[at]?.slot ?? Infinity) - slot);
    if (height > 0) {
      bars.push({ slot, height, departure });
      taken.splice(at, 0, bars.at(-1));
      left -= height;
    }
    slot = taken[at].slot + taken[at].height;
  }
  return bars;
}

/** The machines of a schedule, each from its opening to its closing, and the rental and bars of each job. */
function layOut(jobs, { schedule, rentals, units }, tau) {
  const layout = { rentals: [], jobPlaces: [], rows: 0, slots: 1 };
  schedule.forEach((machine, number) => {
    const { arrival } = jobs[number];
    const rental = (layout.rentals[rentals[number]] ??= { machine, start: arrival, jobs: [], bars: [] });
    rental.units = BigInt(units[number]);
    rental.end = rental.start + rental.units * tau;
    rental.jobs.push(number);
    const bars = takeBars(rental, jobs[number]);
    layout.jobPlaces.push({ rental, bars, units: rental.units });
    layout.slots = Math.max(layout.slots, bars.at(-1).slot + bars.at(-1).height);
  });
  const rows = new LowestFreeIndex();
  layout.ownRows = layout.rentals.length <= MOST_OWN_ROWS;
  for (const rental of layout.rentals) {
    rental.row = layout.ownRows ? layout.rows : rows.take(rental.start, rental.end);
    layout.rows = Math.max(layout.rows, rental.row + 1);
    rental.eachUnit = rental.units <= Math.max(1, Math.min(MOST_BOXES_IN_A_RENTAL, MOST_BOXES / layout.rentals.length));
    const width = rental.eachUnit ? tau : rental.end - rental.start;
    rental.borders = [];
    for (let border = rental.start; border <= rental.end; border += width) rental.borders.push(border);
  }
  return layout;
}

/** Maps times to 0..1, in proportion or with the events evenly spaced. */
class TimeAxis {
  constructor(jobs, layouts, tau) {
    const times = new Set();
    for (const job of jobs) times.add(job.arrival).add(job.departure);
    for (const layout of layouts) for (const rental of layout.rentals) for (const border of rental.borders) times.add(border);
    if (times.size === 0) times.add(0n).add(tau);
    this.events = [...times].sort((a, b) => (a < b ? -1 : 1));
    this.ranks = new Map(this.events.map((time, rank) => [time, rank]));
    this.span = Number(this.events.at(-1) - this.events[0]);
  }

  position(time, even) {
    if (!even) return Number(time - this.events[0]) / this.span;
    // A time between two events is the end of a unit in a box that stands for many.
    const rank = this.ranks.get(time) ?? firstIndex(this.events, (event) => event > time) - 0.5;
    return rank / (this.events.length - 1);
  }
}
