"""Changing a text so that it reads as another problem."""

from simplexgui.formats.reading import Reading
from simplexgui.formats.typed.writer import write_text
from simplexgui.lp.problem import Problem


def rewrite(reading: Reading, problem: Problem) -> str:
    return reading.text if problem == reading.problem else write_text(problem)
