"""The edges that leave the current basic solution."""

from simplexgui.lp.rational import Q, along
from simplexgui.notation.display import OBJECTIVE, Display
from simplexgui.notation.sheet import Cell, Head, Sheet, number_cell
from simplexgui.notation.text import Text, listed, say, symbol, toned, vector


def _remark(display: Display, column: int) -> Text:
    tableau = display.tableau
    if not tableau.is_feasible:
        return toned("starts outside the region", "quiet")
    if tableau.longest_step(column) == 0:
        blocked = listed((display.basic(i) for i in tableau.leaving_rows(column)), 3)
        return toned(say("not feasible: {} would fall below 0", blocked), "bad")
    if column in tableau.improving:
        return toned("feasible, improves", "good")
    return ("feasible, worsens" if tableau.reduced_cost(column) else "feasible, no change",)


def directions_sheet(display: Display) -> Sheet:
    """One row for each nonbasic variable: its direction d, its reduced cost and its longest step."""
    tableau = display.tableau
    rows = [Head(say("$d$ for {}", display.symbols[j]), column=j, align="left") for j in tableau.nonbasic]
    columns = [Head(say("$bar c$")), Head(say("longest $θ$")), Head(align="left")]
    lead = len(columns)
    columns += [Head((name,)) for name in display.symbols]
    row_of = {j: i for i, j in enumerate(tableau.basis)}

    def cell(r: int, c: int) -> Cell:
        j = tableau.nonbasic[r]
        if c >= lead:
            rate = -tableau.rows[row_of[c - lead]][j] if c - lead in row_of else Q(c - lead == j)
            return number_cell(rate, column=j, tone="plain" if rate else "quiet")
        if c == 0:
            return number_cell(tableau.reduced_cost(j) * display.cost_sign, OBJECTIVE, j)
        if c == 2:
            return Cell(_remark(display, j), column=j)
        if not tableau.is_feasible:
            return Cell(("–",), column=j)
        step = tableau.longest_step(j)
        return Cell(("∞",), column=j) if step is None else number_cell(step, column=j)

    return Sheet(rows, columns, cell, {0}, {0, lead})


def along_edge(display: Display, column: int, step: Q) -> list[Text]:
    """x + θd in numbers."""
    tableau = display.tableau
    values = along(tableau.values, tableau.direction(column), step)
    shown = [toned(x, "bad") if x < 0 else x for x in values]
    value = (tableau.value + tableau.reduced_cost(column) * step) * display.orientation
    lines = [say("$x$ + $θ$$d$ = {}", vector(shown))]
    problem = tableau.form.problem
    where = say("{} = {},  ", vector(map(symbol, problem.names), 5), vector(tableau.form.point(values), 5))
    lines.append(where + say("{} = {}", display.letter, value))
    negative = [name for name, x in zip(display.symbols, values, strict=True) if x < 0]
    if negative:
        lines.append(toned(say("Outside the region: {} < 0.", listed(negative, 4)), "bad"))
    return lines
