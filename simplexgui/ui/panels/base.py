"""What the tabs share: waiting until they are seen, and laying out cards."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from simplexgui.engine import SolverEngine
from simplexgui.notation.panels import Card
from simplexgui.notation.sheet import Cell, Head, Marks, Sheet
from simplexgui.notation.text import plain, toned
from simplexgui.render.sheet import SheetMeasure
from simplexgui.ui.flow import Flow
from simplexgui.ui.grid.fitted import still_sheet
from simplexgui.ui.grid.sheet_view import SheetView
from simplexgui.ui.widgets import STRETCH, Prose, column, holder

SIZE = 14
_TEXT_WIDTH = 315


class Panel(QWidget):
    """`build` runs when the tab is first seen, and `refresh` whenever it is seen and out of date."""

    def __init__(self, engine: SolverEngine) -> None:
        super().__init__()
        self.engine = engine
        self._is_stale = True
        engine.step_changed.connect(self._outdate)

    def build(self) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        raise NotImplementedError

    def _outdate(self) -> None:
        self._is_stale = True
        if self.isVisible():
            self._catch_up()

    def _catch_up(self) -> None:
        if self.layout() is None:
            self.build()
        if self._is_stale and self.engine.mode == "explore":
            self._is_stale = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()
        # A layout made while the widget is being shown would otherwise wait for the next resize.
        if layout := self.layout():
            layout.invalidate()
            layout.activate()

    def show_list(self, view: SheetView, sheet: Sheet, marks: Marks | None = None) -> None:
        """A table that fills its place, with one line to a row."""
        measure = SheetMeasure(sheet, self.engine.numbers, stacked=False)
        view.show_sheet(measure, (SIZE + 1) * self.engine.preferences.zoom, self.engine.theme, marks)


class Cards(Flow):
    def __init__(self, engine: SolverEngine, chosen: Callable[[Cell | Head], object] | None = None) -> None:
        super().__init__(QSize(24, 8))
        self._engine, self._chosen = engine, chosen

    def show_cards(self, cards: Sequence[Card]) -> None:
        self.set_items([self._card(card) for card in cards])

    def _card(self, card: Card) -> QWidget:
        engine, zoom = self._engine, self._engine.preferences.zoom
        title = Prose(engine, SIZE, wrap=False)
        title.set(toned(toned(card.title, "strong"), "quiet"))
        parts: list[QWidget] = [title]
        prose = None
        for block in card.blocks:
            if isinstance(block, Sheet):
                view, prose = SheetView(plain(card.title)), None
                room = QSize(max(420, self.window().width() * 2 // 3), round(230 * zoom))
                parts.append(
                    still_sheet(engine, view, SheetMeasure(block, engine.numbers, stacked=block.equations), SIZE, room)
                )
                if self._chosen:
                    view.chosen.connect(self._chosen, Qt.ConnectionType.QueuedConnection)
            else:
                if prose is None:
                    parts.append(prose := Prose(engine, SIZE, wrap=False))
                prose.set(*prose.paragraphs, block)
        texts = [part for part in parts[1:] if isinstance(part, Prose)]
        solid = max(part.sizeHint().boundedTo(part.maximumSize()).width() for part in parts if part not in texts)
        wanted = max((text.sizeHint().width() + 2 for text in texts), default=0)
        for text in texts:
            text.setWordWrap(True)
        widget = holder(column(*parts, STRETCH, spacing=2))
        widget.setFixedWidth(
            max(solid, min(wanted, round((_TEXT_WIDTH if len(texts) == len(parts) - 1 else 220) * zoom)))
        )
        return widget
