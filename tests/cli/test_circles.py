"""No folders include each other, and no modules of the Python package import each other, however long the circle.

Nor is a job made from the members of another, which would lose those that it does not name.
"""

import ast
import graphlib
import re
import unittest
from pathlib import Path

from harness import ROOT

LAYERS = ["io", "core", "strategies", "adversary", "workloads", "results", "api", "cli", "python"]


def circle_in(graph):
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return " -> ".join(reversed(error.args[1]))
    return None


def folder_graph():
    """A subfolder is a folder of its own."""
    graph = {}
    for source in (path for layer in LAYERS for path in (ROOT / layer).rglob("*.[ch]pp*")):
        folder = str(source.parent.relative_to(ROOT)).removeprefix("python/")
        headers = re.findall(r'^#include "isdcu/(.*)"', source.read_text(), re.MULTILINE)
        graph.setdefault(folder, set()).update({str(Path(header).parent) for header in headers} - {folder})
    return graph


def imported_modules(text, modules):
    """Wherever the import stands: in a function, or under TYPE_CHECKING."""
    names = []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            parent = ".".join(filter(None, ["isdcu" if node.level else None, node.module]))
            names += [f"{parent}.{alias.name}" for alias in node.names]
    ours = [name.partition(".")[2].partition(".")[0] for name in names if name.split(".")[0] == "isdcu"]
    return {name if name in modules else "__init__" for name in ours}


class Circles(unittest.TestCase):
    def test_folders(self):
        graph = folder_graph()
        self.assertIn("core", graph["core/offline"])
        self.assertIsNone(circle_in(graph))

    def test_python_modules(self):
        texts = {path.stem: path.read_text() for path in (ROOT / "python" / "isdcu").glob("*.py*")}
        graph = {name: imported_modules(text, texts) for name, text in texts.items()}
        self.assertIn("_results", graph["errors"])
        self.assertIsNone(circle_in(graph))

    def test_a_hidden_circle_is_found(self):
        texts = {
            "a": "if TYPE_CHECKING:\n    from .b import B",
            "b": "def late():\n    from . import c",
            "c": "import isdcu.a",
        }
        graph = {name: imported_modules(text, texts) for name, text in texts.items()}
        self.assertEqual(circle_in(graph), "a -> b -> c -> a")


REBUILT_JOB = re.compile(r"\{[^{};]*arrival[^{};]*, [\w.>\[\]-]*[.>]size\}")


class Jobs(unittest.TestCase):
    def test_a_job_is_made_from_another_only_by_its_own_methods(self):
        self.assertRegex("job = {job.arrival - shift, job.departure - shift, job.size};", REBUILT_JOB)
        sources = [path for layer in LAYERS for path in (ROOT / layer).rglob("*.[ch]pp")]
        rebuilt = [f"{path.name}: {found}" for path in sources for found in REBUILT_JOB.findall(path.read_text())]
        self.assertEqual(rebuilt, [])
