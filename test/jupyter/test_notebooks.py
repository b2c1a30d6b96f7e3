"""The shipped notebooks under Jupyter's own tools. They run in a copy, since some save files."""
import json
import shutil
import subprocess
import sys
import unittest

import nbformat
from nbclient import NotebookClient

from support import ENDLESS, HOME, ROOT

FOLDER = shutil.copytree(ROOT / "notebooks", HOME / "notebooks")
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))
TOUR = FOLDER / "tour.ipynb"


def read(path):
    return nbformat.read(path, as_version=nbformat.NO_CONVERT)


def outputs(notebook):
    """Each code cell's outputs, without the pictures' bytes, which may differ between processors."""
    cells = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    for output in (output for cell in cells for output in cell if "image/png" in output.get("data", {})):
        output.data["image/png"] = "a picture"
    return cells


class Notebooks(unittest.TestCase):
    def each(self, check):
        self.assertIn(TOUR, NOTEBOOKS)
        for path in NOTEBOOKS:
            with self.subTest(path.name):
                check(path)

    def succeeds(self, *command):
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def corec(self, *arguments):
        self.succeeds("node", ROOT / "dist/cli/main.js", *arguments)

    def assert_valid(self, path):
        # Not nbformat.validate, which mends missing ids before it looks.
        self.assertEqual(list(nbformat.validator.iter_validate(json.loads(path.read_bytes()))), [])

    def test_are_valid(self):
        self.each(self.assert_valid)

    def test_pass_the_check(self):
        self.each(lambda path: self.corec("run", path, "--check"))

    def test_reproduce_under_nbclient(self):
        def reproduce(path):
            client = NotebookClient(read(path), timeout=120, resources={"metadata": {"path": FOLDER}})
            self.assertEqual(outputs(client.execute()), outputs(read(path)))

        self.each(reproduce)

    def test_tour_runs_under_nbconvert(self):
        for kind in ["notebook", "html"]:
            self.succeeds(sys.executable, "-m", "nbconvert", "--execute", "--to", kind, "--output-dir", HOME, TOUR)
        page = (HOME / "tour.html").read_text(encoding="utf-8")
        self.assertIn("data:image/png;base64", page)
        self.assertIn("well-defined", page)
        shutil.copy(HOME / "tour.ipynb", FOLDER / "converted.json")
        self.corec("run", FOLDER / "converted.json", "--check")

    def test_inplace_writes_what_jupyter_would(self):
        path = HOME / "written.ipynb"
        cells = [nbformat.v4.new_code_cell(code) for code in ["x = 1:2:x\nsum(x)", "1/3"]]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
        self.corec("run", path, "--inplace")
        self.assert_valid(path)
        self.assertEqual(path.read_text(encoding="utf-8"), nbformat.writes(read(path)) + "\n")

    def test_progress_leaves_no_trace(self):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(f"11; {ENDLESS}")])
        seen = []

        class Stopping(NotebookClient):
            def process_message(self, message, cell, index):
                if message["content"].get("data", {}).get("text/plain", "").startswith("Working"):
                    seen.append(message)
                    self.kc.control_channel.send(self.kc.session.msg("interrupt_request"))
                return super().process_message(message, cell, index)

        Stopping(notebook, kernel_name="corec", timeout=60, allow_errors=True).execute()
        first, definition, error = notebook.cells[0].outputs
        self.assertTrue(seen)
        self.assertEqual((first.data["text/plain"], error.ename), ("11", "Interrupted"))
        self.assertIn("chaos", definition.data["text/plain"])
