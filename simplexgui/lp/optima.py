"""Whether an optimum is the only one, and the way to the others.

A zero reduced cost does not settle it: at a degenerate vertex the step may have length zero, and the two
halves of a free variable can grow together without moving the point.
"""

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from simplexgui.lp.rational import ONE, Q, Vector
from simplexgui.lp.row import Row
from simplexgui.lp.tableau import Tableau

_MOST_BASES_SEARCHED = 300

Pivots = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class OtherOptimum:
    """The (row, column) pivots lead to `point`. With a ray, all of point + θ·ray is optimal."""

    pivots: Pivots
    point: Vector
    ray: Vector | None = None


def level_columns(tableau: Tableau) -> list[int]:
    """Nonbasic columns that can enter without changing the objective."""
    return [j for j in tableau.nonbasic if j < len(tableau.form.columns) and not tableau.reduced_cost(j)]


def other_optimum(tableau: Tableau) -> OtherOptimum | None:
    """Another optimal point, or None if there is none. It is exact: it optimises over the optimal face."""
    level = level_columns(tableau)
    # The plain columns together; if none of them can leave zero, each free variable up and down.
    searches: list[dict[int, Q]] = [{j: ONE for j in level if not tableau.columns[j].is_split}]
    for j in level:
        if tableau.columns[j].is_split:
            twin = j + tableau.columns[j].sign
            if twin not in tableau.basis:
                searches.append({j: ONE, twin: -ONE})
    face = {*level, *tableau.basis}
    return next(filter(None, (_climb(tableau, face, Row.of(costs)) for costs in searches)), None)


def _climb(tableau: Tableau, face: Collection[int], costs: Row) -> OtherOptimum | None:
    """Maximise `costs` by Bland's rule, with the face's columns, until the point first moves."""
    start = tableau.point
    pivots: Pivots = ()
    while (column := next((j for j in costs.columns_with_sign(1) if j in face), None)) is not None:
        tied = tableau.leaving_rows(column)
        if not tied:
            return OtherOptimum(pivots, start, tableau.form.direction(tableau.direction(column)))
        row = min(tied, key=tableau.basis.__getitem__)
        tableau = tableau.pivot(row, column)
        costs = costs.minus(costs[column], tableau.rows[row])
        pivots += ((row, column),)
        if tableau.point != start:
            return OtherOptimum(pivots, tableau.point)
    return None


def nearest_new_optimum(tableau: Tableau, seen: Sequence[Vector]) -> OtherOptimum | None:
    """The fewest pivots to an optimal basic solution not in `seen`, among the first few hundred bases."""
    waiting: deque[tuple[Tableau, Pivots]] = deque([(tableau, ())])
    known = {frozenset(tableau.basis)}
    while waiting and len(known) < _MOST_BASES_SEARCHED:
        here, pivots = waiting.popleft()
        for column in level_columns(here):
            for row in here.leaving_rows(column):
                basis = frozenset(here.basis) - {here.basis[row]} | {column}
                if basis not in known:
                    known.add(basis)
                    there = here.pivot(row, column)
                    if there.point not in seen:
                        return OtherOptimum((*pivots, (row, column)), there.point)
                    waiting.append((there, (*pivots, (row, column))))
    return None
