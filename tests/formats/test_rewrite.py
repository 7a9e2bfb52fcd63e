from dataclasses import replace

import pytest

from simplexgui.formats import read_text, rewrite
from simplexgui.lp.rational import Q

TEXT = """\
# Furniture
Maximize Z = 7x₁ + 4x₂   # profit
s.t.  wood:  x₁ +  x₂ ≤ 9 (boards)
      (2)   3x₁ + x₂/2 ≤ 15
            x₁ ≥ 1
            x₁, x₂ ≥ 0
"""


def edited(text, wanted, filename=""):
    """The text after editing it to the problem that `wanted` reads as."""
    return rewrite(read_text(text, filename), read_text(wanted, filename).problem)


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [("≤ 9", "≤ 9.5")],
        [("≤ 15", "≥ -1/3")],
        [("7x₁ + 4x₂", "-2x₁ - x₂")],
        [("7x₁", "0x₁")],
        [("4x₂", "4x₂ + 5")],
        [("Maximize", "Minimize")],
        [("+  x₂", "-  2x₂")],
        [("x₂/2", "3x₂")],
        [("x₁ ≥ 1", "1x₁ ≥ -1")],
        [("x₁ ≥ 1", "x₁ + 2x₂ ≥ 1")],
        [("x₁ ≥ 1", "0x₁ ≥ 1")],
        [("wood", "oak")],
        [("wood:  ", "")],
        [("x₁ ≥ 1", "least: x₁ ≥ 1")],
        [("x₂", "y")],
        [("            x₁ ≥ 1\n", "")],
        [("≥ 1\n", "≥ 1\n            x₁ - x₂ = 2\n")],
        [("x₁, x₂ ≥ 0", "x₁ ≥ 0\n            x₂ free")],
        [("x₁, x₂ ≥ 0", "x₂ ≥ 0\nbounds\n            0 ≤ x₁ ≤ 4")],
        [("4x₂", "4x₂ + 0x3"), (", x₂", ", x₂, x3")],
        [(" + 4x₂", ""), (" +  x₂", ""), (" + x₂/2", ""), (", x₂", "")],
    ],
    ids=str,
)
def test_only_what_changed_is_touched(changes):
    wanted = TEXT
    for old, new in changes:
        wanted = wanted.replace(old, new)
    assert edited(TEXT, wanted) == wanted


@pytest.mark.parametrize(
    ("text", "old", "new", "filename"),
    [
        ("max x + y\ny <= 9 - x", "9", "8", ""),
        ("max x + y\nx + y - 15 <= 0", "15", "14", ""),
        ("max x + y\n9 >= x + y", ">=", "<=", ""),
        ("max x + y\nx <= y", "<= y", "<= y + 2", ""),
        ("max x + y\n2(x + y) <= 9", "9", "10", ""),
        ("max x + y\n0 <= x <= 8", "8", "7", ""),
        ("max x + y\n1 <= x + y <= 8", "1", "2", ""),
        ("max x + y\n0,5x + y <= 4", "4", "4,25", ""),
        ("max x + y, x <= 4, y <= 3, x + y <= 5", "y <= 3, ", "", ""),
        (r"\max x_{1} \\ x_{1} &\leq& \frac{1}{2} \\ x_1 \geq 0", r"\leq& \frac{1}{2}", r"\geq& 3", ""),
        ("\\ c\nMaximize\n obj: x + y\nSubject To\n c: x + 2 y <= 4\nEnd\n", "4", "1/3", "a.lp"),
        (
            "\\ c\nMaximize\n obj: x + y\nSubject To\n c: x + y <= 4\nEnd\n",
            "End",
            "Bounds\ny free\nEnd",
            "a.lp",
        ),
        ("/* c */ max: x + y;\nx + 2 y <= 4;\n", "4;", "4;\nx - y >= 1;", "a.lp"),
        ("! c\nMAX x + y\nST\nA) x + y < 4\nEND\n", "END", "END\nFREE y", "a.ltx"),
        (";x;y;;b\nMax;7;4\nwood;0,5;;<=;9\n", "0,5;;<=;9", "0,5;2,5;>=;8", "a.csv"),
        ("* c\nROWS\n N z\n L c\nCOLUMNS\n x z 1 c 2\nRHS\n b c 4\nENDATA\n", "c 4", "c 4.5", ""),
    ],
)
def test_other_spellings_and_formats(text, old, new, filename):
    wanted = text.replace(old, new)
    assert edited(text, wanted, filename) == wanted


def test_a_statement_is_written_anew_where_a_term_has_no_place_of_its_own():
    text = "max x + y # keep\nc: 2(x + y) <= 9 (note)"
    assert edited(text, "max x + y\nc: 2x + 3y <= 9") == "max x + y # keep\nc: 2x + 3y <= 9 (note)"


def test_a_variable_survives_the_loss_of_its_only_row():
    reading = read_text("max x # keep\nx + y <= 4\n")
    assert rewrite(reading, replace(reading.problem, constraints=())) == "max x + 0y # keep\n"


def test_typed_text_takes_over_where_a_format_cannot_hold_the_problem():
    reading = read_text("ROWS\n N z\nCOLUMNS\n x z 1\nENDATA\n")
    wanted = replace(reading.problem, constant=Q(1, 3))
    assert read_text(rewrite(reading, wanted)).problem == wanted
