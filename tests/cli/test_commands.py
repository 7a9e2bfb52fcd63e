import csv
import io
import json
import os
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from pypdf import PdfReader

import simplexgui
from simplexgui.documents.opening import opening
from simplexgui.documents.writing import to_bytes
from simplexgui.lp.work import complete
from tests.samples import BEALE, CLASSIC, TWO_PHASE, klee_minty

ROOT = Path(simplexgui.__file__).parent.parent
COMMAND = [sys.executable, "-m", "simplexgui"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    Path("classic.txt").write_text(CLASSIC)


def command(line, text="", code=0):
    done = subprocess.run([*COMMAND, *line.split()], input=text, capture_output=True, encoding="utf-8")
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


def answer(line, text="", code=0):
    return json.loads(command(f"{line} --json", text, code).stdout)


def test_solve_gives_the_whole_answer():
    result = answer("solve classic.txt --steps --sensitivity")
    assert (result["objective"], result["duals"], result["pivots"]) == (
        "13",
        ["1", "0", "1"],
        ["x1:x4", "x3:x6"],
    )
    assert result["steps"][1]["reduced_costs"] == ["0", "-7/2", "1/2", "-5/2", "0", "0"]
    assert result["steps"][0]["pivot"] == {"entering": "x1", "leaving": "x4", "kind": "primal"}
    assert (result["cost_ranges"]["x2"], result["rhs_ranges"][1]) == ([None, "7"], ["10", None])


def test_solve_prints_readable_tableaus():
    text = command("solve - --notation row-zero", CLASSIC).stdout
    assert "[1/2]" in text
    assert "Optimal: z = 13 at x1 = 2, x2 = 0, x3 = 1" in text


def test_options_reach_the_run():
    assert answer("solve -", BEALE)["cycle_length"] == 6
    assert answer("solve classic.txt --basis x3,x4,x5 --pivots x1:x4")["pivots"] == ["x1:x4"]
    assert answer("solve - --method big-m --steps", TWO_PHASE)["steps"][0]["objective_m"] == "12"
    direct = answer("solve classic.txt --method direct")
    assert (direct["objective"], direct["pivots"]) == ("13", [])


def test_basis_names_variables_as_the_user_wrote_them():
    result = answer("basis - x1,x2", "min 9x1 + 6x2\n4x1 + x2 = 1\n3x1 - 2x2 <= 8\nx1 >= 0, x2 <= 0")
    assert result == {
        "exists": True,
        "feasible": True,
        "degenerate": False,
        "values": {"x1": "10/11", "x2": "-29/11", "x3": "0"},
    }
    assert answer("basis classic.txt x1")["exists"] is False


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.txt", "missing.txt"),
        ("solve classic.txt --rule fastest", "fastest"),
        ("solve classic.txt --pivots x1:x2", "x2 is not basic"),
        ("solve classic.txt --basis x1,x2,x9", "no variable “x9”"),
        ("export classic.txt -o out.doc", ".pdf"),
        ("export classic.txt -o nowhere/out.csv", "folder does not exist"),
        ("generate --variables 0", "from 1 to 10"),
        ("slove", "no file or command"),
        ("grade . -o marks.xlsx", "must end in .csv"),
        ("grade .", "no .simplex files"),
    ],
)
def test_bad_input_is_named(line, words):
    assert words in command(line, code=2).stderr


def test_a_json_error_has_its_place():
    error = answer("solve -", "max x\nx * y <= 1", code=2)["error"]
    assert (error["line"], bool(error["column"])) == (2, True)


@pytest.mark.parametrize("line", ["solve classic.txt", "basis classic.txt x1,x3,x5", "convert classic.txt -o c.mps"])
def test_no_qt_is_imported(line):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *line.split()],
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode, "flint" in done.stderr, "PySide6" in done.stderr) == (0, True, False)


