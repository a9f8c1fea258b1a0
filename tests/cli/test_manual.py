"""Follows the README and the tutorial as a reader would, and checks what they say will happen.

A `python` block is saved under the last name of a .py file in the text before it. Each command of an `sh` block must
exit with 0, unless its comment says "exits with N". A plain block quotes the output of the command before it, with
"..." for lines left out.
"""

import re
import shlex
import shutil
from fractions import Fraction

from harness import ROOT, CommandTest, ratio

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PROGRAMS = ("build/isdcu", "scripts/run")


def unwrapped(text):
    """The text without its layout, so that neither line breaks nor the widths of columns matter."""
    return f" {' '.join(text.split())} "


def capped(arguments):
    """A search would use all of its time, so it gets little. No figure can be quoted from such a run."""
    open_ended = arguments[0] in ("search", "audit") and not {"--steps", "--seconds"} & set(arguments)
    return [*arguments, "--seconds", "1"] if open_ended else arguments


class Manual(CommandTest):
    def follow(self, page):
        """Returns the arguments of the last use of each command, but for those with a timeout."""
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        self.text = (ROOT / page).read_text()
        commands = {}
        output = ""
        for block in BLOCK.finditer(self.text):
            language, body = block.groups()
            if language == "python":
                self.write(re.findall(r"`(\w+\.py)`", self.text[: block.start()])[-1], body)
            elif language == "sh":
                for line in body.replace("\\\n", " ").splitlines():
                    program, *arguments = shlex.split(line, comments=True)
                    if program == "scripts/test":
                        continue
                    self.assertIn(program, PROGRAMS)
                    status = re.search(r"# exits with (\d)", line)
                    output = self.isdcu(*capped(arguments), status=int(status[1]) if status else 0).stdout
                    if "--idle-timeout" not in arguments:
                        commands[arguments[0]] = arguments
            elif not language:
                for line in body.splitlines():
                    if line.strip() != "...":
                        self.assertIn(unwrapped(line), unwrapped(output), f"{page} quotes this line")
        return commands

    def says(self, words):
        self.assertTrue(unwrapped(words) in unwrapped(self.text), f"the page should say: {words}")

    def test_the_readme(self):
        commands = self.follow("README.md")
        self.assertLessEqual({"play", "search", "replay"}, set(commands))
        self.assertIn("game.html", self.files())

        log = self.json(*commands["compare"])
        costs = log["costs"]
        best, first = costs["best-fit/non-clairvoyant"], costs["first-fit/non-clairvoyant"]
        self.assertEqual(log["opt"]["lower"], log["opt"]["upper"])
        self.assertEqual(best, min(costs.values()))
        self.says(f"log of {log['jobs']} jobs the optimum is {log['opt']['upper']} machine-hours.")
        self.says(f"pays {best} and uses {log['utilisation']['used'][0]:.0%} of the cores")
        self.says(f"`first-fit` pays {first}.")
        self.says(f"a machine for every job costs {costs['always-new/non-clairvoyant']}.")

    def test_the_tutorial(self):
        commands = self.follow("docs/tutorial.md")

        # The text walks through this very game, and the picture shows it.
        game = self.read("worst-game-smallest.json")
        overlapping = [[arrival, 7] for arrival in range(0, 7, 2)]
        brief = [[arrival, arrival + 2] for arrival in range(7, 21, 2)]
        self.assertEqual(game["instance"], {"tau": 8, "g": 1, "jobs": overlapping + brief})
        self.assertEqual(game["placements"], [job % 4 for job in range(11)])
        self.assertEqual(ratio(game), Fraction(11, 5))
        for picture in (self.folder / "game.svg", ROOT / "docs" / "tutorial.svg"):
            self.assertIn("cost 11, optimum 5", picture.read_text())

        log = self.json(*commands["compare"])
        optimum = log["opt"]["upper"]
        self.assertEqual(log["opt"]["lower"], optimum)
        self.says(f"The optimum is {optimum} machine-hours,")
        self.assertEqual(len(log["costs"]), 5)
        for run, cost in log["costs"].items():
            rounded_down = 10_000 * cost // optimum / 10_000
            self.says(f"| `{run.removesuffix('/non-clairvoyant')}` | {cost} | {rounded_down:.4f} |")
