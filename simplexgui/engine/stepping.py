"""Intents that move through the run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from simplexgui.documents.document import Workspace
from simplexgui.engine import travel
from simplexgui.geometry.space import Space
from simplexgui.lp.history import Node
from simplexgui.lp.moves import Move, Pivot
from simplexgui.lp.procedure import Ending
from simplexgui.lp.rational import Vector
from simplexgui.lp.run import PIVOT_LIMIT, Run
from simplexgui.lp.standard_form import ChoiceError
from simplexgui.lp.starts import METHODS
from simplexgui.lp.work import Work
from simplexgui.notation.text import Link, counted, say

if TYPE_CHECKING:
    from simplexgui.engine.solver import SolverEngine


class Stepping:
    def __init__(self, engine: "SolverEngine") -> None:
        self._engine = engine

    def _arrive(self, node: Node, gesture: object = None) -> None:
        engine = self._engine
        if node is not engine.workspace.node:
            engine.commit(replace(engine.workspace, node=node), gesture)

    def go_to(self, node: Node) -> None:
        """Looking at another step changes nothing, so it is not undone."""
        engine = self._engine
        engine.interrupt()
        engine.workspace = replace(engine.workspace, node=node)
        engine.refresh(modified=False)

    def restart(self) -> None:
        self.go_to(self._engine.node.history.root)

    def back(self) -> None:
        self.go_to(self._engine.node.parent or self._engine.node)

    def advance(self, gesture: object = None) -> None:
        """The rule's next move."""
        if not isinstance(move := self._engine.following, Ending):
            self._arrive(self._engine.node.after(move), gesture)

    def step(self) -> None:
        self._engine.interrupt()
        self.advance()

    def pivot(self, row: int, column: int) -> None:
        engine = self._engine
        engine.interrupt()
        tableau, display = engine.node.tableau, engine.display
        if column in tableau.basis:
            engine.tell(
                say(
                    "{} is basic already. Click in the column of a nonbasic variable.",
                    display.symbols[column],
                )
            )
        elif not tableau.rows[row][column]:
            engine.tell(say("0 cannot be a pivot, since its row would have to be divided by it."))
        else:
            self._arrive(engine.node.pivot_by_hand(row, column))

    def _travel(self, work: Work[Node]) -> None:
        engine = self._engine
        engine.interrupt()
        start = engine.node
        start.history.latest = start

        def arrive(node: Node) -> None:
            self._arrive(node)
            if node.step - start.step >= PIVOT_LIMIT:
                engine.tell(say("Paused after {}. Solve goes on from here.", counted(PIVOT_LIMIT, "step")))

        def stopped() -> None:
            self._arrive(start.history.latest)
            engine.tell(say("Stopped at step {}. Solve goes on from here.", engine.node.step))

        engine.jobs.start("solve", work, arrive, stopped=stopped)

    def solve(self) -> None:
        """It pauses where a cycle closes. From there it would only go round again, so Bland's rule takes over."""
        engine = self._engine
        is_cured = engine.strategy.rule == "bland" or engine.strategy.ties == "lexicographic"
        switches = engine.node.cycle_start is not None and not is_cured
        if switches:
            engine.set_strategy(rule="bland")
        self._travel(travel.solving(engine.node, engine.strategy))
        if switches:
            engine.tell(say("Solve changed to Bland's rule, to get out of the cycle."))

    def cure_cycle(self, **changes: str) -> None:
        self._engine.set_strategy(**changes)
        if not self._engine.player.is_playing:
            self._engine.player.toggle()

    def jump_to_optimum(self) -> None:
        self._travel(travel.jumping_to_optimum(self._engine.node, self._engine.strategy))

    def walk_to_other_optimum(self) -> None:
        self._engine.interrupt()
        self._arrive(travel.to_other_optimum(self._engine.node))

    def adopt_run(self, run: Run, rule: str) -> None:
        """Replay a run from the comparison as a branch of this history."""
        self._engine.set_strategy(rule=rule)
        self._travel(travel.following(self._engine.node.history.root, [node.move for node in run.path if node.move]))

    def visit(self, space: Space, vertex: Vector) -> None:
        """Pivot to an adjacent vertex; for any other, say so and offer the way."""
        engine = self._engine
        engine.interrupt()
        moves, words = travel.way_to(engine.node, space, vertex)
        if words:
            engine.tell(words, lambda: self._make(moves))
        else:
            self._make(moves)

    def _make(self, moves: Sequence[Move]) -> None:
        node = self._engine.node
        for move in moves:
            node = node.pivot_by_hand(move.row, move.column) if isinstance(move, Pivot) else node.after(move)
        self._arrive(node)

    def begin_again(self, method: str, basis: list[str] | None = None) -> None:
        """A new run of the same problem."""
        engine = self._engine
        engine.interrupt()
        before = engine.workspace
        try:
            node = Workspace.of(before.reading, method, basis).node
        except ChoiceError as error:
            engine.complain(str(error))
            return
        engine.commit(replace(before, node=node))
        if before.node.history.root.children:
            start = "the chosen basis" if basis else f"the method “{METHODS[method].title}”"
            engine.tell(say("Started again with {}. {} brings your steps back.", start, Link("Undo", "undo")))
