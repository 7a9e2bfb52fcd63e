import gc
import random

import pytest
from flint import fmpq_mat

from simplexgui.formats import read_text
from simplexgui.lp import direct, matrices
from simplexgui.lp.answer import METHOD_NAMES, Answer, RunOptions
from simplexgui.lp.bases import NoBasisError, tableau_named
from simplexgui.lp.guess import Guess
from simplexgui.lp.history import History
from simplexgui.lp.moves import DropRow, Rewrite, Strategy
from simplexgui.lp.rational import Q
from simplexgui.lp.run import finish
from simplexgui.lp.sensitivity import Sensitivity
from simplexgui.lp.sparse import Factors, SingularError
from simplexgui.lp.standard_form import standard_form
from simplexgui.lp.tableau import Tableau
from simplexgui.lp.work import complete
from tests.oracle import assert_proved, highs, random_problem
from tests.samples import BEALE, CLASSIC, at, klee_minty, solved


def pivots(run):
    return [":".join(node.stage.columns[j].name for j in node.exchange) for node in run.pivots]


def names(node):
    return [column.name for column in node.stage.columns]


def test_substitutes_stand_in_their_variables_places():
    form = at("max x1\n1 <= x1 + x2 + x3 <= 5\nx1 free\nx2 <= 0\n-3 <= x3 <= 8").stage.form
    assert [column.name for column in form.columns] == ["x1+", "x1-", "x2'", "x3'", "x4", "x5", "x6"]
    assert [limit.relation for limit in form.rows] == ["≥", "≤", "≤"]
    assert form.rhs == (4, 8, 11)


def test_made_names_avoid_the_users():
    assert names(at("max s1 + a1\ns1 + 2a1 >= 1\n3s1 + a1 <= 4")) == ["s1", "a1", "s2", "s3", "a2"]
    assert names(at("max x0 + x1\nx0 + x1 >= 1", method="auxiliary"))[-1] == "a0"


def test_a_unit_column_or_a_negated_row_spares_an_artificial():
    root = at("max x1 + x2\n-x1 + x2 - x3 = 0\nx1 + x4 = 2\nx2 + x5 = 3")
    assert (root.stage.phase, root.basis) == (2, (2, 3, 4))


@pytest.mark.parametrize(
    ("rule", "count"), [("dantzig", 31), ("bland", 15), ("greatest-improvement", 1), ("steepest-edge", 1)]
)
def test_klee_minty_by_rule(rule, count):
    assert len(solved(klee_minty(5), rule=rule).pivots) == count


def test_beales_cycle_is_reported_and_left():
    run = solved(BEALE)
    assert pivots(run)[:6] == ["x1:x5", "x2:x6", "x3:x1", "x4:x2", "x5:x3", "x6:x4"]
    assert (run.cycle_length, run.verdict.objective) == (6, Q(-5, 4))
    assert pivots(solved(BEALE, ties="lexicographic")) == ["x1:x6", "x3:x7"]
    assert solved(BEALE, rule="bland").cycle_length is None


def test_a_cycle_made_by_hand_is_detected_too():
    assert at(BEALE, "x1:x5", "x2:x6", "x3:x1", "x4:x2", "x5:x3", "x6:x4").cycle_start.step == 0


def test_the_random_rule_follows_its_seed():
    runs = [tuple(pivots(solved(klee_minty(5), rule="random", seed=seed))) for seed in (0, 1, 2, 3, 0)]
    assert runs[0] == runs[-1]
    assert len(set(runs)) > 1


def test_a_redundant_row_is_dropped_in_a_step_of_its_own():
    run = solved("min x1 + x2 + x3\nx1 + x2 = 2\nx2 + 2x3 = 4\nx1 + 2x2 + 2x3 = 6")
    moves = [node.move for node in run.path]
    assert moves[1] is Rewrite.PRICE_OUT
    assert sum(isinstance(move, DropRow) for move in moves) == 1
    assert (len(run.last.basis), run.verdict.objective) == (2, 3)
    assert Sensitivity(run.last.tableau).rhs_range(0) == (2, 2)


@pytest.mark.parametrize("rule", ["dantzig", "bland"])
def test_big_m_does_not_call_an_infeasible_problem_unbounded(rule):
    run = solved("max 3x1 + 2x2 - 2x3\nx2 - 2x3 = 4\n4x2 - 2x3 <= 1", method="big-m", rule=rule)
    assert run.ending.status == "infeasible"


def test_the_dual_method_makes_only_dual_pivots():
    run = solved("min 3x1 + 4x2\nx1 + 2x2 >= 6\n3x1 + x2 >= 8", method="dual")
    assert pivots(run) == ["x1:x4", "x2:x3"]
    assert {node.move.kind for node in run.pivots} == {"dual"}


def test_printed_pivots_can_be_replayed_across_phases():
    text = "max 2x1 + 3x2\nx1 + x2 >= 3\nx1 - x2 >= -2\n2x1 + x2 <= 11"
    run = solved(text)
    assert at(text, *pivots(run)).basis == run.last.basis


