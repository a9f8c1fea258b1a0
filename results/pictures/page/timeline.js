// Draws schedules on one time axis, and lets the reader zoom and drag.

const NUMBERS = 34;
const WIDEST_LANE_NAME = 90;
/** The margin holds the machines' numbers, and grows to hold the names of resources. */
let LEFT = NUMBERS;
const RIGHT = 12;
const TALLEST_PANEL = 330;
const MOST_JOBS_WITHOUT_OVERVIEW = 500;
const MOST_JOBS_IN_VIEW = 3000;

const byId = (id) => document.getElementById(id);
const roundStep = (least) => [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(least))).find((n) => n >= least);

/** Clears the canvas at the screen's resolution. Returns its context, its width and the theme's colours. */
function prepare(canvas, height) {
  const width = canvas.clientWidth;
  canvas.style.height = `${height}px`;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const style = getComputedStyle(canvas);
  const names = ["paper", "text", "faint", "line", "busy", "idle", "hatch", "job", "current", "on-job", "filler", "mark", "timeout", "closed"];
  return { pen, width, ink: Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)])) };
}

function hatching(pen, ink) {
  const tile = Object.assign(document.createElement("canvas"), { width: 6, height: 6 });
  const tilePen = tile.getContext("2d");
  tilePen.fillStyle = ink.idle;
  tilePen.fillRect(0, 0, 6, 6);
  tilePen.fillStyle = ink.hatch;
  for (let at = 0; at < 6; ++at) tilePen.fillRect(at, 5 - at, 1, 1);
  return pen.createPattern(tile, "repeat");
}

class Timeline {
  zoom = 1;
  centre = 0.5;
  panels = [];

  /** `panels` are schedules that are laid out, and that may place only the first jobs. */
  load(jobs, panels, tau, { capacity, lanes = [], clock, block, filler = [] } = {}) {
    Object.assign(this, { jobs, tau, filler, lanes, block: block?.map(BigInt), clock: new Clock(clock, jobs[0]?.arrival) });
    this.sizes = jobs.some((job) => job.sizes[0] > 1);
    if (lanes.length > 0) LEFT = NUMBERS + 6 + Math.min(7 * Math.max(...lanes.map((name) => name.length)), WIDEST_LANE_NAME);
    byId("lanes").hidden = byId("scarcest").hidden = lanes.length === 0;
    byId("lane-names").textContent = lanes.join(", ");
    byId("waiting").hidden = byId("closed").hidden = panels[0].timeout === undefined;
    byId("filler").hidden = filler.length === 0;
    byId("panels").replaceChildren();
    this.panels = panels.map((schedule) => {
      const heading = byId("panels").appendChild(document.createElement("h2"));
      const canvas = byId("panels").appendChild(document.createElement("canvas"));
      canvas.setAttribute("role", "img");
      const panel = { heading, canvas, layout: layoutOf(jobs, schedule, tau), centre: 0.5 };
      this.listen(panel);
      return panel;
    });
    this.axis = new TimeAxis(jobs, this.panels.map((panel) => panel.layout), tau);
    if (jobs.length <= MOST_JOBS_WITHOUT_OVERVIEW || filler.length > 0) return;
    this.overview = new Overview(jobs, this.panels.map((panel) => panel.layout), capacity, tau, this.axis.events[0]);
    for (const panel of this.panels) panel.centre = 0;
    for (const id of ["open", "excess"]) this.listen({ canvas: byId(id), bars: [], layout: { rows: 0 } });
  }

  /**
   * Shows the first `count` jobs under these headings. `now` is undefined once the game is over. Before that, the
   * departures after it are hidden, unless there is `foresight`.
   */
  show(headings, moment) {
    this.moment = moment;
    byId("newest").hidden = moment.now === undefined;
    this.panels.forEach((panel, index) => {
      panel.heading.textContent = headings[index];
      panel.canvas.setAttribute("aria-label", `Schedule: ${headings[index]}`);
    });
    this.follow();
    this.draw();
  }

  /** Brings the newest job into view. */
  follow() {
    if (this.moment.now === undefined || this.moment.count === 0) return;
    const position = this.position(this.moment.now);
    if (Math.abs(position - this.centre) > 0.45 / this.zoom) this.centre = position;
    for (const panel of this.panels) {
      const jobPlace = panel.layout.jobPlaces[this.moment.count - 1];
      if (jobPlace !== undefined) panel.centre = (jobPlace.rental.row + 0.5) / panel.layout.rows;
    }
  }