def test_a_pdf_needs_no_display():
    command("export classic.txt -o out.pdf --pivots x3:x6 --notation dictionary")
    assert "Optimal" in "".join(page.extract_text() for page in PdfReader("out.pdf").pages)


def test_convert_keeps_the_problem_and_warns_of_inexact_numbers():
    command("convert classic.txt -o c.lp")
    assert answer("solve c.lp")["objective"] == "13"
    assert "Warning" in command("convert - -o third.mps", "max x\n1/3 x + y <= 1").stderr


def test_generate_says_its_seed_and_repeats_with_it():
    first = command("generate --kind degenerate")
    seed = first.stderr.split()[-1].rstrip(".")
    assert command(f"generate --kind degenerate --seed {seed}").stdout == first.stdout
    assert command(f"generate --code {first.stdout.split()[2]}").stdout == first.stdout
    assert len(answer("solve -", first.stdout)["pivots"]) == 2


def test_worksheets_come_with_a_separate_key():
    command("generate --seed 1 --count 3 -o sheet.pdf")
    sheets, keys = ([page.extract_text() for page in PdfReader(name).pages] for name in ("sheet.pdf", "sheet-key.pdf"))
    assert (len(set(sheets)), len(keys)) == (3, 3)
    assert all("Optimal" in key and "Optimal" not in sheet for sheet, key in zip(sheets, keys, strict=True))


def test_grade_replays_attempts_and_trusts_no_claim():
    command("generate --seed 1 --count 2 --level 2 -o set.simplex")
    Path("in").mkdir()
    document = complete(opening(Path("set.simplex").read_text("utf-8"), ""))
    document.attempt.student = "=Ada"
    for session in document.attempt.sessions:
        session.hint()
        session.submit({"choice": "infeasible"})
        while session.question:
            session.submit(session.question.answer)
    data = to_bytes(document)
    Path("in/a.simplex").write_bytes(data)
    forged = json.loads(data)
    forged["practice"]["exercises"][1] |= {"log": [{"choice": "optimal"}], "done": True}
    Path("in/b.simplex").write_text(json.dumps(forged))
    Path("in/c.simplex").write_bytes(data[:200])
    command("grade in -o marks.csv")
    honest, forger, damaged = csv.DictReader(io.StringIO(Path("marks.csv").read_text("utf-8-sig")))
    assert [honest[key] for key in ("student", "status", "completed", "hints", "wrong_verdict")] == [
        "'=Ada",
        "complete",
        "2",
        "2",
        "2",
    ]
    assert (forger["status"], forger["completed"], forger["assignment"]) == (
        "incomplete",
        "1",
        honest["assignment"],
    )
    assert "damaged" in damaged["status"]


@pytest.mark.skipif(os.name == "nt", reason="it needs a POSIX terminal")
def test_a_terminal_shows_progress_and_ctrl_c_stops_cleanly():
    Path("cube.txt").write_text(klee_minty(22))
    terminal, end = os.openpty()
    process = subprocess.Popen([*COMMAND, "solve", "cube.txt"], stderr=end, stdout=subprocess.DEVNULL)
    assert "pivot" in os.read(terminal, 200).decode()
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    assert b"Traceback" not in os.read(terminal, 10_000)
    os.close(terminal)
    os.close(end)


def test_the_python_interface_gives_fractions():
    problem = simplexgui.read("classic.txt")
    solution = simplexgui.solve(problem, rule="bland")
    assert (solution.status, solution.values["x1"], type(solution.objective)) == ("optimal", 2, Fraction)
    tableau = simplexgui.start(problem).pivot("x1", "x4")
    assert (tableau.basis, tableau.rhs[0], tableau.rows) == (
        ["x1", "x5", "x6"],
        Fraction(5, 2),
        solution.steps[1].rows,
    )
    simplexgui.export(tableau, "out.csv")
    assert "25/2" in Path("out.csv").read_text("utf-8")
    with pytest.raises(simplexgui.InputError) as error:
        simplexgui.parse("max x\nx <=")
    assert error.value.line == 2