def test_ranges_of_the_classic_example():
    analysis = Sensitivity(solved(CLASSIC).last.tableau)
    assert [analysis.cost_range(j) for j in range(3)] == [(Q(9, 2), 6), (None, 7), (Q(5, 2), Q(10, 3))]
    assert [analysis.rhs_range(i) for i in range(3)] == [(4, Q(16, 3)), (10, None), (Q(15, 2), 10)]


def test_a_set_without_a_basic_solution_says_why():
    form = at("min x1\n4x1 - 8x2 - x3 = 15\nx1 - 2x2 = 10").stage.form
    with pytest.raises(NoBasisError, match="x2 is −2 × the column of x1"):
        tableau_named(form, ["x1", "x2"])
    with pytest.raises(NoBasisError, match="needs 2, not 1"):
        tableau_named(form, ["x1"])


def test_another_pivot_makes_a_branch_and_the_same_one_does_not():
    root = at(CLASSIC)
    first, second = root.pivot_by_hand(0, 0), root.pivot_by_hand(0, 1)
    assert finish(root, Strategy()).path[1] is first
    assert root.children == [first, second]
    assert [len(line) for line in root.history.branches()] == [3, 1]


def test_a_long_history_keeps_few_tableaus_and_reaches_every_step():
    root = at(klee_minty(7))
    root.history.checkpoint_gap = 32
    run = finish(root, Strategy())
    gc.collect()
    assert sum(isinstance(thing, Tableau) and thing.stage is root.stage for thing in gc.get_objects()) < 20
    for node in random.Random(0).sample(run.path, 30):
        assert (node.tableau.basis, node.tableau.value) == (node.basis, node.value)


def test_a_run_stops_at_the_pivot_limit():
    run = finish(at(klee_minty(5)), Strategy(), limit=4)
    assert (run.ending, len(run.pivots)) == (None, 4)


@pytest.mark.parametrize("with_tableaus", [False, True])
def test_the_direct_method_proves_every_verdict(with_tableaus):
    spared = set()
    for problem in map(random_problem, range(200)):
        answer = Answer(problem, RunOptions(method="direct"), with_tableaus=with_tableaus)
        assert answer.status == highs(problem)[0]
        assert_proved(problem, answer.verdict)
        spared |= set() if answer.has_run else {answer.status}
    assert spared == (set() if with_tableaus else {"optimal", "infeasible", "unbounded"})


def test_a_wrong_guess_is_never_believed():
    rng = random.Random(4)
    for problem in map(random_problem, range(300)):
        n, m = len(problem.variables), len(problem.constraints)
        places = ["basic"] * m + [rng.choice(["lower", "upper"]) for _ in range(n)]
        rng.shuffle(places)
        guess = Guess(True, tuple(places[:n]), tuple(places[n:]))
        if verdict := direct.proved_verdict(problem, guess):
            assert_proved(problem, verdict)
        root = History(standard_form(problem)).root
        assert_proved(problem, complete(direct.jumping(root, Strategy(), guess)).verdict)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("max x + y\n1e-300x + y <= 1\nx + 1e300y <= 1e350", "optimal"),
        ("max x\nx + y = 1\nx + y = 1.00000000000000000001", "infeasible"),
        ("max 1e-30x\nx - y <= 1", "unbounded"),
    ],
)
def test_the_direct_method_is_exact_where_floats_are_not(text, status):
    problem = read_text(text).problem
    answer = Answer(problem, RunOptions(method="direct"))
    assert answer.status == status
    assert_proved(problem, answer.verdict)


def test_sparse_elimination_agrees_with_flint():
    rng = random.Random(5)
    singular = 0
    for _ in range(200):
        n = rng.randint(1, 6)
        columns = [{i: Q(a) for i in range(n) if (a := rng.choice([0, 0, 1, -1, 2]))} for _ in range(n)]
        rows = {i: {j: c[i] for j, c in enumerate(columns) if i in c} for i in range(n)}
        matrix, rhs = matrices.from_columns(columns, range(n)), [Q(rng.randint(-3, 3)) for _ in range(n)]
        if matrix.rank() < n:
            singular += 1
            with pytest.raises(SingularError):
                Factors(rows)
        else:
            factors, given = Factors(rows), dict(enumerate(rhs))
            assert factors.solve(given) == dict(enumerate(matrix.solve(fmpq_mat(n, 1, rhs)).entries()))
            assert factors.solve_transposed(given) == dict(
                enumerate(matrix.transpose().solve(fmpq_mat(n, 1, rhs)).entries())
            )
    assert 20 < singular < 180


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("text", ["max x\nbounds\n3 <= x <= 1", "max x + y\n5 <= x + y <= 2"])
def test_crossed_limits_are_infeasible(text, method):
    verdict = Answer(read_text(text).problem, RunOptions(method=method)).verdict
    assert (len(verdict.weights), verdict.gap > 0) == (2, True)
