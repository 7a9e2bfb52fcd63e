"""A tableau with no problem behind it, taken as the problem to start from."""

import re
from collections.abc import Iterator
from dataclasses import replace

from simplexgui.lp.history import History, Node
from simplexgui.lp.problem import Constraint, Problem, Sense, Variable
from simplexgui.lp.rational import ONE, ZERO, Q
from simplexgui.lp.stage import own_stage
from simplexgui.lp.standard_form import fresh_names, standard_form
from simplexgui.lp.tableau import Tableau
from simplexgui.notation.display import OBJECTIVE, RHS, Display
from simplexgui.notation.presets import Notation
from simplexgui.practice.pasted import Written, WrittenRow, aligned, folded

_NAME = re.compile(r"[^\W\d]\w*['+-]?")


def _skeleton(names: list[str], basis: list[int], sense: Sense) -> Tableau:
    """Something of the right shape, with the right names, for telling which number is which."""
    rows = (Constraint(f"r{i}", {names[j]: ONE}, ZERO, ZERO) for i, j in enumerate(basis, 1))
    return _start(Problem(sense, tuple(map(Variable, names)), tuple(rows)), basis)


def _start(problem: Problem, basis: list[int]) -> Tableau:
    form = standard_form(problem)
    return Tableau.with_costs(own_stage(form, tuple(range(len(basis)))), basis, form.equations)


def _names_and_basis(written: Written, notation: Notation) -> tuple[list[str], list[int]] | None:
    extra = 2 if notation.cost_rows == "yes" and notation.applies("cost_rows") else 1
    body: list[WrittenRow] = (
        written.rows[extra:] if notation.objective_row == "top" else written.rows[:-extra]
    )
    if not body or notation.form == "directions":
        return None
    labels = [row.label for row in body]
    if body[0].names is not None:
        heads = list(
            dict.fromkeys(
                name for row in written.rows for name in row.names or () if name and name not in labels
            )
        )
    else:
        first = (notation.z_column == "first" and notation.form == "tableau") + (
            notation.right_side == "left"
        )
        width = (
            min(len(row.numbers) for row in body)
            - 1
            - (notation.z_column != "none" and notation.form == "tableau")
        )
        heads = written.variable_heads
        if len(heads) == width + 1 and notation.z_column != "none":
            heads = heads[1:] if notation.z_column == "first" else heads[:-1]
        if len(heads) != width or not all(map(_NAME.fullmatch, heads)):
            heads = [f"x{j + 1}" for j in range(width)]
        if notation.form == "tableau":
            columns = list(
                zip(*([n.plain for n in row.numbers[first : first + width]] for row in body), strict=True)
            )
            basis = []
            for i, label in enumerate(labels):
                units = [
                    j
                    for j, column in enumerate(columns)
                    if column == tuple(Q(k == i) for k in range(len(body)))
                ]
                if not units:
                    return None
                basis.append(next((j for j in units if folded(heads[j]) == folded(label)), units[-1]))
            return heads, basis
    spare = fresh_names("x", [*heads, *labels])
    labels = [label if _NAME.fullmatch(label) else next(spare) for label in labels]
    return heads + labels, list(range(len(heads), len(heads) + len(labels)))


def bare_starts(written: Written, notation: Notation) -> Iterator[Node]:
    """The tableau as a max and as a min, if it can be one in this notation."""
    found = _names_and_basis(written, notation)
    if found is None or len({*map(folded, found[0])}) < len(found[0]):
        return
    names, basis = found
    # The names are the user's own now, so the notation must not rename them.
    notation = replace(notation, slacks="standard")
    senses: tuple[Sense, ...] = ("max", "min")
    for sense in senses:
        skeleton = Display.alone(_skeleton(names, basis, sense), notation)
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
