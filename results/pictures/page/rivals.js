// Every algorithm that was compared, against the optimum's bracket.

function showRivals(rivals, optimum, clock) {
  const [lower, upper] = [Number(optimum.lower), Number(optimum.upper)];
  byId("rivals").hidden = rivals.length < 2 || lower === 0;
  if (byId("rivals").hidden) return;
  // One that is far worse than the rest would flatten them, so its bar is cut.
  const excesses = rivals.map(({ cost }) => cost - lower);
  const span = Math.max(Math.min(excesses.at(-1), 3 * excesses[excesses.length >> 1]), upper - lower, 1);
  const addRow = (name, kind, excess, text) => {
    const row = byId("rival-rows").insertRow();
    row.insertCell().textContent = name;
    const bar = row.insertCell().appendChild(document.createElement("i"));
    bar.className = excess > span ? `${kind} cut` : kind;
    bar.style.width = `${Math.min(excess / span, 1) * 100}%`;
    row.insertCell().textContent = text;
  };
  addRow("optimum", "bracket", upper - lower, lower === upper ? optimum.upper : `${optimum.lower}..${optimum.upper}`);
  const timed = rivals.some(({ timeout }) => timeout !== undefined);
  rivals.forEach(({ name, cost, starts, timeout }, index) => {
    const least = (Math.floor((cost / upper) * 1000) / 1000).toFixed(3);
    const most = (Math.ceil((cost / lower) * 1000) / 1000).toFixed(3);
    const figures = `${cost}, ratio ${lower === upper ? least : `${least}..${most}`}${timed ? `, starts ${starts}` : ""}`;
    addRow(timeout === undefined ? name : `${name}, timeout ${clock.lengthText(timeout)}`, "job", excesses[index], figures);
  });
}
