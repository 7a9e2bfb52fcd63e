"""Check my work: follow a student's tableaus, infer each pivot, and find the first wrong step and cell."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from simplexgui.formats import Notice, ReadError
from simplexgui.lp.amount import Amount
from simplexgui.lp.history import History, Node
from simplexgui.lp.moves import Pivot, Strategy
from simplexgui.lp.procedure import Ending, next_step
from simplexgui.lp.standard_form import StandardForm
from simplexgui.lp.starts import METHODS
from simplexgui.notation.display import OBJECTIVE, Display
from simplexgui.notation.marks import in_dual_position
from simplexgui.notation.presets import PRESETS, Notation
from simplexgui.notation.text import Text, say
from simplexgui.practice import ratio_test, verdicts
from simplexgui.practice.arithmetic import Fault, copy_faults, pivot_faults
from simplexgui.practice.bare import bare_starts, likeness
from simplexgui.practice.mistakes import Mistake
from simplexgui.practice.pasted import Written, aligned, folded, read_tableaus
from simplexgui.practice.questions import RIGHT, Address, Feedback

# A true equation with another scale is pointed out only if nothing is really wrong.
_HARMLESS = (Mistake.ROW_SCALED, Mistake.PIVOT_ROW_NOT_DIVIDED)
_MOST_PIVOTS_TRIED = 150


@dataclass(frozen=True)
class Finding:
    """`number` counts the tableaus from 1. `cells` is what was written for `display`, with `cell` wrong in it."""

    number: int
    line: int
    mistake: Mistake
    text: Text
    display: Display
    cells: Mapping[Address, Amount]
    cell: Address


@dataclass(frozen=True)
class Review:
    """`node` is the last step that is right. A bare review took the first tableau for the problem."""

    notation: Notation
    node: Node
    count: int
    is_bare: bool
    finding: Finding | None = None
    lost_at: Written | None = None


@dataclass(frozen=True)
class _Match:
    """A way to read one written tableau: as `node` itself, or as the result of `pivot` there."""

    node: Node
    pivot: Address | None
    display: Display
    cells: Mapping[Address, Amount]
    faults: Sequence[Fault]
    choice: Feedback = field(default=RIGHT)

    @property
    def doubt(self) -> tuple[float, bool]:
        """A known wrong procedure explains a whole row; a slip explains one cell."""
        cost = sum(len(fault.cells) if fault.mistake is Mistake.SLIP else 0.9 for fault in self.faults)
        return cost, not self.choice.is_right


def _without_pivots(node: Node) -> Iterator[Node]:
    """This step, and those that follow with no pivot: pricing out, a dropped row, a new phase."""
    yield node
    while not isinstance(move := next_step(node, Strategy()), Pivot | Ending):
        yield (node := node.after(move))


def _judge_pivot(node: Node, display: Display, row: int, column: int) -> Feedback:
    tableau, expected = node.tableau, next_step(node, Strategy())
    if in_dual_position(tableau):
        leaving = ratio_test.judge_dual_leaving(display, row)
        return ratio_test.judge_dual_entering(display, row, column) if leaving.is_right else leaving
    is_setup = isinstance(expected, Pivot) and expected.kind == "setup"
    if not tableau.is_feasible or (is_setup and row in tableau.artificial_rows):
        return RIGHT
    entering = verdicts.judge_entering(display, column)
    # At an optimum, a column of cost 0 leads to another optimum, which is no mistake.
    explores = not tableau.improving and not tableau.reduced_cost(column)
    return ratio_test.judge_leaving(display, row, column) if entering.is_right or explores else entering


def _pivots_to_try(display: Display, written: Written) -> list[Address]:
    """Labels on the rows narrow it down to the variables that they name."""
    tableau = display.tableau
    labels = {folded(row.label) for row in written.rows}
    columns = [j for j in tableau.nonbasic if folded(display.symbols[j].name) in labels] or tableau.nonbasic
    rows = [i for i in range(len(tableau.rows)) if folded(display.basic(i).name) not in labels]
    return [(i, j) for j in columns for i in rows if tableau.rows[i][j]][:_MOST_PIVOTS_TRIED]


def _matches(
    node: Node, notation: Notation, written: Written, *, is_first: bool, pivots: bool = True
) -> Iterator[_Match]:
    for step in _without_pivots(node):
        display = Display.of(step, notation)
        cells = aligned(written, display)
        if cells is not None:
            faults = copy_faults(display, cells)
            if is_first or step is not node or not faults:
                yield _Match(step, None, display, cells, faults)
        for pivot in _pivots_to_try(display, written) if pivots and step.tableau.priced else ():
            after = display.pivoted(*pivot)
            if (cells := aligned(written, after)) is not None:
                faults = pivot_faults(display, pivot, cells)
                yield _Match(step, pivot, after, cells, faults, _judge_pivot(step, display, *pivot))


def _restart(node: Node, notation: Notation, written: Written, match: _Match | None) -> list[Node]:
    """With no problem to go by, a new phase is known by its fewer rows or columns, or its new objective.

    It can begin only where the objective has reached 0 or its optimum.
    """
    if node.value and node.tableau.improving:
        return []
    display = Display.of(node, notation)
    cells = aligned(written, display)
    same_rows = cells is not None and all(
        value == display.shown(*at) for at, value in cells.items() if at[0] != OBJECTIVE
    )
    starts = bare_starts(written, notation) if match is None or (same_rows and match.faults) else ()
    return [start for start in starts if same_rows or len(start.stage.columns) < len(node.stage.columns)]


def _progress(review: Review) -> tuple[float, bool]:
    finding = review.finding
    reached = finding.number if finding and finding.mistake not in _HARMLESS else review.count + 1
    return reached - (review.lost_at is not None) / 2, finding is None


def _follow(node: Node, notation: Notation, tableaus: Sequence[Written], *, is_bare: bool, done: int = 0) -> Review:
    note = None
    for number, written in enumerate(tableaus[done:], done + 1):
        is_first = number == done + 1
        match = min(_matches(node, notation, written, is_first=is_first), key=lambda m: m.doubt, default=None)
        if is_bare and not is_first and (starts := _restart(node, notation, written, match)):
            return max((_follow(s, notation, tableaus, is_bare=True, done=number - 1) for s in starts), key=_progress)
        if match is None:
            return Review(notation, node, number - 1, is_bare, lost_at=written)
        if match.pivot and match.choice.mistake:
            before = Display.of(match.node, notation)
            text = say(
                "You pivoted on {}, under {}. {}",
                before.entry(*match.pivot),
                before.symbols[match.pivot[1]],
                match.choice.text,
            )
            finding = Finding(number, written.line, match.choice.mistake, text, before, {}, match.pivot)
            return Review(notation, match.node, len(tableaus), is_bare, finding)
        # Where every row is a true equation, an undivided pivot row is just one more scaled row.
        is_sound = all(fault.mistake in _HARMLESS for fault in match.faults)
        for fault in sorted(match.faults, key=lambda fault: (fault.mistake is Mistake.ROW_SCALED) != is_sound)[:1]:
            finding = Finding(
                number, written.line, fault.mistake, fault.text, match.display, match.cells, fault.cells[0]
            )
            if not is_sound:
                return Review(notation, match.node, len(tableaus), is_bare, finding)
            note = note or finding
        node = match.node.pivot_by_hand(*match.pivot) if match.pivot else match.node
    return Review(notation, node, len(tableaus), is_bare, note)


def _notations(own: Notation, first: Written) -> list[Notation]:
    """The student's own first, then the presets, each with the slack names that the student seems to use."""
    words = [*first.heads, *(row.label for row in first.rows)]
    stems = [stem for stem in "swx" if any(re.fullmatch(rf"{stem}\d+", folded(word)) for word in words)]
    bases = dict.fromkeys([own, *(preset.notation for preset in PRESETS.values())])
    # Many courses negate the objective row but write no column for z.
    bases |= dict.fromkeys(replace(base, z_column="none") for base in list(bases))
    return list(dict.fromkeys(replace(base, slacks=slacks) for base in bases for slacks in (*stems[:1], base.slacks)))


