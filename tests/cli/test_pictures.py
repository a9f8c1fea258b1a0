import html
import json
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import SAMPLES, CommandTest

NASTY = '</script><b>x & \\end{document} $%#_^~ "é漢\x07'
# Runs before the page's own script. The checks run once it has loaded, and leave their findings in the document.
PROBE = """<script>
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
console.error = console.warn = (...words) => errors.push(words.join(" "));
addEventListener("load", () => {
  const element = (id) => document.getElementById(id);
  const status = () => element("status").textContent;
  const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  const picture = () => document.querySelector("main canvas").toDataURL();
  const found = {};
  try { CHECKS } catch (error) { errors.push(String(error)); }
  found.errors = errors;
  found.requests = performance.getEntriesByType("resource").length;
  document.body.replaceChildren(JSON.stringify(found));
});
</script>"""


class PictureTest(CommandTest):
    def game_of(self, algorithm):
        game = self.json("play", "theorem4", "-a", "least-idle")
        return self.write("named.json", {**game, "algorithm": algorithm})

    def pods(self, names=("cpus", "memory")):
        """Machine 0 stays open across the end of its unit, while idle. The optimum pays nothing for the timeout."""
        jobs = [[0, 9, [2, 24]], [1, 4, [0, 16]], [2, 6, [6, 4]], [7, 8, [7, 0]], [11, 14, [1, 1]]]
        game = {
            "format": "isdcu-transcript",
            "version": 3,
            "adversary": "pods",
            "algorithm": "first-fit",
            "setting": "non-clairvoyant",
            "seed": 0,
            "idle_timeout": 3,
            "instance": {"tau": 10, "g": [8, 32], "resources": list(names), "jobs": jobs},
            "placements": [0, 1, 0, 2, 0],
            "cost": 4,
            "offline": [0, 1, 0, 1, 2],
            "opt": {"lower": 3, "upper": 3},
            "ratio": "4/3",
            "progress": [[2, 1, 1], [3, 2, 2], [3, 2, 2], [4, 2, 2], [4, 3, 3]],
        }
        return self.write("pods.json", game)


