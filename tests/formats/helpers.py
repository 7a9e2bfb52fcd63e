"""Short ways to state what a text should read as, and random problems."""

import pytest
from hypothesis import settings
from hypothesis import strategies as st

from simplexgui.formats import ReadError, read_text, write_text
from simplexgui.formats.draft import conventional_order
from simplexgui.lp.problem import Constraint, Problem, Variable
from simplexgui.lp.rational import ZERO, Q

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)

PLAIN_NAMES = ["x1", "x2", "x10", "x", "y", "z", "desks", "e1", "e"]
AWKWARD_NAMES = [
    "X1",
    "x_1",
    "Y",
    "xy",
    "xj",
    "st",
    "max",
    "free",
    "inf",
    "end",
    "all",
    "and",
    "2nd",
    "Oak desk",
]
AWKWARD_NAMES += ['a"b', "café", "桌子", "x[1]", "a#b", "50%", "x'", "RHS", "bin", "y²", "a\\b", "number"]


def summary(problem):
    """The problem on one line, as it would be typed."""
    lines = write_text(problem).splitlines()
    return "; ".join(line.strip() for line in lines if line != "subject to")


def read_as(text, filename=""):
    return summary(read_text(text, filename).problem)


def error_of(text, filename=""):
    with pytest.raises(ReadError) as caught:
        read_text(text, filename)
    return caught.value.notice


def warnings_of(text, filename=""):
    return " ".join(notice.message for notice in read_text(text, filename).warnings)


fractions = st.builds(Q, st.integers(-12, 12), st.sampled_from([1, 1, 1, 2, 3, 8]))
decimals = st.builds(Q, st.integers(-12, 12), st.sampled_from([1, 1, 1, 2, 8]))


def limits(numbers):
    """(lower, upper) of every shape, with at least one of them."""
    return st.one_of(
        st.tuples(st.none(), numbers),
        st.tuples(numbers, st.none()),
        numbers.map(lambda value: (value, value)),
        st.tuples(numbers, numbers).map(lambda pair: tuple(sorted(pair))),
    )


def bounds(numbers):
    return st.sampled_from([(ZERO, None), (ZERO, None), (None, ZERO), (None, None)]) | limits(numbers)


@st.composite
def problems(draw, names=PLAIN_NAMES, numbers=fractions, integers=True):
    chosen = conventional_order(draw(st.lists(st.sampled_from(names), min_size=1, max_size=4)))
    variables = [
        Variable(name, draw(numbers), *draw(bounds(numbers)), integers and draw(st.integers(0, 5)) == 5)
        for name in chosen
    ]
    rows = []
    for i, label in enumerate(draw(st.lists(st.none() | st.sampled_from(names), max_size=4)), 1):
        label = None if label in [row.name for row in rows] else label
        terms = draw(st.dictionaries(st.sampled_from(chosen), st.just(Q(1)) | numbers.filter(bool)))
        rows.append(Constraint(label or f"r{i}", terms, *draw(limits(numbers)), label is not None))
    return Problem(draw(st.sampled_from(["max", "min"])), tuple(variables), tuple(rows), draw(numbers))
