"""Display → Sheet, for each form that a notation can take."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from simplexgui.lp.amount import Amount
from simplexgui.lp.rational import ZERO, Q
from simplexgui.lp.tableau import minimal
from simplexgui.notation.display import OBJECTIVE, RHS, Display
from simplexgui.notation.marks import in_dual_position
from simplexgui.notation.sheet import Cell, Head, Marks, Sheet, number_cell, term_cell
from simplexgui.notation.text import Text, Tone, say, text_of


def _tone(row: int, column: int, value: Amount) -> Tone:
    if column == RHS and row != OBJECTIVE and value.plain < 0:
        return "bad"
    return "plain" if value or column == RHS else "quiet"


def _number(display: Display, row: int, column: int) -> Cell:
    value = display.shown(row, column)
    return number_cell(value, row, column, _tone(row, column, value))


def _with_objective(display: Display, body: list[Head], objective: list[Head]) -> tuple[list[Head], int]:
    """The row heads in order, and where the rule between objective and constraints runs."""
    if display.notation.objective_row == "top":
        return objective + body, len(objective)
    return body + objective, len(body)


def _grid(display: Display) -> Sheet:
    """The full tableau and the condensed one."""
    notation, tableau = display.notation, display.tableau
    full = notation.form == "tableau"
    with_costs = display.has_cost_rows

    def cost(column: int) -> Amount:
        return tableau.stage.cost(column) * display.cost_sign

    def cost_text(column: int) -> Text:
        return text_of(cost(column)) if with_costs else ()

    z_head, zj_head = Head((display.letter,)), Head(say("$z_j$"), pinned=True)
    columns = [Head((display.symbols[j],), column=j, cost=cost_text(j)) for j in display.columns]
    if full and notation.z_column != "none":
        columns.insert(0 if notation.z_column == "first" else len(columns), z_head)
    rhs_at = 0 if notation.right_side == "left" else len(columns)
    columns.insert(rhs_at, Head(("rhs",), column=RHS, pinned=True))

    body = [Head((display.basic(i),), row=i, cost=cost_text(tableau.basis[i])) for i in display.rows]
    objective = [Head(display.corner_label, row=OBJECTIVE, pinned=True)]
    if with_costs:
        difference = "$z_j$ − $c_j$" if notation.objective_sign == "negated" else "$c_j$ − $z_j$"
        objective = [zj_head, replace(objective[0], text=say(difference))]
    rows, rule = _with_objective(display, body, objective)

    def cell(r: int, c: int) -> Cell:
        row, column = rows[r].row, columns[c].column
        if column is None:
            coefficient = -display.objective_sign * display.orientation if row == OBJECTIVE else 0
            return Cell() if row is None else number_cell(Q(coefficient), tone="plain" if coefficient else "quiet")
        if with_costs and row in (None, OBJECTIVE) and not tableau.priced:
            return Cell()  # pricing out is the step that fills these two rows in
        if row is None:  # the zⱼ row, which holds the objective's value
            if column == RHS:
                return _number(display, OBJECTIVE, RHS)
            return number_cell(cost(column) - tableau.reduced_cost(column) * display.cost_sign, column=column)
        if with_costs and (row, column) == (OBJECTIVE, RHS):
            return Cell()
        return _number(display, row, column)

    corner = Head(cost=say("$c_B$") if with_costs else ())
    return Sheet(rows, columns, cell, {0, rule}, {0, rhs_at or 1}, corner, say("$c_j$") if with_costs else ())


def _dictionary(display: Display) -> Sheet:
    tableau = display.tableau
    columns = [Head(column=RHS, align="right", pinned=True)]
    columns += [Head(column=j, align="right") for j in display.columns]
    body = [Head(say("{} =", display.basic(i)), row=i, align="right") for i in display.rows]
    objective = Head(say("{} =", display.corner_label), row=OBJECTIVE, align="right", pinned=True)
    rows, rule = _with_objective(display, body, [objective])

    def cell(r: int, c: int) -> Cell:
        row, column = rows[r].row, columns[c].column
        assert row is not None and column is not None
        if column == RHS:
            return _number(display, row, column)
        if not tableau.priced and column in tableau.basis and row != OBJECTIVE:
            return Cell()
        return term_cell(display.shown(row, column), display.symbols[column], at=(row, column))

    return Sheet(rows, columns, cell, {rule} - {0}, equations=True)


def _directions(display: Display) -> Sheet:
    """c, A and b as they were given, and below them the solution and each edge's direction."""
    tableau, stage = display.tableau, display.tableau.stage
    row_of = {j: i for i, j in enumerate(tableau.basis)}
    columns = [Head((display.symbols[j],), row=row_of.get(j)) for j in display.columns]
    columns.append(Head(align="left", pinned=True))
    middle = (len(stage.kept) - 1) // 2
    rows = [Head(say("{} $c$", display.shown_sense), align="left")]
    rows += [Head(say("$A$") if k == middle else (), align="left") for k in range(len(stage.kept))]
    search = len(rows)
    rows += [Head(("basis",), align="left"), Head(say("$x$"), column=RHS, align="left")]
    rows += [Head(say("Δ$x$ for {}", display.symbols[j]), column=j, align="left") for j in tableau.nonbasic]
    priced = replace(display, tableau=tableau.priced_out())

    def cell(r: int, c: int) -> Cell:
        last, column = c == len(columns) - 1, rows[r].column
        if r == 0:
            return Cell(say("$b$")) if last else number_cell(stage.cost(c) * display.cost_sign)
        if r < search:
            i = stage.kept[r - 1]
            return number_cell(tableau.form.rhs[i] if last else stage.columns[c].entries.get(i, ZERO))
        if column is None:
            return Cell() if last else Cell(("B" if c in row_of else "N",), tone="plain" if c in row_of else "quiet")
        if last:
            value = priced.shown(OBJECTIVE, column)
            with_constant = "$c$·$x$ + $c_0$ = {}" if stage.costs.rhs else "$c$·$x$ = {}"
            return Cell(say(with_constant if column == RHS else "$bar c$ = {}", value), value, OBJECTIVE, column)
        if c in row_of:
            return _number(display, row_of[c], column)
        return number_cell(Q(c == column), column=column, tone="plain" if c == column else "quiet")

    return Sheet(rows, columns, cell, {0, 1, search, search + 2} - {len(rows)}, {0, len(columns) - 1})


