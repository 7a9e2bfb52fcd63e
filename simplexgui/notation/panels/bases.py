"""Basic solutions: of one chosen set of variables, and of every set."""

from collections.abc import Sequence

from simplexgui.lp.bases import NoBasisError, candidates, tableau_at
from simplexgui.lp.rational import Vector
from simplexgui.lp.standard_form import StandardForm
from simplexgui.lp.tableau import Tableau
from simplexgui.notation.display import Display
from simplexgui.notation.presets import Notation
from simplexgui.notation.reasons import negative_values
from simplexgui.notation.steps import point_text
from simplexgui.notation.text import Link, Text, joined, listed, say, toned


def describe_basis(display: Display) -> list[Text]:
    tableau = display.tableau
    values = joined((say("{} = {}", display.basic(i), tableau.rhs[i]) for i in display.rows), most=12)
    rest = say("{}; the others are 0. ", values) if tableau.rows else ()
    zeros = [display.basic(i) for i in display.rows if not tableau.rhs[i]]
    if tableau.is_feasible:
        feasible = say("{} no value is negative.", toned(say("**Feasible:**"), "good"))
    else:
        feasible = say("{} {}.", toned(say("**Not feasible:**"), "bad"), negative_values(display))
    degenerate = say("**Degenerate:** {} is basic and 0.", listed(zeros)) if zeros else say("Not degenerate.")
    where = say("{} = {} at {}.", display.letter, display.value, point_text(tableau))
    return [rest + where, say("{} {}", feasible, degenerate)]


def describe_choice(
    form: StandardForm, notation: Notation, chosen: Sequence[int], names: Sequence[str]
) -> list[Text]:
    try:
        tableau = tableau_at(form, chosen, names=names)
    except NoBasisError as error:
        return [say("{} {}", toned(say("**No basic solution.**"), "bad"), str(error))]
    return [*describe_basis(Display.alone(tableau, notation)), (Link("Start from this basis", "start-here"),)]


def grouped_candidates(form: StandardForm) -> list[tuple[Tableau | None, list[tuple[int, ...]]]]:
    """Every set of the right size, grouped by point: feasible, then infeasible, then those that are no basis."""
    groups: dict[tuple[bool, Vector] | None, tuple[Tableau | None, list[tuple[int, ...]]]] = {}
    for basis, tableau in candidates(form):
        key = None if tableau is None else (tableau.is_feasible, tableau.point)
        groups.setdefault(key, (tableau, []))[1].append(basis)
    return sorted(groups.values(), key=lambda group: 2 if group[0] is None else not group[0].is_feasible)
