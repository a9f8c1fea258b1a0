// The ratio after each job, against the best bounds known.

/** A bound is drawn only if the data then still fills this share of the chart's height. */
const LEAST_SHARE_OF_DATA = 1 / 3;

class RatioChart {
  /** `seek` is given the number of jobs at the point that was clicked. */
  constructor(progress, guides, seek) {
    this.points = progress.map(([cost, lower, upper]) => ({ least: cost / upper, most: cost / Math.max(lower, 1) }));
    // The band is wide and of little use while the optimum is small, so only its end counts towards the scale.
    const highest = this.points.reduce((most, point) => Math.max(most, point.least), Math.max(this.points.at(-1).most, 1.01));
    const bounds = guides.map(({ label, ratio }) => ({ label, value: ratio.split("/").reduce((p, q) => p / q) }));
    this.guides = bounds.filter(({ value }) => (value - 1) * LEAST_SHARE_OF_DATA <= highest - 1);
    this.top = 1 + (Math.max(highest, ...this.guides.map(({ value }) => value)) - 1) * 1.15;
    byId("band").hidden = this.points.every(({ least, most }) => least === most);
    byId("chart").onclick = (event) => seek(Math.ceil(((event.offsetX - LEFT) / this.length) * this.points.length));
  }

  draw(count) {
    const height = 190;
    const { pen, width, ink } = prepare(byId("chart"), height);
    this.length = width - LEFT - RIGHT;
    const x = (job) => LEFT + ((job + 0.5) / this.points.length) * this.length;
    const y = (ratio) => 6 + ((this.top - Math.min(ratio, this.top)) / (this.top - 1)) * (height - 28);
    const shown = this.points.slice(0, count);

    pen.fillStyle = ink.busy;
    pen.beginPath();
    shown.forEach((point, job) => pen.lineTo(x(job), y(point.most)));
    for (let job = shown.length - 1; job >= 0; --job) pen.lineTo(x(job), y(shown[job].least));
    pen.fill();

    this.drawScales(pen, ink, x, y);
    pen.strokeStyle = pen.fillStyle = ink.job;
    pen.lineWidth = 2;
    pen.beginPath();
    shown.forEach((point, job) => pen.lineTo(x(job), y(point.least)));
    pen.stroke();
    for (let job = this.points.length <= 100 ? 0 : Math.max(shown.length - 1, 0); job < shown.length; ++job) {
      pen.beginPath();
      pen.arc(x(job), y(shown[job].least), 3, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  drawScales(pen, ink, x, y) {
    pen.fillStyle = ink.faint;
    pen.fillRect(LEFT, y(1), this.length, 1);
    pen.textAlign = "center";
    for (let job = 0, step = roundStep(Math.max(this.points.length / 12, 1)); job < this.points.length; job += step) {
      pen.fillText(job, x(job), y(1) + 12);
    }
    pen.textAlign = "right";
    const step = roundStep((this.top - 1) / 6);
    for (let index = Math.ceil(1 / step); index * step <= this.top; ++index) {
      pen.fillText(Number((index * step).toPrecision(6)), LEFT - 6, y(index * step));
    }
    // Equal bounds share a line, so their labels go to opposite ends.
    pen.fillStyle = ink.text;
    this.guides.forEach(({ label, value }, index) => {
      for (let at = 0; at < this.length; at += 9) pen.fillRect(LEFT + at, y(value), 5, 1);
      pen.textAlign = index === 0 ? "left" : "right";
      pen.fillText(`worst case: ${label}`, LEFT + (index === 0 ? 4 : this.length), y(value) - 8);
    });
  }
}
