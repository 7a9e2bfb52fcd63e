"""The middle of the window: the heading, the tableau, and under it the explanation or the question."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QSplitter

from simplexgui.engine import SolverEngine
from simplexgui.notation import steps
from simplexgui.notation.text import say
from simplexgui.ui.grid.commentary import HintLine, explanation_area
from simplexgui.ui.grid.tableau import TableauGrid
from simplexgui.ui.practice.question import QuestionPanel
from simplexgui.ui.widgets import Pane, Prose, column, holder, named


class TableauPane(Pane):
    def __init__(self, engine: SolverEngine) -> None:
        super().__init__()
        self._engine = engine
        self._is_presenting = False
        self._heading = Prose(engine, 17, name="heading", wrap=False)
        self._heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.grid, self._hint = TableauGrid(engine), HintLine(engine)
        self._explanation, self._question = explanation_area(engine), QuestionPanel(engine)
        self.splitter = named(
            QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False), "tableauSplitter"
        )
        self.splitter.setProperty("role", "ruled")
        self.splitter.addWidget(holder(column(self.grid, self._hint, spacing=4)))
        self.splitter.addWidget(holder(column(self._explanation, self._question, margins=(0, 6, 0, 0))))
        self.splitter.setSizes([3000, 2250])
        self.setLayout(column(self._heading, self.splitter, spacing=0, margins=(14, 8, 12, 6)))
        self.setMinimumWidth(340)
        engine.step_changed.connect(self._refresh)
        self._refresh()

    def present(self, is_on: bool) -> None:
        self._is_presenting = is_on
        self.grid.largest, self._heading.point_size, self._hint.point_size = (
            (64, 28, 23) if is_on else (28, 17, 15)
        )
        self._refresh()
        self._hint.refresh()

    def _refresh(self) -> None:
        engine, session = self._engine, self._engine.session
        if session is None:
            self._heading.set(steps.heading(engine.node, engine.notation))
        elif session.question and session.question.shown:
            self._heading.set(
                ("The problem" if session.exercise.drill == "standard-form" else "The standard form",)
            )
        else:
            self._heading.set(say("{} · step {}", steps.phase_title(engine.node), engine.node.step))
        self._hint.setVisible(session is None)
        self._explanation.setVisible(session is None)
        self._question.setVisible(session is not None)
        if lower := self.splitter.widget(1):
            lower.setVisible(session is not None or not self._is_presenting)
