"""Everything that one picture shows. The window and the PDF paint the same Scene."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import comb

from simplexgui.geometry.frame import Frame
from simplexgui.geometry.space import Space
from simplexgui.lp.bases import NoBasisError, candidates
from simplexgui.lp.history import Node
from simplexgui.lp.limits import Limit
from simplexgui.lp.procedure import Ending
from simplexgui.lp.rational import Q, Vector, along
from simplexgui.lp.tableau import Tableau, minimal

_MOST_VISITS = 300
MOST_CANDIDATES = 1000


@dataclass(frozen=True)
class Spot:
    """`inside` says whether the basic solution satisfies the problem, which a picture alone may not show."""

    point: Vector
    inside: bool


@dataclass(frozen=True)
class Visit(Spot):
    step: int


@dataclass(frozen=True)
class Stop:
    """Where the entering edge meets the limit of a basic variable: one ratio of the ratio test."""

    point: Vector
    ratio: Q
    limit: Limit | None
    is_first: bool


@dataclass(frozen=True)
class Edge:
    start: Vector
    direction: Vector
    stops: tuple[Stop, ...] = ()


@dataclass(frozen=True)
class Scene:
    space: Space
    visits: tuple[Visit, ...]
    show_optimum: bool = False
    ray: Edge | None = None
    edge: Edge | None = None
    ghost: Spot | None = None
    outsiders: Sequence[Vector] = ()
    routes: Sequence[tuple[str, Sequence[Vector]]] = ()
    lit_hue: int | None = None
    lit_vertex: Vector | None = None
    is_penalised: bool = False  # Big-M's objective is then no function of the picture
    gives_values: bool = True  # an exercise keeps coordinates and objective values to itself

    @property
    def current(self) -> Visit:
        return self.visits[-1]

    @cached_property
    def frame(self) -> Frame:
        """Room for the region and the whole path."""
        points = [visit.point for visit in self.visits]
        near = self.space.home.padded(Q(2))
        return self.space.home.including([*points, *filter(near.holds, self.outsiders)])


def _is_a_visit(node: Node) -> bool:
    """Steps that only rewrite the tableau leave no mark of their own."""
    before = node.parent
    return (
        before is None or bool(node.exchange) or (node.point, node.is_in_region) != (before.point, before.is_in_region)
    )


def scene_at(space: Space, node: Node, ending: Ending | None = None) -> Scene:
    """The path to a step, and the verdict if the step has one. Of a long path, the end."""
    moved = filter(_is_a_visit, node.ancestors())
    nodes = list(islice(moved, _MOST_VISITS))[::-1]
    visits = tuple(Visit(space.seen(n.point), n.is_in_region, n.step) for n in nodes)
    ray = None if ending is None or ending.column is None else entering_edge(space, node.tableau, ending.column)
    return Scene(space, visits, ending is not None and ending.status == "optimal", ray, is_penalised=bool(node.value.m))


def entering_edge(space: Space, tableau: Tableau, column: int) -> Edge:
    start = space.seen(tableau.point)
    direction = space.seen(tableau.form.direction(tableau.direction(column)))
    ratios = tableau.ratios(column) if tableau.is_feasible else {}
    first = minimal(ratios)

    def stop(row: int, ratio: Q) -> Stop:
        basic = tableau.columns[tableau.basis[row]]
        limit = basic.limit if basic.row is None else tableau.form.rows[basic.row]
        return Stop(along(start, direction, ratio), ratio, limit, row in first)

    return Edge(start, direction, tuple(stop(row, ratio) for row, ratio in ratios.items()))


def landing(space: Space, tableau: Tableau, row: int, column: int) -> Spot:
    after = tableau.pivot(row, column)
    return Spot(space.seen(after.point), after.is_in_region)


def infeasible_basic_solutions(space: Space) -> list[Vector] | None:
    """None if there are too many sets of variables to try."""
    form = space.form
    if comb(len(form.columns), min(len(form.rows), len(form.columns))) > MOST_CANDIDATES:
        return None
    try:
        tableaus = [tableau for _, tableau in candidates(form) if tableau]
    except NoBasisError:
        return []
    # A free variable's half may be negative at a point that is in the region after all.
    outside = (t for t in tableaus if any(value < 0 for value in form.values(t.point)))
    return list(dict.fromkeys(space.seen(tableau.point) for tableau in outside))