FORMS: Mapping[str, Callable[[Display], Sheet]] = {
    "tableau": _grid,
    "condensed": _grid,
    "dictionary": _dictionary,
    "directions": _directions,
}


def sheet_of(display: Display, marks: Marks | None = None, *, reserve: bool = False) -> Sheet:
    """The tableau, with any ratios of `marks` in its margins.

    With `reserve`, margins that hovering could fill are there even while blank, so that nothing jumps.
    """
    sheet = FORMS[display.notation.form](display)
    marks = marks or Marks()
    transposed = display.notation.form == "directions"
    if marks.ratios is not None or (reserve and display.tableau.is_feasible):
        title: Text = ("ratio",)
        closing: Text = ()
        if transposed and marks.entering is not None:
            title = say("step for {}", display.symbols[marks.entering])
            closing = say("$λ$ = {}", min(marks.ratios.values()) if marks.ratios else "∞")
        sheet = _with_margin(sheet, marks.ratios, title, closing, by_row=True, below=transposed)
    if marks.dual_ratios is not None or (reserve and in_dual_position(display.tableau)):
        sheet = _with_margin(sheet, marks.dual_ratios, ("ratio",), (), by_row=False, below=not transposed)
    return sheet


def _with_margin(
    sheet: Sheet,
    ratios: Mapping[int, Q] | Mapping[int, Amount] | None,
    title: Text,
    closing: Text,
    *,
    by_row: bool,
    below: bool,
) -> Sheet:
    """One more line of cells: the ratio of each of the tableau's rows, or of its columns."""
    along = sheet.column_heads if below else sheet.row_heads
    least = minimal(ratios or {})

    def note(k: int) -> Cell:
        index = along[k].row if by_row else along[k].column
        if ratios is None:
            return Cell()
        if index is None or index < 0:
            return Cell(closing if k == len(along) - 1 else ())
        if index not in ratios:
            return Cell(("–",) if by_row else (), tone="quiet")
        cell = number_cell(ratios[index])
        if index not in least:
            return cell
        word = " (tie)" if len(least) > 1 else " (least)"
        return replace(cell, text=(*cell.text, word), tone="leaving" if by_row else "entering")

    head = Head(title if ratios is not None else (), align="left", pinned=True, margin=True)
    height, width = sheet.shape
    if below:
        rows = [*sheet.row_heads, head]
        return replace(sheet, row_heads=rows, cell=lambda r, c: note(c) if r == height else sheet.cell(r, c))
    columns = [*sheet.column_heads, head]
    return replace(sheet, column_heads=columns, cell=lambda r, c: note(r) if c == width else sheet.cell(r, c))


def numeric_sheet(display: Display, marks: Marks | None = None) -> Sheet:
    """For media where a cell holds just a number: a dictionary's variables move up into the heads."""
    if display.has_cost_rows:
        display = replace(display, tableau=display.tableau.priced_out())
    sheet = sheet_of(display, marks)

    def head(old: Head) -> Head:
        if not sheet.equations or old.column is None:
            return old
        return replace(old, text=("constant",) if old.column == RHS else (display.symbols[old.column],))

    def cell(r: int, c: int) -> Cell:
        old = sheet.cell(r, c)
        return old if old.value is None else replace(old, text=text_of(old.value), lead="")

    return replace(sheet, column_heads=[head(old) for old in sheet.column_heads], cell=cell)


def blank_sheet(display: Display) -> Sheet:
    """The layout with nothing that gives the pivot away, to be filled in by hand."""
    sheet = sheet_of(display)
    is_full = display.notation.form == "tableau"
    is_directions = display.notation.form == "directions"
    gap: Text = ("\u2003\u2003",)

    def side(head: Head) -> Head:
        tells = (head.row is not None and head.row >= 0) or (head.column is not None and head.column >= 0)
        return replace(head, text=gap, cost=()) if tells else head

    def top(head: Head) -> Head:
        tells = head.text and head.column is not None and head.column >= 0 and not is_full
        return replace(head, text=gap) if tells else head

    def cell(r: int, c: int) -> Cell:
        is_given = is_directions and r <= len(display.tableau.rows)
        return sheet.cell(r, c) if is_given else Cell(("\u00a0. . . .\u00a0",), tone="quiet")

    return replace(
        sheet,
        row_heads=[side(h) for h in sheet.row_heads],
        column_heads=[top(h) for h in sheet.column_heads],
        cell=cell,
    )
