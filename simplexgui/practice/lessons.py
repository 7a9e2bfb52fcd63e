"""The built-in course."""

import tomllib
from dataclasses import dataclass
from functools import cache

from simplexgui.lp.moves import Strategy
from simplexgui.notation.presets import Notation
from simplexgui.notation.text import Text, say
from simplexgui.practice.session import Exercise
from simplexgui.resources import resource


@dataclass(frozen=True)
class Lesson:
    """Its `name` is what progress is kept under, so it never changes."""

    name: str
    title: str
    idea: str
    problem: str
    drill: str = "pivots"
    level: int = 1
    method: str = "two-phase"
    rule: str = ""

    @property
    def introduction(self) -> Text:
        return say(" ".join(self.idea.split()))

    def exercise(self, notation: Notation) -> Exercise:
        rule = Strategy(self.rule) if self.rule else None
        return Exercise(
            self.problem,
            self.drill,
            self.level,
            self.method,
            rule,
            notation,
            title=self.title,
            lesson=self.name,
        )


@cache
def lessons() -> dict[str, Lesson]:
    entries = tomllib.loads(resource("lessons.toml").read_text("utf-8"))
    return {name: Lesson(name, **entry) for name, entry in entries.items()}
