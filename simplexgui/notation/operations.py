"""The arithmetic of a pivot, as each form of notation teaches it."""

from simplexgui.lp.amount import NOTHING, Amount
from simplexgui.notation.display import OBJECTIVE, RHS, Display
from simplexgui.notation.text import Text, divisor, factor, joined, linear, say, term

_MOST = 7


def subtraction(display: Display, multiple: Amount, source: int) -> Text:
    """“ − 4R1”, to follow a row's name."""
    return say(" {} {}", "+" if multiple < NOTHING else "−", term(abs(multiple), display.row_symbol(source)))


def _unbroken(text: Text) -> Text:
    """So that a line never ends in the middle of one operation."""
    return tuple(piece.replace(" ", "\u00a0") if isinstance(piece, str) else piece for piece in text)


def _corner_note(display: Display) -> Text:
    if display.corner_sign == display.objective_sign or display.has_cost_rows:
        return ()
    return say(" The corner has the opposite sign, so it moves the other way.")


def _row_operations(display: Display, row: int, column: int) -> Text:
    pivot, name = display.entry(row, column), display.row_symbol(row)
    steps = [] if pivot == 1 else [say("{} ← {} ÷ {}", name, name, divisor(pivot))]
    for other in (*display.rows, OBJECTIVE):
        if other != row and (multiple := display.shown(other, column)):
            target = display.row_symbol(other)
            steps.append(say("{} ← {}{}", target, target, subtraction(display, multiple, row)))
    if not steps:
        return say("**Row operations:** none are needed, as the column is a unit column already.")
    first = () if pivot == 1 or len(steps) == 1 else say("{}, then ", _unbroken(steps.pop(0)))
    rest = joined(map(_unbroken, steps), ",  ", most=_MOST)
    return say("**Row operations:** {}{}.{}", first, rest, _corner_note(display))


def _exchange(display: Display, row: int, column: int) -> Text:
    pivot = display.entry(row, column)
    template = (
        "**Exchange:** the pivot becomes {}, its row is divided by {} and its column by {}; "
        "every other entry $s$ becomes $s$ − $r$$c$/$p$, with $r$ from the old pivot row, "
        "$c$ from the old pivot column and $p$ the pivot.{}"
    )
    return say(template, 1 / pivot, pivot, -pivot, _corner_note(display))


def _substitution(display: Display, row: int, column: int) -> Text:
    after = display.pivoted(row, column)
    terms = ((after.entry(row, j), after.symbols[j]) for j in after.columns)
    right = linear(terms, after.entry(row, RHS), lead=True, most=_MOST)
    template = "**Substitute** {} = {}, solved from the equation of {}, into the others."
    return say(template, display.symbols[column], right, display.basic(row))


def _along_direction(display: Display, row: int, column: int) -> Text:
    step = factor(display.tableau.step_length(row, column))
    return say("**Move:** $x$ ← $x$ + {} × (Δ$x$ for {}).", step, display.symbols[column])


def pivot_operations(display: Display, row: int, column: int) -> Text:
    ways = {"condensed": _exchange, "dictionary": _substitution, "directions": _along_direction}
    return ways.get(display.notation.form, _row_operations)(display, row, column)


def pricing_operations(display: Display) -> Text:
    """How the basic variables are cleared from the objective row."""
    basis = display.tableau.basis
    rows = [i for i in display.rows if display.shown(OBJECTIVE, basis[i])]
    if display.notation.form != "tableau":
        return say("put in the equations of {}", joined((display.basic(i) for i in rows), most=_MOST))
    target = display.row_symbol(OBJECTIVE)
    parts = [subtraction(display, display.shown(OBJECTIVE, basis[i]), i) for i in rows[:_MOST]]
    return _unbroken(say("{} ← {}{}{}", target, target, joined(parts, ""), " …" if len(rows) > _MOST else ""))
