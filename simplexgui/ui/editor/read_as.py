"""The problem as it was understood, and its standard form."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent

from simplexgui.engine import SolverEngine
from simplexgui.formats import FORMATS
from simplexgui.notation.statement import problem_sheet, signs_text, standard_sheet, substitutions_text
from simplexgui.render.sheet import SheetMeasure
from simplexgui.ui.grid.fitted import still_sheet
from simplexgui.ui.grid.sheet_view import SheetView
from simplexgui.ui.widgets import STRETCH, Chooser, Pane, Prose, caption, column, holder, row, scrolling

_LARGEST, _SMALLEST = 16, 11
_MOST_LINES = 5000


class ReadAs(Pane):
    def __init__(self, engine: SolverEngine) -> None:
        super().__init__()
        self._engine = engine
        self._shown: object = None
        self._format = Chooser("Format", {}, lambda key: engine.editing.read_as(key or None), "formatChooser")
        self._format.setProperty("role", "quiet")
        self._views = SheetView("The problem as read", "readAs"), SheetView("Standard form", "standardForm")
        self._signs, self._substitutions = (
            Prose(engine, 14, name="signs"),
            Prose(engine, 14, name="substitutions"),
        )
        self._title = caption("Read as")
        standard = caption("Standard form")
        standard.setContentsMargins(0, 10, 0, 0)
        content = column(
            self._views[0],
            self._signs,
            standard,
            self._views[1],
            self._substitutions,
            STRETCH,
            spacing=3,
        )
        self._area = scrolling(holder(content))
        self.setLayout(column(row(self._title, STRETCH, self._format), self._area, spacing=0, margins=(10, 4, 6, 4)))
        engine.step_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        engine, reading = self._engine, self._engine.reading
        if engine.session:
            return
        self._title.setText("Last read as" if engine.workspace.error else "Read as")
        detected = "Detect the format" if reading.forced else FORMATS[reading.format].title
        self._format.offer({"": detected} | {key: f"Always {entry.title}" for key, entry in FORMATS.items()})
        self._format.show_key(reading.format if reading.forced else "")
        form = engine.node.stage.form
        shown = (
            form,
            reading.assumed,
            engine.notation,
            engine.numbers,
            engine.theme,
            engine.preferences.zoom,
            self.width(),
        )
        if shown == self._shown:
            return
        self._shown = shown
        room = QSize(self.width() - 30, round(300 * engine.preferences.zoom))
        for view, sheet in zip(
            self._views, (problem_sheet(form.problem), standard_sheet(form, engine.notation)), strict=True
        ):
            sheet = sheet.part(range(min(sheet.shape[0], _MOST_LINES)), range(sheet.shape[1]))
            measure = SheetMeasure(sheet, engine.numbers, stacked=len(form.rows) < 4)
            fitting = (room.width() - sheet.shape[1]) / measure.width / engine.preferences.zoom
            still_sheet(engine, view, measure, max(_SMALLEST, min(_LARGEST, fitting)), room)
        self._signs.set(signs_text(form.problem, reading.assumed))
        self._substitutions.set(substitutions_text(form, engine.notation))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()