@unittest.skipUnless(shutil.which("chromium"), "Chromium is not installed")
class Page(PictureTest):
    def probe(self, checks):
        page = (self.folder / "page.html").read_text()
        self.write("probed.html", page.replace("</head>", PROBE.replace("CHECKS", checks) + "</head>", 1))
        options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--dump-dom"]
        command = ["chromium", *options, f"--user-data-dir={self.folder}/profile", self.folder / "probed.html"]
        dom = subprocess.run(command, capture_output=True, text=True, timeout=200, check=True).stdout
        found = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.S)[1]))
        self.assertEqual((found.pop("errors"), found.pop("requests")), ([], 0))
        return found

    def test_it_steps_and_shows_names_as_text(self):
        self.isdcu("replay", self.game_of("</script><b>x"), "--html", "page.html")
        found = self.probe("""
            found.title = [document.title, element("title").textContent, document.querySelectorAll("b").length];
            const slide = () => { element("slider").value = 3; element("slider").dispatchEvent(new Event("input")); };
            const moves = [() => element("first").click(), () => element("next").click(), () => press("ArrowRight"),
                           slide, () => press("End"), () => element("theme").click(), () => element("even").click()];
            const seen = moves.map((move) => (move(), [status(), picture()]));
            found.steps = seen.map(([text]) => text);
            found.pictures = new Set(seen.map(([, image]) => image)).size;""")
        self.assertEqual(found["title"], ["theorem4 against </script><b>x"] * 2 + [0])
        self.assertEqual(found["pictures"], 7)
        wanted = ["No job", "Job 0 arrives at 0, to end at 5, and opens machine 0", "goes on machine 0", "ratio 3/2"]
        for text, part in zip(found["steps"], [*wanted, "The whole game"]):
            self.assertIn(part, text)

    def test_it_hides_the_future(self):
        views = []
        for jobs in [[[0, 4], [1, 3], [2, 9]], [[0, 8], [1, 6], [2, 4]]]:
            name = self.write("jobs.json", {"tau": 10, "jobs": [*jobs, [50, 51]]})
            options = ["--setting", "non-clairvoyant", "--axis", "linear", "--html", "page.html"]
            self.isdcu("compare", name, "-a", "first-fit", *options)
            views.append(
                self.probe(
                    "for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'End']) {"
                    "press(key); found[element('slider').value] = picture(); }"
                )
            )
        self.assertEqual(views[0]["2"], views[1]["2"])
        self.assertNotEqual(views[0]["5"], views[1]["5"])

    def test_it_explains_resources_and_timeouts(self):
        self.isdcu("replay", self.pods(["cpus", "</script><b>x"]), "--html", "page.html")
        found = self.probe("""
            const pixels = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
            const hasPink = (canvas) => new Uint32Array(pixels(canvas).buffer).includes(0xffa779cc);
            const waits = () => [...document.querySelectorAll("main canvas")].map(hasPink);
            found.end = [waits(), element("lane-names").textContent];
            press("Home");
            found.steps = [0, 1, 2, 3, 4].map(() => (press("ArrowRight"), [status(), waits()[0]]));
            found.bold = document.querySelectorAll("b").length;""")
        self.assertEqual((found["end"], found["bold"]), ([[True, False], "cpus, </script><b>x"], 0))
        wanted = [
            "It needs cpus 2, </script><b>x 24. Once",
            "arrival, machine 0 lacked </script><b>x.",
            "arrival, machines 0, 1 had room.",
            "arrival, machine 1 had just timed out; machine 0 lacked cpus.",
            "arrival, machine 2 had just timed out; machine 0 had room.",
        ]
        for (text, _), part in zip(found["steps"], wanted, strict=True):
            self.assertIn(part, text)
        # While a departure is unknown, so is the closing that follows it.
        self.assertEqual([waits for _, waits in found["steps"]], [False, False, False, True, True])

    def test_compare_draws_cost_against_starts(self):
        # Each job needs a whole machine's memory, and comes 5 ticks after the last has gone.
        jobs = [[7 * k, 7 * k + 2, [0, 4]] for k in range(600)]
        name = self.write("jobs.json", {"tau": 1, "g": [2, 4], "jobs": jobs})
        options = ["-a", "first-fit", "--setting", "clairvoyant", "--seconds", 1, "--html", "page.html"]
        checks = """
            found.hidden = [element("timeouts").hidden, element("overview").hidden, element("scarcest").hidden];
            found.rows = [...element("rival-rows").rows].map((row) => row.textContent);
            const titles = new Set();
            for (let offsetX = 0; offsetX < element("starts").clientWidth; offsetX += 5) {
              for (let offsetY = 0; offsetY < 280; offsetY += 5) {
                element("starts").onpointermove({ offsetX, offsetY, target: element("starts") });
                titles.add(element("starts").title);
              }
            }
            found.points = [...titles].filter(Boolean);"""
        self.isdcu("compare", name, *options, "--idle-timeout", 2, "--idle-timeout", 6)
        found = self.probe(checks)
        self.assertEqual(found["hidden"], [False, False, False])
        points = ["6: cost 4201, starts 1", "2: cost 2400, starts 600", "no timeout: cost 1200, starts 600"]
        self.assertCountEqual(found["points"], [f"first-fit, clairvoyant, {point}" for point in points])
        self.assertIn("first-fit, clairvoyant, timeout 22400, ratio 2.000, starts 600", found["rows"])
        self.isdcu("compare", name, *options)
        self.assertEqual(self.probe(checks)["hidden"], [True, False, False])

    def test_many_jobs_large_times_and_none(self):
        big = 2**59
        jobs = [[big + 3 * k + 1, big + 3 * k + 20] for k in range(20_000)]
        name = self.write("jobs.json", {"tau": 7, "jobs": jobs})
        self.isdcu("compare", name, "-a", "best-fit", "--seconds", 1, "--html", "page.html")
        found = self.probe("press('ArrowLeft'); press('+'); element('even').click(); found.status = status();")
        self.assertIn(f"Job 19999 arrives at {jobs[-1][0]},", found["status"])
        self.isdcu("opt", self.write("jobs.json", {"tau": 7, "jobs": []}), "--html", "page.html")
        self.assertIn("No job", self.probe("press('ArrowLeft'); found.status = status();")["status"])

    def test_the_chart_is_scaled_to_its_data(self):
        # The share of the chart's height between the highest and the lowest pixel in the colour of the line.
        checks = """
            const { width, height } = element("chart");
            const { data } = element("chart").getContext("2d").getImageData(0, 0, width, height);
            const rows = [];
            for (let at = 0; at < data.length; at += 4) {
              if (data[at] === 0x00 && data[at + 1] === 0x72) rows.push(Math.floor(at / 4 / width));
            }
            found.share = (rows.at(-1) - rows[0]) / height;
            found.text = document.body.innerText;"""
        # The algorithm pays 3 against 2, where its worst case at this g is 256.
        name = self.write("jobs.json", {"tau": 10, "g": 256, "jobs": [[0, 5, 256], [6, 11, 256], [7, 10, 256]]})
        self.isdcu("compare", name, "-a", "least-idle", "--setting", "non-clairvoyant", "--html", "page.html")
        found = self.probe(checks)
        self.assertGreater(found["share"], 0.6)
        self.assertNotIn("bound 256", found["text"])
        self.isdcu("play", "theorem4", "-a", "least-idle", "--html", "page.html")
        found = self.probe(checks)
        self.assertGreater(found["share"], 0.3)

    def test_every_way_to_play_a_certificate_loses(self):
        self.isdcu("prove", "--ratio", "5/3", "-o", "blind.json")
        for certificate in [SAMPLES / "certificate-v1.json", "blind.json"]:
            verdict = self.json("verify", certificate, "--html", "page.html")
            found = self.probe("""
                found.ends = [];
                const buttons = () => element("choices").children;
                const explore = () => {
                  if (buttons().length === 0) found.ends.push(status());
                  for (let index = 0; index < buttons().length; ++index) {
                    buttons()[index].click();
                    explore();
                    element("undo").click();
                  }
                };
                explore();""")
            self.assertEqual(len(found["ends"]), verdict["leaves"])
            p, q = map(int, verdict["ratio"].split("/"))
            for end in found["ends"]:
                cost, offline = map(int, re.match(r"You lose. You paid (\d+), .* pays (\d+)", end).groups())
                self.assertGreaterEqual(cost * q, offline * p)


