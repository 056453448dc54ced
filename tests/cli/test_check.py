import io
import json
import subprocess
import sys
from pathlib import Path

from tests.support import WORKED


def test_exit_statuses(command):
    Path("p.txt").write_text(WORKED)
    runs = [
        ("p.txt", "x2/x6, x1/x4"),
        ("p.txt", "x2/x4"),
        ("p.txt", "x2/x6 x1/x4", "--claim", "unbounded"),
        ("p.txt", "?"),
    ]
    assert [command("check", *words)[0] for words in runs] == [0, 1, 1, 2]
    assert command("check", "absent.txt", "x2/x6") == (
        2,
        "",
        "pivotlab: Cannot read absent.txt: No such file or directory.\n",
    )


def test_standard_input_and_a_file_of_pivots(command, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(WORKED.encode())))
    Path("work.txt").write_text("x2 enters, x4 leaves")
    assert json.loads(command("check", "-", "work.txt", "--json")[1])["first_mistake"] == 1


def test_help_does_not_load_the_mathematics():
    code = "import sys, pivotlab.cli.main as m; m.parser().format_help(); print({'numpy', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
