"""The middle of the window: the heading, the tableau, and under it the explanation or the question."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from simplexgui.engine import SolverEngine
from simplexgui.notation import steps
from simplexgui.notation.text import say
from simplexgui.ui.grid.commentary import Explanation, HintLine
from simplexgui.ui.grid.tableau import TableauGrid
from simplexgui.ui.practice.question import QuestionPanel
from simplexgui.ui.widgets import Deferred, Pane, Prose, column, divider

_MARGIN = 13
_READABLE, _GENEROUS = 15, 24


class TableauPane(Pane):
    def __init__(self, engine: SolverEngine) -> None:
        super().__init__()
        self._engine = engine
        self._is_presenting = False
        self._heading = Prose(engine, 17, name="heading", wrap=False)
        self._heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.grid, self._hint, self._divider = TableauGrid(engine), HintLine(engine), divider()
        self._explanation, self._question = Explanation(engine), Deferred(lambda: QuestionPanel(engine))
        parts = self._heading, self.grid, self._hint, self._divider, self._explanation, self._question
        self.setLayout(column(*parts, spacing=5, margins=(_MARGIN, 8, _MARGIN, 4)))
        # The shares below follow from its height, so they must not set a floor under it.
        self.setMinimumSize(340, 260)
        engine.step_changed.connect(self._refresh)
        self._refresh()

    def present(self, is_on: bool) -> None:
        self._is_presenting = is_on
        self.grid.largest, self._heading.point_size, self._hint.point_size = (64, 28, 23) if is_on else (28, 17, 15)
        self._refresh()
        self._hint.refresh()

    def _refresh(self) -> None:
        engine, session = self._engine, self._engine.session
        if session is None:
            self._heading.set(steps.heading(engine.node, engine.notation))
            self._explanation.refresh()
        elif session.question and session.question.shown:
            self._heading.set(("The problem" if session.exercise.drill == "standard-form" else "The standard form",))
        else:
            self._heading.set(
                say("{} · step {} · {}", steps.phase_title(engine.node), engine.node.step, engine.display.aim)
            )
        self._hint.setVisible(session is None)
        self._explanation.setVisible(session is None and not self._is_presenting)
        self._question.setVisible(session is not None)
        self._divider.setVisible(session is not None or not self._is_presenting)
        self._share_height()

    def _share_height(self) -> None:
        """The tableau comes first: the explanation grows only while the tableau stays easy to read."""
        room = self.height() - self._heading.sizeHint().height() - 36
        if session := self._engine.session:
            has_grid = session.question is not None and session.question.grid is not None
            self._question.setFixedHeight(round(room * (0.64 if has_grid else 0.5)))
        elif self.grid.measure:
            room -= self._hint.minimumHeight()
            # Someone who asks for larger text wants the tableau larger most of all.
            zoom = self._engine.preferences.zoom
            tableau = round(self.grid.measure.height * zoom * (_READABLE if zoom <= 1 else _GENEROUS))
            usual = max(round(room * 0.22), min(round(room * 0.4), room - tableau))
            self._explanation.fit(self.width() - 2 * _MARGIN - 2, usual, room - tableau)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_height()