class Figure(PictureTest):
    def boxes(self, fill):
        rects = ElementTree.parse(self.folder / "game.svg").iterfind("{*}rect")
        return [(float(rect.get("x")), float(rect.get("width"))) for rect in rects if rect.get("fill") == fill]

    def test_the_svg_has_a_box_for_each_unit_and_a_bar_for_each_job(self):
        self.isdcu("play", "theorem5", "-a", "expire-earliest", "-n", 3, "--svg", "game.svg", "--axis", "linear")
        units = self.boxes("none")[:-1]  # the last of each kind is in the legend
        self.assertEqual((len(units), len(self.boxes("#0072B2")) - 1), (12 + 6, 2 * 12))
        for _, width in units:
            self.assertAlmostEqual(width, units[0][1], delta=0.02)

    def test_a_row_has_a_lane_for_each_resource_and_shows_what_a_timeout_wastes(self):
        self.isdcu("replay", self.pods([NASTY, "memory"]), "--svg", "game.svg", "--axis", "linear")
        units = self.boxes("none")[:-1]
        left, tick = units[0][0], units[0][1] / 10

        def spans(boxes):
            return [(round((x - left) / tick), round((x + width - left) / tick)) for x, width in boxes]

        self.assertEqual(spans(units), [(0, 10), (10, 20), (1, 11), (7, 17), (0, 10), (1, 11), (11, 21)])
        self.assertEqual(spans(self.boxes("#CC79A7")[:-1]), [(14, 17), (4, 7), (8, 11)])
        self.assertEqual(spans(self.boxes("#BBBBBB")[:-1]), [(17, 20), (7, 11), (11, 17)])
        svg = ElementTree.parse(self.folder / "game.svg")
        heights = [float(rect.get("height")) for rect in svg.iterfind("{*}rect") if rect.get("fill") == "#0072B2"]
        self.assertEqual(len(heights), 2 * 8 + 1)  # a size of 0 has no bar
        for height, share in zip(heights, [2 / 8, 24 / 32, 16 / 32, 6 / 8, 4 / 32, 7 / 8]):
            self.assertAlmostEqual(height / heights[1] * 24 / 32, share, delta=0.03)
        texts = [text.text for text in svg.iterfind("{*}text")]
        self.assertEqual((texts.count("memory"), texts.count("</script><b>x ...")), (6, 6))

    def test_the_timeline_has_a_line_for_each_resource(self):
        lines = [
            "  first-fit: cost 4",
            "    0 |2222222########222222222222....|...1111~~~~xxxx|     cpus",
            "      |777777788888888777777777777....|...0000~~~~xxxx|     memory",
            "    1     |.......~~~~~~~~xxxxxxxxxxxxxxxx|                 cpus",
            "          |5555555~~~~~~~~xxxxxxxxxxxxxxxx|                 memory",
            "    2                     |888~~~~~~~~~~~~xxxxxxxx|         cpus",
            "                          |...~~~~~~~~~~~~xxxxxxxx|         memory",
            "  optimum: cost 3",
            "    0 |2222222########222222222222....|                     cpus",
        ]
        self.assertIn("\n".join(lines), self.isdcu("replay", self.pods()).stdout)

    def test_an_even_axis_shows_a_tick_beside_a_huge_job(self):
        self.isdcu("opt", self.write("jobs.json", {"tau": 1, "jobs": [[0, 1], [1, 10**15]]}), "--svg", "game.svg")
        self.assertGreater(min(width for _, width in self.boxes("#0072B2")[:-1]), 100)
        self.assertRegex((self.folder / "game.svg").read_text(), ">(9{15}|10{15}) units<")

    def test_a_long_log_has_its_whole_caption_and_an_axis_in_days(self):
        rows = "".join(f"{day * 86_400},{day * 86_400 + 10**6}\n" for day in range(80))
        options = ["--tau", "1h", "-g", 256, "--time-unit", "s", "--axis", "linear", "--svg", "game.svg"]
        self.isdcu("compare", self.write("log.csv", "start,end\n" + rows), "-a", "always-new", *options)
        texts = [text.text for text in ElementTree.parse(self.folder / "game.svg").iterfind("{*}text")]
        self.assertLessEqual(max(map(len, texts)), 96)
        self.assertRegex(" ".join(texts), r"80 jobs: cost \d+, optimum .*, ratio .* = \d+\.\d{4} always-new")
        self.assertIn("10d", texts)

    def test_names_stay_text_in_svg(self):
        self.isdcu("replay", self.game_of(NASTY + "\uffff"), "--svg", "game.svg")
        title = ElementTree.parse(self.folder / "game.svg").find("{*}title").text
        self.assertEqual(title, "theorem4 against " + NASTY.replace("\x07", "\\x07") + "?")

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_the_tikz_compiles_alone_and_in_a_paper(self):
        self.isdcu("replay", self.game_of(NASTY), "--tikz", "figure.tex")
        self.isdcu("replay", self.pods([r"\end{x}$%", "é#_^~&"]), "--tikz", "pods.tex")
        done = self.isdcu("play", "theorem3", "-a", "best-fit", "-n", 600, "--tikz", "long.tex")
        self.assertIn("only the first 1000 jobs", done.stderr)
        jobs = [[k, k + 1 + k * 37 % 60, [1 + k * (r + 7) % 25 for r in range(8)]] for k in range(1000)]
        wide = self.write("wide.json", {"tau": 20, "g": [100] * 8, "jobs": jobs})
        done = self.isdcu("compare", wide, "-a", "first-fit", "--seconds", 0, "--tikz", "wide.tex")
        self.assertIn("only the first 125 jobs", done.stderr)
        body = r"\input{figure}\newpage\input{figure}"
        self.write("paper.tex", r"\documentclass{article}\usepackage{tikz}\begin{document}" + body + r"\end{document}")
        for name, pages in [("figure", 1), ("pods", 1), ("wide", 1), ("long", 1), ("paper", 2)]:
            command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name]
            log = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, errors="replace").stdout
            self.assertIn(f"Output written on {name}.pdf ({pages} page", log)

    def test_replay_draws_a_timeline(self):
        lines = [
            "  least-idle: cost 3",
            "    0 |000....11111111|111............|",
            "    1             |222............|",
            "  optimum: cost 2",
        ]
        self.assertIn("\n".join(lines), self.isdcu("replay", self.game_of("least-idle")).stdout)

    def test_outputs_are_checked_before_the_game(self):
        game = ["play", "theorem3", "-a", "best-fit"]
        self.refused(*game, "--svg", "missing/game.svg", saying="missing/game.svg")
        self.refused(*game, "--svg", "game", "-o", "./game", saying="--out and --svg need different files")
        self.refused(*game, "--svg", "game.svg", "--axis", "log", saying="even or linear")
        self.assertEqual(self.files(), [])
