"""Play: the entering column, then the ratio test, then the pivot."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from simplexgui.engine.focus import Focus
from simplexgui.lp.moves import Pivot, Purpose
from simplexgui.lp.procedure import Ending
from simplexgui.notation import reasons
from simplexgui.notation.marks import move_marks
from simplexgui.notation.sheet import Marks

if TYPE_CHECKING:
    from simplexgui.engine.solver import SolverEngine

SPEEDS = range(1, 11)


class Player(QObject):
    def __init__(self, engine: "SolverEngine") -> None:
        super().__init__(engine)
        self._engine = engine
        self._beats: Iterator[Focus] = iter(())
        self._gesture = object()
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._beat)

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def toggle(self) -> None:
        if self.is_playing:
            self.pause()
            return
        if isinstance(self._engine.following, Ending):
            self._engine.stepping.restart()
        self._gesture = object()
        self._timer.start(1000)
        self.rewind()
        self._beat()
        self._engine.state_changed.emit()

    def pause(self) -> None:
        if self.is_playing:
            self._timer.stop()
            self._engine.point_at(Focus())
            self._engine.state_changed.emit()

    def change_speed(self, by: int) -> None:
        self._engine.prefer(speed=max(SPEEDS[0], min(SPEEDS[-1], self._engine.preferences.speed + by)))

    def rewind(self) -> None:
        """Begin the present step's beats again, as after a change of rule or notation."""
        self._beats = self._before_pivot()

    def _before_pivot(self) -> Iterator[Focus]:
        engine, move = self._engine, self._engine.following
        if not isinstance(move, Pivot):
            return
        node, display, row, column = engine.node, engine.display, move.row, move.column
        whole = Focus(row, column, marks=move_marks(node.tableau, move))
        if move.purpose is Purpose.PRIMAL:
            yield Focus(words=reasons.why_column(node, display, move.strategy, column), marks=Marks(entering=column))
            yield replace(whole, words=reasons.why_row(node, display, move.strategy, row, column))
        elif move.purpose is Purpose.DUAL:
            yield Focus(words=reasons.why_dual_row(display, move.strategy, row), marks=Marks(leaving=row))
            yield replace(whole, words=reasons.why_dual_column(display, row, column))
        else:
            yield whole

    def _beat(self) -> None:
        engine = self._engine
        self._timer.setInterval(round(4800 * 0.66**engine.preferences.speed))
        if focus := next(self._beats, None):
            engine.point_at(focus, by_player=True)
            return
        engine.stepping.advance(self._gesture)
        if isinstance(engine.following, Ending) or engine.node.cycle_start:
            self.pause()
