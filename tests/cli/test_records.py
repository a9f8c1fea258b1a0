import json
import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction

from harness import ISDCU, ROOT, CommandTest, ratio

RESULTS = ROOT / "results"
RECORDS = {path: json.loads(path.read_text()) for path in sorted((RESULTS / "records").glob("*.json"))}
KEEP_COPIES_TOGETHER = {"fit-first", "nearest-departure"}


def jobs_in(value):
    """The jobs of a certificate's tree, or of a mixture."""
    if "instances" in value:
        return [job for instance in value["instances"] for job in instance["jobs"]]
    replies = value.get("replies", {}).values()
    return ([value["job"]] if "job" in value else []) + [job for reply in replies for job in jobs_in(reply)]


class Records(CommandTest):
    def test_the_table_has_one_true_row_for_each_file(self):
        kinds = {"isdcu-transcript": "record", "isdcu-certificate": "certificate", "isdcu-mixture": "mixture"}
        rows = [row for row in self.json("list")["table"] if row["from"]["kind"] in kinds.values()]
        self.assertCountEqual([row["from"]["name"] for row in rows], [path.stem for path in RECORDS])
        for row in rows:
            file = RECORDS[RESULTS / "records" / f"{row['from']['name']}.json"]
            instance = file.get("instance", file)
            jobs = instance["jobs"] if "instance" in file else jobs_in(file.get("tree", file))
            short = all(job[1] - job[0] <= instance["tau"] for job in jobs)
            if "instance" in file:
                short = short and file.get("limits", file).get("max_length") == 1
            exact = Fraction(file.get("value") or file.get("cycle", {}).get("limit") or file["ratio"])
            wanted = {
                "algorithms": [file.get("algorithm", "any" if "tree" in file else "any-randomised")],
                "claim": "estimate" if "estimate" in file else "lower",
                "formula": f"~{file['estimate']['mean']:.4f}" if "estimate" in file else str(exact),
                "setting": "either" if "instance" not in file and file["setting"] == "clairvoyant" else file["setting"],
                "least_g": instance["g"],
                "most_g": instance["g"],
                "jobs": "short" if short else "any",
                "from": {"kind": kinds[file["format"]], "name": row["from"]["name"], "paper": False},
            }
            if instance["g"] == 1 and file.get("algorithm") in KEEP_COPIES_TOGETHER:
                del wanted["most_g"]
            self.assertEqual(row, wanted)

    def test_a_record_of_g_1_holds_with_copies(self):
        games = [game for game in RECORDS.values() if game.get("algorithm") in KEEP_COPIES_TOGETHER]
        games = [game for game in games if game["instance"]["g"] == 1]
        self.assertEqual({game["algorithm"] for game in games}, KEEP_COPIES_TOGETHER)
        for game in games:
            jobs = [job for job in game["instance"]["jobs"] for _ in range(3)]
            name = self.write("copies.json", {**game["instance"], "g": 3, "jobs": jobs})
            costs = self.json("compare", name, "-a", game["algorithm"], "--seconds", 0)["costs"]
            self.assertEqual(list(costs.values()), [game["cost"]])

    def test_each_certificate_verifies_and_beats_every_algorithm(self):
        names = [entry["name"] for entry in self.json("list")["algorithms"] if ":" not in entry["name"]]
        certificates = {path: record for path, record in RECORDS.items() if "tree" in record}
        self.assertGreaterEqual(len(certificates), 1)
        for path, certificate in certificates.items():
            self.assertEqual(self.json("verify", path)["ratio"], certificate["ratio"])
            for name in names:
                if name not in ("fit-first", "nearest-departure") or certificate["setting"] == "clairvoyant":
                    game = self.json("play", f"certificate:{path}", "-a", name)
                    self.assertGreaterEqual(ratio(game), ratio(certificate), (path, name))

    def test_each_game_replays(self):
        for path, game in RECORDS.items():
            if "placements" in game:
                replayed = self.json("replay", path, "--seconds", 0)
                self.assertEqual(replayed["ratio"], game["ratio"], path)
                self.assertGreaterEqual(ratio(game), Fraction(game.get("value", 0)) * 49 / 50, path)

    def check(self, root):
        command = [sys.executable, "-B", root / "scripts" / "records.py", "--check"]
        return subprocess.run(command, env={**os.environ, "ISDCU": ISDCU}, capture_output=True, text=True)

    def test_the_page_is_current_and_every_file_is_a_record(self):
        done = self.check(ROOT)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_game_that_a_construction_beats_is_no_record(self):
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        (self.folder / "results" / "records").mkdir(parents=True)
        self.isdcu(
            "search", "-a", "best-fit", "-g", 3, "--max-length", 2, "--steps", 9, "-o", "results/records/weak.json"
        )
        self.assertIn("add nothing to what is known: weak.json", self.check(self.folder).stderr)

    def test_the_folder_is_small(self):
        self.assertLess(sum(path.stat().st_size for path in RESULTS.rglob("*")), 5_000_000)

    def test_links_in_the_manual_lead_to_files(self):
        for page in [ROOT / "README.md", RESULTS / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")
