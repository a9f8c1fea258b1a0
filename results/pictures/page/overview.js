// What a large schedule looks like from afar: the machines open over time, and where the excess is paid.

/** A number that steps up and down, with its integral, so that its mean over any stretch takes two searches. */
class StepFunction {
  constructor(spans, origin) {
    const changes = spans.flatMap(([from, to, amount]) => [[Number(from - origin), amount], [Number(to - origin), -amount]]);
    let [time, value, area] = [0, 0, 0];
    this.steps = [{ time, value, area }];
    for (const [next, amount] of changes.sort((a, b) => a[0] - b[0])) {
      area += value * (next - time);
      [time, value] = [next, value + amount];
      this.steps.push({ time, value, area });
    }
  }

  area(time) {
    const step = this.steps[Math.max(firstIndex(this.steps, (other) => other.time > time) - 1, 0)];
    return step.area + step.value * (time - step.time);
  }

  means(from, to, count) {
    const width = (to - from) / count;
    return Array.from({ length: count }, (_, at) => (this.area(from + (at + 1) * width) - this.area(from + at * width)) / width);
  }
}

class Overview {
  constructor(jobs, layouts, capacity, tau, origin) {
    this.tau = Number(tau);
    const machinesUntil = (rentals, key) => new StepFunction(rentals.map((rental) => [rental.start, rental[key], 1]), origin);
    this.open = layouts.map(({ rentals }) => machinesUntil(rentals, "closes"));
    this.paid = layouts[0].timeout === undefined ? this.open[0] : machinesUntil(layouts[0].rentals, "end");
    this.loads = capacity.map((g, index) => new StepFunction(jobs.map((job) => [job.arrival, job.departure, job.sizes[index] / g]), origin));
  }

  /** The times count from the origin. */
  draw(from, to) {
    const count = Math.max(Math.floor((byId("open").clientWidth - LEFT - RIGHT) / 5), 1);
    const open = this.open.map((steps) => steps.means(from, to, count));
    const lines = open.map((values, index) => ({ values, ink: index === open.length - 1 ? "text" : "job" }));
    const loads = this.loads.map((steps) => steps.means(from, to, count));
    const scarcest = loads[0].map((_, at) => Math.max(...loads.map((means) => means[at])));
    this.plot(byId("open"), 200, [{ values: scarcest, ink: "filler", filled: true }, ...lines]);
    byId("excess-part").hidden = byId("blue-line").hidden = open.length < 2;
    if (open.length < 2) return;
    let sum = 0;
    const values = this.paid.means(from, to, count).map((own, at) => (sum += ((own - open[1][at]) * (to - from)) / count / this.tau));
    this.plot(byId("excess"), 100, [{ values, ink: "hatch", filled: true }]);
  }

  plot(canvas, height, series) {
    const { pen, width, ink } = prepare(canvas, height);
    const all = series.flatMap(({ values }) => values);
    const [bottom, top] = [Math.min(0, ...all), Math.max(1, ...all)];
    const y = (value) => 6 + ((top - value) / (top - bottom)) * (height - 12);
    const length = width - LEFT - RIGHT;
    for (const { values, ink: name, filled } of series) {
      pen.fillStyle = pen.strokeStyle = ink[name];
      pen.lineWidth = name === "job" ? 2 : 1;
      pen.beginPath();
      if (filled) pen.moveTo(LEFT, y(0));
      values.forEach((value, at) => pen.lineTo(LEFT + ((at + 0.5) / values.length) * length, y(value)));
      if (filled) pen.lineTo(LEFT + length, y(0));
      if (filled) pen.fill();
      else pen.stroke();
    }
    pen.fillStyle = ink.faint;
    pen.textAlign = "right";
    pen.fillRect(LEFT, y(0), length, 1);
    const step = roundStep(Math.max((top - bottom) / (height / 25), 1));
    for (let value = Math.ceil(bottom / step) * step; value <= top; value += step) {
      pen.fillText(Math.abs(value) >= 10000 ? `${value / 1000}k` : value + 0, LEFT - 4, y(value));
    }
  }
}
