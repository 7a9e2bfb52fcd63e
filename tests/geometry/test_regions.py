from dataclasses import replace

import pytest

from simplexgui.geometry.space import space_of
from simplexgui.lp.bases import NoBasisError, candidates
from simplexgui.lp.problem import Constraint, Problem, Variable
from simplexgui.lp.rational import Q, dot
from simplexgui.lp.standard_form import standard_form
from tests.oracle import BOUNDS, highs, is_feasible, is_recession_ray, random_problem

UNSPLIT = [bounds for bounds in BOUNDS if bounds != (None, None)]


def basic_feasible_solutions(form):
    try:
        return {tableau.point for _, tableau in candidates(form) if tableau and tableau.is_feasible}
    except NoBasisError:
        return set()


@pytest.mark.parametrize("variables", [1, 2, 3])
def test_vertices_are_the_basic_feasible_solutions(variables):
    counts = set()
    for seed in range(120):
        form = standard_form(random_problem(seed, variables, UNSPLIT))
        space = space_of(form)
        vertices = [space.lift(corner.point) for corner in space.region.vertices]
        assert sorted(vertices) == sorted(basic_feasible_solutions(form))
        counts.add(len(vertices))
    assert {0, 1, 2} <= counts


@pytest.mark.parametrize("variables", [1, 2, 3, 4, 5])
def test_the_picture_reaches_as_far_as_the_problem_in_every_direction(variables):
    kinds = set()
    for seed in range(60):
        problem = random_problem(seed, variables)
        space = space_of(standard_form(problem), (1, 3))
        kinds.add(space.kind)
        for direction in [(1, 0, 0), (-1, 2, 1), (3, 1, -2), (-2, -1, -1), (0, -1, 0), (1, -3, 2)]:
            weights = dict(zip(space.axes, direction, strict=False))
            costs = tuple(replace(v, cost=Q(weights.get(j, 0))) for j, v in enumerate(problem.variables))
            status, value = highs(Problem("max", costs, problem.constraints))
            highest = space.region.highest(space.seen([v.cost for v in costs]))
            assert space.region.is_empty == (status == "infeasible")
            assert (None if highest is None else float(highest)) == pytest.approx(value)
    assert kinds == ({"whole"} if variables <= 3 else {"solved", "projection"})


@pytest.mark.parametrize("variables", [2, 3])
def test_clipping_gives_true_edges_and_closed_faces(variables):
    for seed in range(120):
        problem = random_problem(seed, variables)
        space = space_of(standard_form(problem))
        assert all(is_recession_ray(problem, ray) for ray in space.region.open_directions)
        assert all(span > 0 for span in space.home.spans)
        part, box = space.clipped(space.home.padded(Q(1, 10)))
        assert part.is_empty == space.region.is_empty == bool(space.conflicting)
        assert all(is_feasible(problem, corner.point) for corner in part.corners)
        real = {corner.point for corner in part.corners if not corner.walls & box}
        assert real == {corner.point for corner in space.region.vertices}
        faces = list(part.faces()) if variables == 3 else []
        if len(faces) > 1:
            assert len(part.corners) - len(part.edges) + len(faces) == 2
        for wall, corners in faces:
            assert any(wall.normal)
            assert all(dot(wall.normal, corner.point) == wall.bound for corner in corners)


def test_five_variables_and_three_equations_are_a_polygon():
    rows = [({"x1": -1, "x2": 1, "x3": -1}, 0), ({"x1": 1, "x4": 1}, 2), ({"x2": 1, "x5": 1}, 3)]
    problem = Problem(
        "max",
        tuple(Variable(f"x{j}") for j in range(1, 6)),
        tuple(Constraint("r", {name: Q(a) for name, a in terms.items()}, Q(b), Q(b)) for terms, b in rows),
    )
    space = space_of(standard_form(problem))
    assert (space.kind, space.axes) == ("solved", (0, 1))
    assert sorted(corner.point for corner in space.region.vertices) == [(0, 0), (0, 3), (2, 2), (2, 3)]
    assert space.lift((Q(2), Q(3))) == (2, 3, 1, 0, 0)
