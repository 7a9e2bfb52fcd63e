"""A tableau with no problem behind it, taken as the problem to start from."""

import re
from collections.abc import Iterator
from dataclasses import replace

from simplexgui.lp.history import History, Node
from simplexgui.lp.problem import Constraint, Problem, Sense, Variable
from simplexgui.lp.rational import ONE, ZERO, Q
from simplexgui.lp.stage import own_stage
from simplexgui.lp.standard_form import standard_form
from simplexgui.lp.tableau import Tableau
from simplexgui.notation.display import OBJECTIVE, RHS, Display
from simplexgui.notation.layouts import sheet_of
from simplexgui.notation.presets import Notation
from simplexgui.notation.text import plain
from simplexgui.practice.pasted import VALUE_HEADS, Written, WrittenRow, aligned, folded

_NAME = re.compile(r".*[^\W\d].*")
_OBJECTIVE = re.compile(r"-?([zpwfrcζηξ]|obj.*|profit|cost)|[cz]j-[cz]j")


def _skeleton(names: list[str], basis: list[int], unpriced: list[str], sense: Sense) -> Tableau:
    """Something of the right shape, with the right names, for telling which number is which."""
    rows = (Constraint(f"r{i}", {names[j]: ONE}, ZERO, ZERO) for i, j in enumerate(basis, 1))
    return _start(Problem(sense, tuple(Variable(name, Q(name in unpriced)) for name in names), tuple(rows)), basis)


def _start(problem: Problem, basis: list[int]) -> Tableau:
    form = standard_form(problem)
    return Tableau.with_costs(own_stage(form, tuple(range(len(basis)))), basis, form.equations)


def _split(written: Written, notation: Notation) -> tuple[list[WrittenRow], WrittenRow]:
    """The constraint rows and the objective row, as this notation places them."""
    extra = 2 if notation.cost_rows == "yes" and notation.applies("cost_rows") else 1
    if notation.objective_row == "top":
        return written.rows[extra:], written.rows[min(extra, len(written.rows)) - 1]
    return written.rows[:-extra], written.rows[-1]


def _full_tableau(written: Written, notation: Notation) -> tuple[list[str], list[int]] | None:
    """The columns' names and the basis, which the unit columns show."""
    body, objective = _split(written, notation)
    has_z, is_left = notation.z_column != "none", notation.right_side == "left"
    first = (notation.z_column == "first") + is_left
    # The ratios beside the rows make those longer, and the row cⱼ − zⱼ has no value.
    width = (
        min(len(row.numbers) for row in written.rows if row is not objective or notation.cost_rows == "no") - 1 - has_z
    )
    if width < 1:
        return None
    z_at = int(is_left) if notation.z_column == "first" else first + width
    if has_z and (any(row.numbers[z_at] for row in body) or z_at >= len(objective.numbers)):
        return None
    if has_z and objective.numbers[z_at].plain != (1 if notation.objective_sign == "negated" else -1):
        return None
    heads = written.variable_heads
    if len(heads) == width + has_z:
        heads = heads[notation.z_column == "first" :][:width]
    if len(heads) != width or not all(map(_NAME.fullmatch, heads)):
        heads = [f"x{j + 1}" for j in range(width)]
    columns = list(zip(*([n.plain for n in row.numbers[first : first + width]] for row in body), strict=True))
    basis = []
    for i, row in enumerate(body):
        units = [j for j, column in enumerate(columns) if column == tuple(Q(k == i) for k in range(len(body)))]
        if not units:
            return None
        basis.append(next((j for j in units if folded(heads[j]) == folded(row.label)), units[-1]))
    return heads, basis


def _nonbasic_heads(written: Written) -> list[str]:
    """The variables of a dictionary's terms, or of a condensed tableau's columns."""
    if written.rows[0].names is not None:
        return list(dict.fromkeys(name for row in written.rows for name in row.names or () if name))
    return written.variable_heads


def _names_and_basis(written: Written, notation: Notation) -> tuple[list[str], list[int]] | None:
    body, _ = _split(written, notation)
    if not body or notation.form == "directions":
        return None
    if notation.form == "tableau":
        return _full_tableau(written, notation) if body[0].names is None else None
    # Without labels, any table of numbers would pass for a condensed tableau.
    labels = [row.label for row in body]
    heads = [head for head in _nonbasic_heads(written) if head not in labels]
    if not heads or not all(map(_NAME.fullmatch, labels)):
        return None
    return heads + labels, list(range(len(heads), len(heads) + len(labels)))


def likeness(written: Written, notation: Notation, start: Node) -> int:
    """How well the labels and the shape bear out this notation."""
    label = folded(_split(written, notation)[1].label)
    display = Display.of(start, notation)
    expected = next(folded(plain(head.text)) for head in sheet_of(display).row_heads if head.row == OBJECTIVE)
    heads = list(map(folded, written.heads))
    values_first = notation.right_side == "left" or notation.form == "dictionary"
    return sum((
        4 * bool(_OBJECTIVE.fullmatch(label)),
        4 * (notation.form == "tableau" and notation.cost_rows == "no"),
        8 * (notation.cost_rows == "yes" and label == expected),
        2 * (bool(heads) and heads[0 if values_first else -1] in VALUE_HEADS),
        2 * (notation.z_column != "none"),
        start.tableau.priced,
        bool(label) and label.startswith("-") == expected.startswith("-"),
    ))  # fmt: skip


def bare_starts(written: Written, notation: Notation) -> Iterator[Node]:
    """The tableau as a max and as a min, if it can be one in this notation."""
    found = _names_and_basis(written, notation)
    if found is None or len({*map(folded, found[0])}) < len(found[0]):
        return
    names, basis = found
    # The names are the user's own now, so the notation must not rename them.
    notation = replace(notation, slacks="standard")
    unpriced = [] if notation.form == "tableau" else [names[j] for j in basis if names[j] in _nonbasic_heads(written)]
    senses: tuple[Sense, ...] = ("max", "min")
    for sense in senses:
        skeleton = Display.alone(_skeleton(names, basis, unpriced, sense), notation)
        cells = aligned(written, skeleton)
        if cells is None or any(value.m for value in cells.values()):
            return
        own = {at: value.plain * skeleton.sign_at(*at) for at, value in cells.items()}
        variables = tuple(Variable(name, own.get((OBJECTIVE, j), ZERO)) for j, name in enumerate(names))
        rows = []
        for i, basic in enumerate(basis):
            terms = {name: a for j, name in enumerate(names) if (a := own.get((i, j), Q(j == basic)))}
            rows.append(Constraint(f"r{i + 1}", terms, own[i, RHS], own[i, RHS]))
        problem = Problem(sense, variables, tuple(rows), -own.get((OBJECTIVE, RHS), ZERO))
        start = _start(problem, basis)
        yield History(start.form, "two-phase", start).root