def review(text: str, form: StandardForm | None, method: str, notation: Notation) -> Review:
    """Against the problem if the first tableau belongs to it, and otherwise on its own. Raises ReadError."""
    tableaus = read_tableaus(text)
    if not tableaus:
        raise ReadError(Notice("There is no tableau here yet. Write one row of numbers on each line."))
    notations = _notations(notation, tableaus[0])
    roots = [History(form, name).root for name in dict.fromkeys([method, *METHODS])] if form else []
    fits: list[tuple[float, Node, Notation]] = []
    for pivots in (False, True):  # the student may have left out the first tableau
        for root in roots[:1] if pivots else roots:
            for candidate in notations:
                for match in _matches(root, candidate, tableaus[0], is_first=True, pivots=pivots):
                    if sum(len(fault.cells) for fault in match.faults) <= len(match.cells) // 6:
                        fits.append((match.doubt[0], root, candidate))
        if fits:
            least = min(doubt for doubt, _, _ in fits)
            reviews = [
                _follow(root, n, tableaus, is_bare=False) for doubt, root, n in dict.fromkeys(fits) if doubt == least
            ]
            return max(reviews, key=_progress)

    readings = [(likeness(tableaus[0], n, start), n, start) for n in notations for start in bare_starts(tableaus[0], n)]
    best = max((score for score, _, _ in readings), default=0)
    # What the labels leave open, such as max or min, is settled by the reading under which more steps are right.
    reviews = [_follow(start, n, tableaus, is_bare=True) for score, n, start in readings if score == best]
    if not reviews:
        message = (
            "This is not the first tableau of the problem in the editor, and it cannot stand alone: "
            "it needs rows of one length, a unit column for each, an objective row, and no M."
        )
        raise ReadError(Notice(message, tableaus[0].line))
    return max(reviews, key=_progress)
