// Writes the times of a job log as dates or durations.

const ROUND_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
const DAY = 86400;

function durationText(seconds) {
  const parts = [[DAY, "d"], [3600, "h"], [60, "m"]].map(([size, name]) => {
    const count = Math.floor(seconds / size);
    seconds -= count * size;
    return count > 0 ? count + name : "";
  });
  return [...parts, seconds > 0 ? `${Number(seconds.toFixed(3))}s` : ""].filter(Boolean).join(" ") || "0";
}

class Clock {
  /** With no `ticks` in a second, times are bare numbers. `dates` count from `midnight`, and others from `origin`. */
  constructor({ ticks, dates, midnight = 0 } = { ticks: 0 }, origin = 0n) {
    Object.assign(this, { ticks: Number(ticks), dates, midnight: Number(midnight), origin: dates ? 0n : origin });
  }

  text(time, step = 1) {
    if (this.ticks === 0) return String(time);
    const seconds = Number(time - this.origin) / this.ticks;
    if (!this.dates) return durationText(seconds);
    return new Date((this.midnight + seconds) * 1000).toISOString().replace("T", " ").slice(0, step >= DAY ? 10 : step >= 60 ? 16 : 19);
  }

  lengthText(ticks) {
    return this.ticks === 0 ? String(ticks) : durationText(Number(ticks) / this.ticks);
  }

  /** About `count` round times from one to the other, each with its label. */
  marks(from, to, count) {
    const wanted = Number(to - from) / this.ticks / count;
    const days = [1, 2, 5, 10].map((n) => n * 10 ** Math.max(0, Math.floor(Math.log10(wanted / DAY))) * DAY);
    const step = [...ROUND_SECONDS, ...days].find((seconds) => seconds >= wanted);
    const stride = BigInt(step) * BigInt(this.ticks);
    const marks = [];
    for (let time = this.origin + ((from - this.origin) / stride) * stride; time <= to; time += stride) marks.push([time, this.text(time, step)]);
    return marks;
  }
}
