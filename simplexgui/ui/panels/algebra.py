"""The Matrix and Dual tabs."""

from dataclasses import replace

from simplexgui.notation.display import Display
from simplexgui.notation.panels.dual import dual_cards
from simplexgui.notation.panels.matrix import matrix_cards
from simplexgui.notation.sheet import Cell, Head
from simplexgui.ui.grid.tableau import address_of
from simplexgui.ui.panels.base import Cards, Panel
from simplexgui.ui.widgets import column, scrolling


def priced(display: Display) -> Display:
    return replace(display, tableau=display.tableau.priced_out())


class MatrixPanel(Panel):
    def build(self) -> None:
        self._cards = Cards(self.engine)
        self.setLayout(column(scrolling(self._cards), margins=(8, 4, 0, 0)))

    def refresh(self) -> None:
        self._cards.show_cards(matrix_cards(priced(self.engine.display), self.engine.following))


class DualPanel(Panel):
    def build(self) -> None:
        self._cards = Cards(self.engine, self._pivot)
        self.setLayout(column(scrolling(self._cards), margins=(8, 4, 0, 0)))

    def refresh(self) -> None:
        ending = self.engine.run.ending
        self._cards.show_cards(
            dual_cards(priced(self.engine.display), optimal=ending is not None and ending.status == "optimal")
        )

    def _pivot(self, thing: Cell | Head) -> None:
        row, entering = address_of(thing)
        if row is not None and entering is not None:
            self.engine.stepping.pivot(row, entering)
