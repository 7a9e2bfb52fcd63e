"""One iteration of the revised simplex method, with the current basis's numbers."""

from collections.abc import Iterable
from dataclasses import replace

from simplexgui.lp.amount import NOTHING, Amount
from simplexgui.lp.moves import Move, Pivot, Purpose
from simplexgui.lp.procedure import Ending
from simplexgui.lp.rational import ZERO, Q, unit
from simplexgui.notation.display import Display
from simplexgui.notation.panels import Card
from simplexgui.notation.reasons import ratio_list
from simplexgui.notation.sheet import Head, Sheet, matrix
from simplexgui.notation.text import Sayable, Text, divisor, factor, say, vector

_MOST_ROWS, _MOST_COLUMNS = 30, 60


def matrix_cards(display: Display, following: Move | Ending) -> list[Card]:
    """`display` is priced out, and `following` is what the rule does there."""
    tableau, stage = display.tableau, display.tableau.stage
    basis, nonbasic, kept = tableau.basis, display.arrangement.slots, stage.kept
    if not basis:
        return [Card(("No basis",), [say("A problem with no constraints has no matrices $B$ and $N$.")])]

    def named(columns: Iterable[int]) -> list[Sayable]:
        return [display.symbols[j] for j in columns]

    def columns_of(title: str, columns: tuple[int, ...]) -> Sheet:
        sheet = matrix(lambda r, c: stage.columns[columns[c]].entries.get(kept[r], ZERO), blank, named(columns))
        return replace(sheet, corner=Head(say(title)))

    blank = [""] * len(kept)
    costs = [stage.cost(j) * display.cost_sign for j in basis]
    prices = tableau.multipliers([cost.plain for cost in costs])
    prices_m = tableau.multipliers([cost.m for cost in costs]) if stage.penalties else [ZERO] * len(prices)
    y = [Amount(plain=prices[i], m=prices_m[i]) for i in kept]
    solution = [
        say("$b$ = {}", vector(tableau.form.rhs[i] for i in kept)),
        say("$x_B$ = $B^-1$$b$ = {}", vector(tableau.rhs)),
        say("$c_B$ = {}", vector(costs)),
        say("$y$ = $c_B$$B^-1$ = {}", vector(y)),
    ]
    cards = [Card(("This basis",), solution)]
    if len(basis) <= _MOST_ROWS and len(nonbasic) <= _MOST_COLUMNS:
        inverse = [tableau.multipliers(unit(len(basis), r)) for r in range(len(basis))]
        given = [columns_of("$B$", basis), *([columns_of("$N$", nonbasic)] if nonbasic else [])]
        inverse_sheet = matrix(lambda r, c: inverse[r][kept[c]], named(basis), blank)
        cards = [Card(("The columns",), given), Card(say("$B^-1$"), [inverse_sheet, *solution])]
    steps = _iteration(display, following)
    return [*cards, Card(("Choose",), steps[:5]), *([Card(("Update",), steps[5:])] if steps[5:] else [])]


def _iteration(display: Display, following: Move | Ending) -> list[Text]:
    tableau, symbols, nonbasic = display.tableau, display.symbols, display.arrangement.slots
    z = [-tableau.gain(j) for j in nonbasic]
    product = say("($B^-1$$N$$)^T$$c_B$")
    formula = say("{} − $c_N$" if display.shown_sense == "max" else "$c_N$ − {}", product)
    test = "Some entry is negative." if any(value < NOTHING for value in z) else "No entry is negative."
    order = vector(symbols[j] for j in nonbasic)
    steps = [say("**1.** $z_N$ = {} = {} for {}. {}", formula, vector(z), order, test)]

    if isinstance(following, Pivot) and following.purpose is Purpose.PRIMAL:
        j, i = following.column, following.row
    elif isinstance(following, Ending) and following.column is not None:
        j, i = following.column, None
    elif isinstance(following, Ending) and following.status == "optimal":
        return [*steps, say("So this basis is **optimal**, and the method stops.")]
    else:
        return [
            *steps,
            say("What comes next is no primal simplex pivot, so the iteration does not apply here."),
        ]

    change = tableau.column(j)
    steps.append(say("**2.** {} enters, with $z_j$ = {}.", symbols[j], -tableau.gain(j)))
    steps.append(say("**3.** Δ$x_B$ = $B^-1$$N$$e_j$ = {}", vector(change)))
    if i is None:
        return [
            *steps,
            say("**4.** No entry is positive, so $t$ has no limit: the problem is **unbounded**."),
        ]

    t = tableau.step_length(i, j)
    dual_change: list[Q] = [-tableau.rows[i][k] for k in nonbasic]
    s = -tableau.gain(j) * (-1 / change[i])
    after = display.pivoted(i, j)
    new_z = [-after.tableau.gain(k) for k in after.arrangement.slots]
    return [
        *steps,
        say("**4.** $t$ = {}, the least $x_i$/Δ$x_i$ with Δ$x_i$ > 0: {}.", t, ratio_list(display, j)),
        say("**5.** {} leaves.", display.basic(i)),
        say("**6.** Δ$z_N$ = −($B^-1$$N$$)^T$$e_i$ = {}", vector(dual_change)),
        say("**7.** $s$ = $z_j$/Δ$z_j$ = {} ÷ {} = {}", factor(-tableau.gain(j)), divisor(-change[i]), s),
        say("**8.** $x_B$ ← $x_B$ − $t$Δ$x_B$, with $t$ for {}: {}", symbols[j], vector(after.tableau.rhs)),
        say("$z_N$ ← $z_N$ − $s$Δ$z_N$, with $s$ for {}: {}", display.basic(i), vector(new_z)),
        say("**9.** The new basis is {}.", vector(symbols[k] for k in after.tableau.basis)),
    ]
