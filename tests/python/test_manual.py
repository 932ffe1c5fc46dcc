import doctest
import re
import subprocess
import sys
import zipfile
from importlib.metadata import requires
from pathlib import Path

import nbclient
import nbformat
import sfumato


def test_the_examples_print_what_they_say(root, monkeypatch):
    monkeypatch.chdir(root)
    results = [
        doctest.testfile(str(page), module_relative=False, encoding="utf-8")
        for page in [root / "README.md", *root.glob("docs/*.md")]
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 15


def test_the_notebook_runs_and_draws(root):
    notebook = nbformat.read(root / "examples/wines.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 2
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert int(re.search(r"cultivar of (\d+)%", str(outputs))[1]) > 80


def test_the_notebook_on_repairs_runs(root):
    notebook = nbformat.read(root / "examples/digits.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert "repaired: one digit" in str(outputs)


def test_the_wheel_carries_its_libraries_its_types_and_the_command(root):
    (wheel,) = root.glob("build/wheel/*.whl")
    names = " ".join(zipfile.ZipFile(wheel).namelist())
    assert all(part in names for part in ["libglpk", "libserd", "py.typed", "_core.pyi"])
    assert not requires("sfumato")
    command = Path(sys.executable).with_name("sfumato")
    run = subprocess.run(
        [command, "-", "-q", "(sat?)"], input="(instance a (and A (not A)))", capture_output=True, text=True
    )
    assert (run.returncode, "inconsistent" in run.stdout) == (1, True)


def test_all_that_is_public_is_documented():
    things = [getattr(sfumato, name) for name in sfumato.__all__]
    things += [value for name, value in vars(sfumato.Reasoner).items() if not name.startswith("_")]
    assert [thing for thing in things if not thing.__doc__] == []
