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
        done = self.isdcu("play", "theorem3", "-a", "best-fit", "-n", 600, "--tikz", "long.tex")
        self.assertIn("only the first 1000 jobs", done.stderr)
        body = r"\input{figure}\newpage\input{figure}"
        self.write("paper.tex", r"\documentclass{article}\usepackage{tikz}\begin{document}" + body + r"\end{document}")
        for name, pages in [("figure", 1), ("long", 1), ("paper", 2)]:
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