  /** The point at `fixed`, from 0 to 1 across the view, stays where it is. */
  magnify(factor, fixed) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1), 1e12);
    this.aimed ||= fixed !== undefined;
    if (fixed !== undefined) this.centre += (fixed - 0.5) * (1 / this.zoom - 1 / zoom);
    // A few very long jobs can leave the middle of a log empty, so zooming aims at the jobs until the reader aims.
    if (!this.aimed && this.overview) this.centre = this.position(this.jobs[this.jobs.length >> 1].arrival);
    this.zoom = zoom;
    if (fixed === undefined && this.moment.now !== undefined) this.centre = this.position(this.moment.now);
    this.draw();
  }

  position(time) {
    return this.axis.position(time, this.even);
  }

  /** Kept near the canvas, which drops shapes that reach too far. */
  x(time) {
    const across = (this.position(time) - this.centre) * this.zoom + 0.5;
    return LEFT + Math.min(Math.max(across, -0.1), 1.1) * this.length;
  }

  isHidden(departure) {
    return !this.moment.foresight && this.moment.now !== undefined && departure > this.moment.now;
  }

  draw() {
    this.even = byId("even").checked;
    this.length = byId("axis").clientWidth - LEFT - RIGHT;
    this.centre = Math.min(Math.max(this.centre, 0.5 / this.zoom), 1 - 0.5 / this.zoom);
    this.knownAhead = new Set();
    const [from, to] = [-0.5, 0.5].map((side) => (this.centre + side / this.zoom) * this.axis.span);
    this.inView = [from, to].map((offset) => this.axis.events[0] + BigInt(Math.round(offset)));
    // From afar single jobs are a smear. The overview is of the whole game, so it gives way while the reader steps.
    const summed = this.overview !== undefined && !this.even && this.moment.now === undefined && this.moment.count > 0;
    const [first, last] = this.inView.map((time) => firstIndex(this.jobs, (job) => job.arrival >= time));
    byId("overview").hidden = !summed;
    byId("panels").hidden = byId("legend").hidden = summed && last - first > MOST_JOBS_IN_VIEW;
    if (summed) this.overview.draw(from, to);
    if (!byId("panels").hidden) for (const panel of this.panels) this.drawPanel(panel);
    this.drawAxis();
  }

  drawPanel(panel) {
    const { slots, rentals, jobPlaces } = panel.layout;
    const ownRows = panel.layout.rows === rentals.length;
    const waiting = jobPlaces.length < this.moment.count; // the reader has yet to place the newest job
    const rows = panel.layout.rows + (waiting ? 1 : 0);
    const natural = 9 + (slots.length > 1 ? 36 * slots.length : 15 * (this.sizes ? Math.min(slots[0], 4) : slots[0]));
    const height = Math.max(Math.min(rows * natural, TALLEST_PANEL * (slots.length > 1 ? 1.5 : 1)), 24);
    const row = Math.min(natural, (height / rows) * this.zoom);
    const inView = Math.min(1, height / (rows * row || 1));
    panel.centre = Math.min(Math.max(panel.centre, inView / 2), 1 - inView / 2);
    const scrolled = (panel.centre - inView / 2) * rows * row || 0;
    const { pen, width, ink } = prepare(panel.canvas, height + 1);
    const brush = { pen, ink, idle: row < 5 ? ink.hatch : hatching(pen, ink), height: row * (1 - 4 / natural) };
    Object.assign(panel, { row, bars: [] });
    const names = [];
    const tops = new Set();
    for (const rental of rentals) {
      const top = rental.row * row - scrolled + 0.5;
      if (rental.jobs[0] >= this.moment.count) break;
      if (top > height || top + row < 0) continue;
      tops.add(top);
      if (ownRows && row >= 11) names.push([rental.machine, top + brush.height / 2]);
      if (this.x(rental.end) >= LEFT && this.x(rental.start) <= width) this.drawRental(panel, rental, top, brush);
    }
    if (waiting) {
      const { arrival, departure } = this.jobs[jobPlaces.length];
      const bar = { number: jobPlaces.length, open: this.isHidden(departure), top: (rows - 1) * row - scrolled + 2, height: Math.min(row, 16) };
      this.drawJob(panel, { ...bar, left: this.x(arrival), right: this.x(bar.open ? arrival : departure) }, width, pen, ink);
      names.push(["?", bar.top + bar.height / 2]);
    }
    if (this.moment.now !== undefined) {
      pen.fillStyle = ink.text;
      for (let y = 0; y < height; y += 7) pen.fillRect(this.x(this.moment.now) - 0.5, y, 1, 4);
    }
    if (this.block !== undefined) {
      const [left, right] = this.block.map((time) => this.x(time));
      pen.strokeStyle = ink.mark;
      pen.lineWidth = 3;
      pen.strokeRect(left, 1, right - left, height - 1);
    }
    pen.clearRect(0, 0, LEFT - 1, height + 1);
    pen.fillStyle = ink.faint;
    pen.textAlign = "right";
    for (const [name, y] of names) pen.fillText(name, NUMBERS - 6, y);
    const lane = brush.height / slots.length;
    for (const top of lane >= 10 ? tops : []) {
      this.lanes.forEach((name, index) => {
        const letters = [...name];
        pen.fillText(letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : name, LEFT - 4, top + (index + 0.5) * lane, LEFT - NUMBERS - 4);
      });
    }
  }

  drawRental(panel, rental, top, { pen, ink, idle, height }) {
    const { count, now } = this.moment;
    const { slots, timeout, closing, jobPlaces } = panel.layout;
    const bars = [];
    let units = 0n;
    let running = false;
    for (const number of rental.jobs) {
      if (number >= count) break;
      const { arrival, departure } = this.jobs[number];
      const open = this.isHidden(departure);
      units = jobPlaces[number].units;
      running ||= open;
      bars.push({ number, open, left: this.x(arrival), right: this.x(open ? now : departure) });
    }
    // A hidden departure must not show through the units bought for it, so the box ends at the next border.
    if (running) units = (now - rental.start) / this.tau + 1n;
    const end = rental.start + units * this.tau;
    if (end > now) this.knownAhead.add(end);
    const [left, right] = [this.x(rental.start), this.x(end)];
    pen.fillStyle = idle;
    pen.fillRect(left, top, right - left, height);
    pen.fillStyle = ink.busy;
    for (const bar of bars) pen.fillRect(bar.left, top, (bar.open ? right : bar.right) - bar.left, height);
    if (timeout !== undefined && !running) {
      const last = jobPlaces[bars.at(-1).number];
      const closes = closing(rental, last);
      if (closes > now) this.knownAhead.add(closes);
      pen.fillStyle = ink.timeout;
      pen.fillRect(this.x(last.idle), top, this.x(closes) - this.x(last.idle), height);
      pen.fillStyle = ink.closed;
      pen.fillRect(this.x(closes), top, right - this.x(closes), height);
    }

    const lane = height / slots.length;
    for (const bar of bars) {
      if (bar.right < LEFT || bar.left > LEFT + this.length + RIGHT) continue;
      for (const piece of jobPlaces[bar.number].bars) {
        const slot = (lane * 0.88) / slots[piece.lane];
        const gap = slots.length > 1 ? Math.min(0.5 / slot, piece.height / 10) : 0.05;
        const place = { top: top + lane * (piece.lane + 0.06) + (piece.slot + gap) * slot, height: slot * (piece.height - 2 * gap) };
        this.drawJob(panel, { ...bar, ...place }, right, pen, ink);
      }
    }
    if (height < 4 || right - left < 8) return;
    pen.strokeStyle = pen.fillStyle = ink.line;
    pen.strokeRect(left, top, right - left, height);
    for (let index = 1; index < slots.length && lane >= 4; ++index) pen.fillRect(left, top + index * lane - 0.25, right - left, 0.5);
    const wide = this.even || (Number(this.tau) / this.axis.span) * this.zoom * this.length >= 8;
    for (const border of wide ? rental.borders : []) {
      if (border > rental.start && border < end) pen.fillRect(this.x(border) - 0.5, top, 1, height);
    }
    if (rental.eachUnit || units === 1n || height < 11) return;
    const text = `${units} units`;
    const textWidth = pen.measureText(text).width + 6;
    if (right - left < 2 * textWidth) return;
    pen.clearRect(right - textWidth - 1, top + 1, textWidth, 12);
    pen.fillText(text, right - textWidth + 2, top + 8);
  }

  drawJob(panel, bar, paidUntil, pen, ink) {
    const newest = this.moment.now !== undefined && bar.number === this.moment.count - 1;
    const gap = Math.min(1, (bar.right - bar.left) / 10);
    const filler = this.filler[bar.number] === "1" && !bar.open;
    const colour = newest ? ink.current : filler ? ink.filler : ink.job;
    const text = `${bar.number}${bar.open ? "?" : ""}`;
    const labelled = bar.height >= 10 && !filler;
    // A job whose end is unknown is an arrow, the same whenever it ends.
    const right = bar.open ? bar.right + Math.min(labelled ? 8 * text.length + 2 : 3, paidUntil - bar.right) : bar.right - gap;
    pen.fillStyle = colour;
    pen.fillRect(bar.left + gap, bar.top, Math.max(right - bar.left - gap, 0.7), Math.max(bar.height, 0.3));
    if (bar.open && bar.height >= 4) {
      pen.beginPath();
      pen.moveTo(right - 0.3, bar.top);
      pen.lineTo(right + 6, bar.top + bar.height / 2);
      pen.lineTo(right - 0.3, bar.top + bar.height);
      pen.fill();
    }
    panel.bars.push({ ...bar, right });
    if (!bar.open && this.moment.now !== undefined) this.knownAhead.add(this.jobs[bar.number].departure);
    const left = Math.max(bar.left, LEFT);
    if (!labelled || right - left < 7 * text.length + 3) return;
    pen.fillStyle = ink["on-job"];
    pen.fillText(text, left + 3, bar.top + bar.height / 2 + 1);
  }

  /** Labels only the times that are on show. */
  drawAxis() {
    const { pen, width, ink } = prepare(byId("axis"), 26);
    const { count, now } = this.moment;
    pen.fillStyle = ink.faint;
    pen.fillRect(LEFT, 4, this.length, 1);
    let freeFrom = 0;
    const round = this.clock.ticks > 0 && !this.even;
    const marks = round ? this.clock.marks(...this.inView, this.length / 130) : this.axis.events.map((time) => [time]);
    for (const [time, given] of count === 0 ? [] : marks) {
      const x = this.x(time);
      if (x < freeFrom) continue;
      const label = given ?? this.clock.text(time);
      const half = 3.5 * label.length;
      const left = Math.max(x - half, 0);
      if (!round && time > now && !this.knownAhead.has(time)) continue;
      if (x < LEFT || left < freeFrom || x + half > width) continue;
      pen.fillRect(x - 0.5, 4, 1, 5);
      pen.fillText(label, left, 18);
      freeFrom = left + 2 * half + 8;
    }
  }

  listen(panel) {
    const { canvas } = panel;
    canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = (event) => {
      if (event.buttons === 0) {
        canvas.title = this.describe(panel, event.offsetX, event.offsetY);
        return;
      }
      this.aimed = true;
      this.centre -= event.movementX / this.length / this.zoom;
      panel.centre -= event.movementY / (panel.layout.rows * panel.row) || 0;
      this.draw();
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.magnify(Math.exp(-Math.min(Math.max(event.deltaY, -60), 60) / 150), (event.offsetX - LEFT) / this.length);
    };
  }

  describe(panel, x, y) {
    const bar = panel.bars.findLast((b) => x >= b.left - 1 && x <= b.right + 1 && y >= b.top - 1 && y <= b.top + b.height + 1);
    if (bar === undefined) return "";
    const { arrival, departure, sizes } = this.jobs[bar.number];
    const machine = panel.layout.jobPlaces[bar.number]?.rental.machine ?? "?";
    const span = `[${this.clock.text(arrival)}, ${bar.open ? "?" : this.clock.text(departure)})`;
    return `job ${bar.number}: ${span}${this.sizes || sizes.length > 1 ? `, ${this.sizesText(sizes)},` : ""} on machine ${machine}`;
  }

  sizesText(sizes) {
    return sizes.map((size, index) => `${this.lanes[index] ?? "size"} ${size}`).join(", ");
  }
}
