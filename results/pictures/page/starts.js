// Cost against the number of machines started, for each idle timeout that was compared.

class StartsChart {
  /** `rivals` come cheapest first. */
  constructor(rivals, clock) {
    this.points = rivals.map(({ name, cost, starts, timeout }) => {
      const label = timeout === undefined ? "no timeout" : clock.lengthText(timeout);
      return { name, label, cost: Number(cost), starts: Number(starts), timeout: Number(timeout), title: `${name}, ${label}: cost ${cost}, starts ${starts}` };
    });
    for (const name of new Set(rivals.map((rival) => rival.name))) byId("starts-of").add(new Option(name, name));
    byId("starts-of").onchange = () => this.draw();
    byId("starts").onpointermove = ({ offsetX, offsetY, target }) => {
      const near = this.points.filter(({ x, y }) => Math.hypot(x - offsetX, y - offsetY) <= 7);
      target.title = near.map(({ title }) => title).join("\n");
    };
  }

  /** The scales follow the chosen algorithm, since one that is far worse would flatten it. */
  draw() {
    const [height, left, bottom] = [280, 70, 240];
    const { pen, width, ink } = prepare(byId("starts"), height);
    const own = this.points.filter(({ name }) => name === byId("starts-of").value);
    const scale = (key, from, to) => {
      const [least, most] = [Math.min, Math.max].map((extreme) => extreme(...own.map((point) => point[key])));
      const margin = Math.max((most - least) / 6, 1, most * 1e-9);
      const [low, high] = [Math.max(least - margin, 0), most + margin];
      const step = roundStep(Math.max(((high - low) * 70) / Math.max(Math.abs(to - from), 350), 1));
      const marks = [];
      for (let value = Math.ceil(low / step) * step; value <= high; value += step) marks.push(value);
      return { marks, at: (value) => from + ((value - low) / (high - low)) * (to - from) };
    };
    const [across, up] = [scale("starts", left, width - RIGHT), scale("cost", bottom, 20)];
    for (const point of this.points) Object.assign(point, { x: across.at(point.starts), y: up.at(point.cost) });

    pen.fillStyle = ink.faint;
    pen.fillRect(left, bottom, width - left - RIGHT, 1);
    pen.fillRect(left, 20, 1, bottom - 20);
    pen.textAlign = "center";
    for (const value of across.marks) pen.fillText(value, across.at(value), bottom + 12);
    pen.fillText("machines started", (left + width) / 2, bottom + 30);
    pen.fillText("cost", left, 8);
    pen.textAlign = "right";
    for (const value of up.marks) pen.fillText(value, left - 6, up.at(value), left - 6);

    const dot = ({ x, y }, radius) => {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    };
    pen.fillStyle = ink.closed;
    for (const point of this.points) if (point.x >= left && point.y >= 20 && point.y <= bottom) dot(point, 3);
    pen.strokeStyle = ink.job;
    pen.lineWidth = 2;
    pen.beginPath();
    for (const { x, y } of own.filter(({ timeout }) => timeout >= 0).sort((a, b) => a.timeout - b.timeout)) pen.lineTo(x, y);
    pen.stroke();
    for (const point of own) {
      pen.fillStyle = point.timeout >= 0 ? ink.job : ink.mark;
      dot(point, 4.5);
    }
    // Points that would hide each other's labels share one.
    pen.fillStyle = ink.text;
    for (let rest = own; rest.length > 0; ) {
      const { x, y } = rest[0];
      const near = rest.filter((point) => Math.abs(point.x - x) < 40 && Math.abs(point.y - y) < 11);
      pen.textAlign = x > width * 0.7 ? "right" : "left";
      pen.fillText(near.map(({ label }) => label).join(", "), x + (x > width * 0.7 ? -6 : 6), y - 11);
      rest = rest.filter((point) => !near.includes(point));
    }
  }
}
