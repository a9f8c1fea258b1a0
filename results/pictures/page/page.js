// Starts the page, and wires the controls that both kinds of page have.

/** Keeps every number as a string of digits, which JSON.parse would round. */
function parseExactly(json) {
  return JSON.parse(json.replace(/"(?:[^"\\]|\\.)*"|(-?\d+)/g, (text, number) => (number === undefined ? text : `"${number}"`)));
}

function start() {
  const data = parseExactly(byId("data").textContent);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  document.documentElement.classList.toggle("dark", dark.matches);
  byId("title").textContent = data.title;
  byId("caption").textContent = data.caption;
  byId("caveats").textContent = (data.caveats ?? []).join("\n");
  byId("even").checked = data.axis === "even";

  const timeline = new Timeline();
  const view = data.tree === undefined ? new Replay(data, timeline) : new CertificateGame(data, timeline);
  const setTheme = (isDark) => {
    document.documentElement.classList.toggle("dark", isDark);
    view.draw();
  };
  dark.onchange = () => setTheme(dark.matches);
  byId("theme").onclick = () => setTheme(!document.documentElement.classList.contains("dark"));
  byId("even").onchange = () => view.draw();
  new ResizeObserver(() => requestAnimationFrame(() => view.draw())).observe(byId("status"));

  const zoomKeys = { "+": () => timeline.magnify(2), "=": () => timeline.magnify(2), "-": () => timeline.magnify(0.5) };
  byId("zoom-in").onclick = zoomKeys["+"];
  byId("zoom-out").onclick = zoomKeys["-"];
  document.addEventListener("keydown", (event) => {
    const action = view.keys[event.key] ?? zoomKeys[event.key];
    if (action === undefined || event.ctrlKey || event.metaKey || event.altKey || event.target === byId("starts-of")) return;
    event.preventDefault();
    action();
  });
}

start();
