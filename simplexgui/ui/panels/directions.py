"""The Directions tab."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider

from simplexgui.engine import Focus
from simplexgui.lp.rational import ZERO, Q
from simplexgui.notation.marks import column_marks
from simplexgui.notation.panels.directions import along_edge, directions_sheet
from simplexgui.notation.sheet import Cell, Head, Marks
from simplexgui.notation.text import say
from simplexgui.ui.grid.sheet_view import SheetView
from simplexgui.ui.panels.algebra import priced
from simplexgui.ui.panels.base import Panel
from simplexgui.ui.widgets import STRETCH, Prose, column, holder, named, row

# The slider runs a quarter past the longest step, to show what lies beyond it.
_NOTCHES_TO_THE_END, _NOTCHES = 24, 30


class DirectionsPanel(Panel):
    def build(self) -> None:
        self._column: int | None = None
        self._view = SheetView("Directions", "directionsTable")
        self._view.chosen.connect(self._choose)
        self._slider = named(QSlider(Qt.Orientation.Horizontal), "thetaSlider", maximum=_NOTCHES, pageStep=6)
        self._slider.setAccessibleName("Step length θ")
        self._slider.valueChanged.connect(self._move)
        self._title, self._numbers = Prose(self.engine), Prose(self.engine, name="alongEdge")
        side = holder(column(self._title, self._slider, self._numbers, STRETCH))
        side.setFixedWidth(380)
        self.setLayout(row(self._view, side, spacing=14, margins=(8, 4, 8, 0)))

    def refresh(self) -> None:
        tableau = self.engine.node.tableau.priced_out()
        self._select(next(iter(tableau.improving or tableau.nonbasic), None))

    def _select(self, entering: int | None) -> None:
        self._column = entering
        self.show_list(self._view, directions_sheet(priced(self.engine.display)), Marks(entering=entering))
        self._slider.setEnabled(entering is not None)
        self._slider.blockSignals(True)
        self._slider.setValue(0)
        self._slider.blockSignals(False)
        self._describe()

    def _choose(self, thing: Cell | Head) -> None:
        if thing.column is not None:
            self._select(thing.column)
            self._move()

    def _describe(self) -> Q:
        display, entering = priced(self.engine.display), self._column
        if entering is None:
            self._title.set(say("Every variable is basic, so no edge leaves this point."))
            self._numbers.set()
            return ZERO
        longest = display.tableau.longest_step(entering) if display.tableau.is_feasible else None
        step = (longest or Q(4)) * self._slider.value() / _NOTCHES_TO_THE_END
        self._title.set(say("Along the edge of {}, with $θ$ = {}", display.symbols[entering], step))
        self._numbers.set(*along_edge(display, entering, step))
        return step

    def _move(self) -> None:
        step = self._describe()
        if self._column is not None:
            self.engine.point_at(
                Focus(column=self._column, step=step, marks=column_marks(self.engine.node.tableau, self._column))
            )
