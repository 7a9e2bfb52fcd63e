"""The Bases tab."""

from math import comb

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox

from simplexgui.lp.bases import NoBasisError, independent_rows
from simplexgui.lp.rational import Q
from simplexgui.lp.stage import Goal, own_stage
from simplexgui.notation import names
from simplexgui.notation.panels.bases import candidates_sheet, describe_choice
from simplexgui.notation.sheet import Cell, Head, Marks, Sheet
from simplexgui.notation.text import say, with_subscripts
from simplexgui.ui.flow import Flow
from simplexgui.ui.grid.sheet_view import SheetView
from simplexgui.ui.panels.base import SIZE, Panel
from simplexgui.ui.widgets import STRETCH, Prose, column, holder, named, row, scrolling

_MOST_LISTED = 260


class BasesPanel(Panel):
    def build(self) -> None:
        engine = self.engine
        self._made_for: object = None
        self._boxes: list[QCheckBox] = []
        self._sets: list[tuple[int, ...]] = []
        self._sheet: Sheet | None = None
        self._ticks, self._verdict = Flow(QSize(12, 2)), Prose(engine, name="basisVerdict")
        self._count, self._view = Prose(engine, SIZE), SheetView("Every set of variables", "basesTable")
        self._view.chosen.connect(self._choose)
        left = scrolling(holder(column(self._verdict, self._ticks, STRETCH)))
        layout = row(left, column(self._count, self._view, spacing=0), spacing=14, margins=(8, 4, 8, 0))
        layout.setStretch(0, 2)
        layout.setStretch(1, 3)
        self.setLayout(layout)
        engine.requested.connect(self._start_here)

    def refresh(self) -> None:
        engine, form = self.engine, self.engine.node.stage.form
        if (form, engine.notation) != self._made_for:
            self._made_for = form, engine.notation
            symbols = names.column_symbols(own_stage(form, ()), engine.notation)
            self._names = [name.name for name in symbols]
            self._boxes = [
                named(QCheckBox(with_subscripts(name).replace("&", "&&")), f"tick-{name}") for name in self._names
            ]
            for box in self._boxes:
                box.toggled.connect(self._judge)
            self._ticks.set_items(self._boxes)
            self._list()
        self._tick(engine.node.basis)

    def _list(self) -> None:
        form = self.engine.node.stage.form
        self._sheet, self._sets = None, []
        try:
            n, m = len(form.columns), len(independent_rows(form))
        except NoBasisError as error:
            self._note = say("{}", str(error))
            return
        count = comb(n, m)
        self._note = say("There are C({}, {}) = {} sets of {} variables", n, m, Q(count), m)
        if count > _MOST_LISTED:
            self._note += say(": too many to list. Tick any set to examine it.")
        else:
            self._sheet, self._sets = candidates_sheet(form, self.engine.notation)
            self._note += say(". Click one to examine it.")

    def _tick(self, basis: tuple[int, ...]) -> None:
        for j, box in enumerate(self._boxes):
            box.blockSignals(True)
            box.setChecked(j in basis)
            box.blockSignals(False)
        self._judge()

    def _ticked(self) -> tuple[int, ...]:
        return tuple(j for j, box in enumerate(self._boxes) if box.isChecked())

    def _judge(self) -> None:
        engine, ticked = self.engine, self._ticked()
        known = (
            engine.node.tableau
            if engine.node.stage.goal is Goal.OBJECTIVE and set(ticked) == set(engine.node.basis)
            else None
        )
        self._verdict.set(*describe_choice(engine.node.stage.form, engine.notation, ticked, known))
        self._count.set(self._note)
        self._view.setVisible(self._sheet is not None)
        if self._sheet is not None:
            self.show_list(
                self._view,
                self._sheet,
                Marks(entering=self._sets.index(ticked) if ticked in self._sets else None),
            )

    def _choose(self, thing: Cell | Head) -> None:
        if thing.column is not None:
            self._tick(self._sets[thing.column])

    def _start_here(self, link: str) -> None:
        if link == "start-here":
            history = self.engine.node.history
            self.engine.stepping.begin_again(history.method, [history.form.columns[j].name for j in self._ticked()])
