// Steps through a finished game. Step k has k jobs placed, and one more step lets them all end.

/** In lowest terms, and in decimals that are rounded down. */
function ratioText(cost, offline) {
  let [divisor, rest] = [cost, offline];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return `${cost / divisor}/${offline / divisor} = ${cost / offline}.${String(((cost % offline) * 10000n) / offline).padStart(4, "0")}`;
}

const MOST_MACHINES_NAMED = 6;

function machinesText(rentals) {
  if (rentals.length > MOST_MACHINES_NAMED) return `${rentals.length} machines`;
  return `machine${rentals.length > 1 ? "s" : ""} ${rentals.map(({ machine }) => machine).join(", ")}`;
}

class Replay {
  constructor(data, timeline) {
    Object.assign(this, { data, timeline });
    this.jobs = jobsOf(data.instance.jobs);
    this.end = this.jobs.length + 1;
    this.capacity = [data.instance.g].flat().map(Number);
    timeline.load(this.jobs, data.panels, BigInt(data.instance.tau), { ...data, capacity: this.capacity });
    showRivals(data.rivals, data.optimum, timeline.clock);
    if (data.rivals.some(({ timeout }) => timeout !== undefined)) this.starts = new StartsChart(data.rivals, timeline.clock);
    byId("timeouts").hidden = this.starts === undefined;
    if (data.progress.length > 0) this.chart = new RatioChart(data.progress, data.guides, (step) => this.go(step));
    byId("ratios").hidden = this.chart === undefined;
    byId("stepping").hidden = false;
    byId("slider").max = this.end;
    byId("slider").oninput = (event) => this.go(Number(event.target.value));
    const by = (steps) => () => this.go(this.step + steps);
    const stride = Math.ceil(this.end / 20);
    this.keys = { Home: by(-Infinity), ArrowLeft: by(-1), ArrowRight: by(1), End: by(Infinity), PageUp: by(-stride), PageDown: by(stride) };
    const buttons = { first: "Home", previous: "ArrowLeft", next: "ArrowRight", last: "End" };
    for (const [id, key] of Object.entries(buttons)) byId(id).onclick = this.keys[key];
    this.go(this.end);
  }

  go(step) {
    this.step = Math.min(Math.max(step, 0), this.end);
    byId("slider").value = this.step;
    byId("status").textContent = this.narrate();
    this.draw();
  }

  draw() {
    const over = this.step === this.end;
    const count = Math.min(this.step, this.jobs.length);
    const headings = this.data.panels.map(({ name, cost }, index) => {
      if (over) return `${name}: ${cost}`;
      return index === 0 ? name : `${name}, with hindsight of the whole game`;
    });
    this.timeline.show(headings, { count, now: over ? undefined : this.jobs[count - 1]?.arrival, foresight: this.data.foresight });
    this.chart?.draw(count);
    this.starts?.draw();
  }

  /** What the picture does not show at a glance: which machines a timeout has just closed, and which lacked a resource. */
  explain(number) {
    const { lanes, panels } = this.timeline;
    const { rentals, jobPlaces, timeout, closing } = panels[0].layout;
    if (lanes.length === 0 && timeout === undefined) return "";
    const { arrival, sizes } = this.jobs[number];
    const [closed, roomy, lacking] = [[], [], sizes.map(() => [])];
    for (const rental of rentals) {
      if (rental.jobs[0] >= number) break;
      const earlier = rental.jobs.filter((job) => job < number);
      const closes = closing(rental, jobPlaces[earlier.at(-1)]);
      if (closes <= arrival) {
        if (timeout !== undefined && closes > this.jobs[number - 1].arrival) closed.push(rental);
        continue;
      }
      const running = earlier.map((job) => this.jobs[job]).filter(({ departure }) => departure > arrival);
      const lacks = lacking.filter((_, index) => running.reduce((sum, job) => sum + job.sizes[index], sizes[index]) > this.capacity[index]);
      for (const group of lacks.length > 0 ? lacks : [roomy]) group.push(rental);
    }
    const groups = [[closed, "had just timed out"], ...lacking.map((group, index) => [group, `lacked ${lanes[index] ?? "room"}`]), [roomy, "had room"]];
    const facts = groups.filter(([group]) => group.length > 0).map(([group, fact]) => `${machinesText(group)} ${fact}`);
    return (lanes.length > 0 ? ` It needs ${this.timeline.sizesText(sizes)}.` : "") + (facts.length > 0 ? ` On its arrival, ${facts.join("; ")}.` : "");
  }

  narrate() {
    if (this.step === this.end) return "The whole game. The buttons, the arrow keys and the slider step through it.";
    if (this.step === 0) return "No job has arrived yet.";
    const number = this.step - 1;
    const { clock } = this.timeline;
    const { arrival, departure } = this.jobs[number];
    const { rental } = this.timeline.panels[0].layout.jobPlaces[number];
    const text =
      `Job ${number} arrives at ${clock.text(arrival)}, ${this.data.foresight ? `to end at ${clock.text(departure)}` : "with its end unknown"}, ` +
      `and ${rental.jobs[0] === number ? "opens" : "goes on"} machine ${rental.machine}.${this.explain(number)}`;
    if (this.chart === undefined) return text;
    const [cost, lower, upper] = this.data.progress[number].map(BigInt);
    const score = lower === upper ? `optimum ${upper}, ratio` : `optimum ${lower}..${upper}, ratio at least`;
    return `${text} Once these jobs have ended: cost ${cost}, ${score} ${ratioText(cost, upper)}.`;
  }
}
