"""The shadow of a region of many variables on two of them."""

from collections.abc import Iterator, Sequence
from itertools import islice

from simplexgui.geometry.polyhedron import Polyhedron, Wall
from simplexgui.lp.history import History
from simplexgui.lp.moves import Strategy
from simplexgui.lp.rational import ONE, ZERO, Vector, dot
from simplexgui.lp.routes import climb
from simplexgui.lp.run import finish
from simplexgui.lp.standard_form import StandardForm
from simplexgui.lp.starts import with_own_objective

# A shadow can have exponentially many edges, so the work is capped, counted in tableau entries.
_LARGEST_TABLEAU = 3000
_EFFORT = 1_500_000


def shadow(form: StandardForm, axes: Sequence[int]) -> list[Wall] | None:
    """The walls of the projection; None if finding them is too costly.

    It grows a polygon from inside: each edge found so far is pushed outwards by a linear program, until
    every edge is confirmed.
    """
    entries = (len(form.rows) + 1) * len(form.columns)
    if entries > _LARGEST_TABLEAU:
        return None
    allowance = _EFFORT // (entries + 200)
    run = finish(History(form).root, Strategy(), allowance)
    if run.ending is None:
        return None
    if run.ending.status == "infeasible":
        return [Wall((ZERO, ZERO), -ONE)]

    def seen(vector: Vector) -> Vector:
        return tuple(vector[j] for j in axes)

    tableau = with_own_objective(run.last.tableau)
    points = [seen(tableau.point)]
    rays: list[Vector] = []
    walls: dict[Vector, Wall] = {}
    while (normal := next((n for n in _normals(points, rays) if n not in walls), None)) is not None:
        steps = list(islice(climb(tableau, form.cost_row(dict(zip(axes, normal, strict=True)))), allowance))
        allowance -= len(steps)
        if allowance <= 0:
            return None
        tableau, _, endless = steps[-1]
        point = seen(tableau.point)
        if endless is not None:
            rays.append(seen(form.direction(tableau.direction(endless))))
        else:
            walls[normal] = Wall(normal, dot(normal, point))
        if point not in points:
            points.append(point)
    return list(walls.values())


def _normals(points: Sequence[Vector], rays: Sequence[Vector]) -> Iterator[Vector]:
    """The outward normals of the polygon that these span: the extreme rays of its polar cone."""
    polar = [Wall((*point, -ONE), ZERO) for point in points] + [Wall((*ray, ZERO), ZERO) for ray in rays]
    for direction in Polyhedron(polar, 3).open_directions:
        if size := max(map(abs, direction[:2])):
            yield direction[0] / size, direction[1] / size
