"""What an export holds, as a sequence of blocks that each format sets in its own way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from simplexgui.geometry.scene import Scene, scene_at
from simplexgui.geometry.space import space_of
from simplexgui.lp.duality import dual_of
from simplexgui.lp.history import Node
from simplexgui.lp.run import Run
from simplexgui.lp.sensitivity import Sensitivity
from simplexgui.notation import steps, verdicts
from simplexgui.notation.display import Display
from simplexgui.notation.layouts import blank_sheet, sheet_of
from simplexgui.notation.marks import column_marks, move_marks
from simplexgui.notation.numbers import EXACT, Numbers
from simplexgui.notation.panels import Card
from simplexgui.notation.panels.dual import dual_problem_card, slackness
from simplexgui.notation.panels.sensitivity import sensitivity_cards
from simplexgui.notation.presets import Notation
from simplexgui.notation.sheet import Marks, Sheet
from simplexgui.notation.statement import problem_sheet, signs_text, standard_sheet, substitutions_text
from simplexgui.notation.text import Text, say, toned


@dataclass(frozen=True)
class Heading:
    """Level 0 is a title and begins a page, 1 is a section, 2 a tableau's caption."""

    level: int
    text: Text
    aside: str = ""


@dataclass(frozen=True)
class Figure:
    sheet: Sheet
    marks: Marks = field(default_factory=Marks)
    roomy: bool = False  # with space to write in


Block = Heading | Figure | Scene | Text


@dataclass(frozen=True)
class Part:
    """One problem of a handout, with the path taken through it."""

    run: Run
    title: str = "The simplex method"
    task: str = ""


@dataclass(frozen=True)
class Handout:
    """Without `steps`, only the first and last tableaus. `decimal_mark` asks for a CSV that suits spreadsheets."""

    parts: Sequence[Part]
    notation: Notation = field(default_factory=Notation)
    numbers: Numbers = EXACT
    name: str = ""
    standard_form: bool = True
    steps: bool = True
    explanations: bool = True
    plot: bool = True
    blanks: bool = False
    sensitivity: bool = False
    dual: bool = False
    paper: str = "a4"
    fragment: bool = False
    decimal_mark: str | None = None
    axes: tuple[int, int] = (0, 1)
    turn: tuple[float, float] | None = None

    def tableaus(self, run: Run) -> Iterator[tuple[Node, Marks, Node | None]]:
        """Each step to show, its pivot and ratios, and the step that follows if that is shown too."""
        for node, following in zip_longest(run.path, run.path[1:]):
            if following is None:
                column = run.ending.column if run.ending else None
                yield node, Marks() if column is None else column_marks(node.tableau, column), None
            elif self.steps:
                yield node, move_marks(node.tableau, following.move), following
            elif node.parent is None:
                yield node, Marks(), None

    def blocks(self) -> Iterator[Block]:
        for part in self.parts:
            yield Heading(0, (part.title,), "Name: " + "_" * 24 if self.blanks and not self.name else self.name)
            if part.task:
                yield (part.task,)
            yield from self._statement(part.run)
            yield from self._sequence(part.run)
            yield from self.conclusion(part.run)

    def _statement(self, run: Run) -> Iterator[Block]:
        form = run.last.stage.form
        yield from (
            Heading(1, ("Problem",)),
            Figure(problem_sheet(form.problem)),
            say("with {}.", signs_text(form.problem)),
        )
        if self.standard_form:
            yield from (Heading(1, ("Standard form",)), Figure(standard_sheet(form, self.notation)))
            yield say("with {}.", substitutions_text(form, self.notation))

    def _sequence(self, run: Run) -> Iterator[Block]:
        explaining = self.explanations and not self.blanks
        phase = None
        for node, marks, following in self.tableaus(run):
            if steps.phase_title(node) != phase:
                phase = steps.phase_title(node)
                yield Heading(1, (phase,))
            if explaining and node.parent is None:
                yield from steps.explain(node, self.notation)
            display = Display.of(node, self.notation)
            if self.blanks:
                yield Heading(2, (f"Step {node.step}",))
                yield Figure(sheet_of(display) if node.parent is None else blank_sheet(display), roomy=True)
                continue
            yield Heading(2, say("Step {}: {}", node.step, steps.value_caption(node, self.notation)))
            yield Figure(sheet_of(display, marks), marks)
            if explaining:
                yield from verdicts.explain_cycle(node, self.notation)
                if not node.is_feasible:
                    yield verdicts.explain_negative(display)
                if following is not None:
                    yield from steps.explain(following, self.notation)

    def conclusion(self, run: Run) -> Iterator[Block]:
        form = run.last.stage.form
        unfinished = say("The run stops at step {}, before a verdict is reached.", run.last.step)
        yield Heading(1, ("Verdict",))
        yield from (
            [toned(". " * 70, "quiet")] if self.blanks else verdicts.explain_verdict(run, self.notation) or [unfinished]
        )
        space = space_of(form, self.axes if max(self.axes) < len(form.problem.names) else (0, 1)) if self.plot else None
        if space is not None:
            yield Heading(1, ("The region" if self.blanks else "The path",))
            yield (
                replace(scene_at(space, run.path[0]), gives_values=False)
                if self.blanks
                else scene_at(space, run.last, run.ending)
            )
        if self.blanks:
            return
        is_optimal = run.ending is not None and run.ending.status == "optimal"
        if self.sensitivity:
            yield Heading(1, ("Sensitivity",))
            if not is_optimal:
                yield ("There is no optimum here to analyse.",)
            for card in sensitivity_cards(Sensitivity(run.last.tableau)) if is_optimal else ():
                yield from _card(card, 2)
        if self.dual:
            dual = dual_of(form.problem)
            yield from _card(dual_problem_card(dual), 1)
            if is_optimal and dual.limits:
                blocks = slackness(Display.of(run.last, self.notation), dual)
                yield from _card(Card(("Complementary slackness",), blocks), 2)


def _card(card: Card, level: int) -> Iterator[Block]:
    yield Heading(level, card.title)
    yield from (Figure(block) if isinstance(block, Sheet) else block for block in card.blocks)


def for_reading(numbers: Numbers) -> Numbers:
    """On a page, a fraction of hundreds of digits is shortened; the CSV has it whole."""
    return replace(numbers, longest=30)
