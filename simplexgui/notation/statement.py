"""A problem and its standard form, typeset as aligned equations."""

from collections.abc import Callable, Collection, Sequence

from simplexgui.lp.amount import Amount
from simplexgui.lp.problem import Problem, Variable
from simplexgui.lp.rational import ZERO, Q
from simplexgui.lp.stage import own_stage
from simplexgui.lp.standard_form import StandardForm
from simplexgui.notation import names
from simplexgui.notation.presets import Notation
from simplexgui.notation.sheet import Cell, Head, Sheet, number_cell, term_cell
from simplexgui.notation.text import Sayable, Symbol, Text, joined, linear, say, symbol, text_of, toned

Terms = Sequence[tuple[Q, Symbol]]


def _term_cells(terms: Terms) -> list[Cell]:
    first = next((k for k, (a, _) in enumerate(terms) if a), None)
    if first is None:
        return [Cell()] * (len(terms) - 1) + [number_cell(ZERO)]
    return [term_cell(Amount(plain=a), name, first=k == first) for k, (a, name) in enumerate(terms)]


def _objective_cells(terms: Terms, constant: Q) -> list[Cell]:
    """The terms, and the constant in the places of the relation and the right side."""
    tail = [Cell(("−" if constant < 0 else "+",)), number_cell(abs(constant))] if constant else [Cell()] * 2
    return [*_term_cells(terms), *tail]


def _equations(heads: Sequence[Sayable], line: Callable[[int], list[Cell]], width: int) -> Sheet:
    made: dict[int, list[Cell]] = {}

    def cell(r: int, c: int) -> Cell:
        if r not in made:
            made[r] = line(r)
        return made[r][c]

    rows = [Head(text_of(head), align="left") for head in heads]
    return Sheet(rows, [Head(align="right")] * width, cell, equations=True)


def problem_sheet(problem: Problem, *, labelled: bool = True) -> Sheet:
    symbols = [symbol(name) for name in problem.names]
    two_sided = any(None not in (c.lower, c.upper) and not c.is_equality for c in problem.constraints)

    def line(r: int) -> list[Cell]:
        if r == 0:
            cells = _objective_cells(list(zip(problem.costs, symbols, strict=True)), problem.constant)
            return [Cell()] * two_sided + cells
        row = problem.constraints[r - 1]
        before = Cell()
        if row.upper is None:
            after = [Cell(("≥",)), Cell(("−∞",)) if row.lower is None else number_cell(row.lower)]
        else:
            after = [Cell(("=" if row.is_equality else "≤",)), number_cell(row.upper)]
            if row.lower is not None and not row.is_equality:
                before = Cell(say("{} ≤", row.lower))
        return (
            [before] * two_sided + _term_cells(list(zip(problem.normal(row), symbols, strict=True))) + after
        )

    labels = (names.constraint_label(problem, i) if labelled else () for i in range(len(problem.constraints)))
    return _equations([problem.sense, *labels], line, two_sided + len(symbols) + 2)


def standard_sheet(form: StandardForm, notation: Notation) -> Sheet:
    """All the slacks share one column, which keeps it narrow."""
    problem = form.problem
    symbols = names.column_symbols(own_stage(form, ()), notation)
    decisions = [j for j, column in enumerate(form.columns) if column.kind == "decision"]
    sign = -1 if notation.maximum == "min" and problem.sense == "max" else 1

    def line(r: int) -> list[Cell]:
        slack = form.slacks.get(r - 1)
        equation = form.equations[r - 1] if r else None
        terms = [
            (form.columns[j].cost * sign if equation is None else equation[j], symbols[j]) for j in decisions
        ]
        if equation is None:
            cells = _objective_cells(terms, form.constant * sign)
            return cells[:-2] + [Cell()] * bool(form.slacks) + cells[-2:]
        if slack is not None:
            return [
                *_term_cells([*terms, (equation[slack], symbols[slack])]),
                Cell(("=",)),
                number_cell(equation.rhs),
            ]
        return _term_cells(terms) + [Cell()] * bool(form.slacks) + [Cell(("=",)), number_cell(equation.rhs)]

    labels = [() if limit.is_bound else names.constraint_label(problem, limit.index) for limit in form.rows]
    sense = problem.sense if sign > 0 else "min"
    return _equations([sense, *labels], line, len(decisions) + bool(form.slacks) + 2)


def _range_text(variables: Sequence[Variable]) -> Text:
    who, lower, upper = (
        joined((symbol(v.name) for v in variables), most=8),
        variables[0].lower,
        variables[0].upper,
    )
    if lower is None:
        return say("{} free", who) if upper is None else say("{} ≤ {}", who, upper)
    if upper is None:
        return say("{} ≥ {}", who, lower)
    return say("{} = {}", who, lower) if lower == upper else say("{} ≤ {} ≤ {}", lower, who, upper)


def signs_text(problem: Problem, assumed: Collection[str] = ()) -> Text:
    """Every variable's sign or bounds, saying which were assumed."""
    groups: dict[tuple[Q | None, Q | None, bool], list[Variable]] = {}
    for variable in problem.variables:
        groups.setdefault((variable.lower, variable.upper, variable.name in assumed), []).append(variable)
    note = toned(" (assumed)", "quiet")
    return joined((_range_text(group) + note * key[2] for key, group in groups.items()), ";  ", most=12)


def substitutions_text(form: StandardForm, notation: Notation) -> Text:
    """That every column is ≥ 0, and how the user's variables are made from them."""
    symbols = names.column_symbols(own_stage(form, ()), notation)
    parts: dict[int, list[tuple[Q, Symbol]]] = {}
    for column, name in zip(form.columns, symbols, strict=True):
        if column.variable is not None and column.name != form.problem.names[column.variable]:
            parts.setdefault(column.variable, []).append((Q(column.sign), name))
    text = say("{} ≥ 0", joined(symbols, most=14))
    ways = [say("{} = {}", symbol(form.problem.names[j]), linear(parts[j], form.offsets[j])) for j in parts]
    return say("{},  where {}", text, joined(ways, most=8)) if ways else text
