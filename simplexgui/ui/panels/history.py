"""Every step, branches included. Only the visible lines are typeset."""

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from simplexgui.engine import SolverEngine
from simplexgui.lp.history import Node
from simplexgui.notation import steps
from simplexgui.notation.text import Text, joined, plain, say, toned, vector
from simplexgui.render.theme import faded
from simplexgui.render.typeset import typeset
from simplexgui.ui.grid.model import DISPLAY, ROOT, SPOKEN, Index
from simplexgui.ui.panels.base import SIZE, Panel
from simplexgui.ui.widgets import column, named

# step, phase, move, chosen by, objective, point, remarks; in font sizes
_WIDTHS = (3.4, 6, 13, 10, 7.5, 9.5, 18)


class _Model(QAbstractTableModel):
    def __init__(self, engine: SolverEngine, parent: QObject) -> None:
        super().__init__(parent)
        self.engine = engine
        self.nodes: list[Node] = []
        self.branch_starts: set[Node] = set()
        self.path: set[Node] = set()

    def follow(self) -> None:
        lines = self.engine.node.history.branches()
        self.beginResetModel()
        self.nodes = [node for line in lines for node in line]
        self.branch_starts = {line[0] for line in lines[1:]}
        self.path = set(self.engine.node.ancestors())
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.nodes)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(_WIDTHS)

    def text(self, index: Index) -> Text:
        node, notation = self.nodes[index.row()], self.engine.notation
        match index.column():
            case 0:
                return (f"{node.step:,}",)
            case 1:
                return (steps.phase_title(node),)
            case 2:
                return steps.move_title(node, notation)
            case 3:
                return (steps.move_author(node),)
            case 4:
                return steps.value_text(node, notation)
            case 5:
                return vector(node.point) if len(node.stage.form.problem.names) <= 4 else ()
        remarks = [say("branch from step {}", node.step - 1)] * (node in self.branch_starts)
        if node.cycle_start:
            remarks.append(toned(say("cycle: the basis of step {}", node.cycle_start.step), "bad"))
        elif not node.is_feasible:
            remarks.append(toned("not feasible", "bad"))
        elif node.exchange and node.parent and node.value == node.parent.value:
            remarks.append(("objective unchanged",))
        return joined(remarks)

    def data(self, index: Index, role: int = DISPLAY) -> str | None:
        return plain(self.text(index), self.engine.numbers) if role in (DISPLAY, SPOKEN) and index.isValid() else None


class _Delegate(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, box = index.model(), option.rect
        assert isinstance(model, _Model)
        engine, node = model.engine, model.nodes[index.row()]
        theme, size = engine.theme, (SIZE + 1) * engine.preferences.zoom
        if node is engine.node:
            painter.fillRect(box, faded(theme.entering, 0.24 if option.widget.hasFocus() else 0.13))
            if index.column() == 0:
                painter.fillRect(box.left(), box.top(), 3, box.height(), theme.entering)
        if node in model.branch_starts:
            painter.fillRect(box.left(), box.top(), box.width(), 1, theme.quiet)
        line = typeset(model.text(index), engine.numbers, False)
        size = min(size, (box.width() - 14) / max(line.width, 0.01))
        is_plain = node in model.path and index.column() not in (1, 3, 6)
        line.draw(
            painter,
            box.left() + 10,
            box.center().y() + 2,
            size,
            theme,
            theme.ink if is_plain else theme.quiet,
        )


class HistoryPanel(Panel):
    def build(self) -> None:
        self._model = _Model(self.engine, self)
        self.view = view = named(QTableView(showGrid=False), "historyList", tabKeyNavigation=False)
        view.setAccessibleName("History")
        view.setModel(self._model)
        view.setItemDelegate(_Delegate(view))
        view.setFrameShape(QFrame.Shape.NoFrame)
        view.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.horizontalHeader().setStretchLastSection(True)
        view.horizontalHeader().hide()
        view.verticalHeader().hide()
        view.verticalHeader().setMinimumSectionSize(1)
        self._is_following = False
        view.selectionModel().currentRowChanged.connect(self._go)
        self.setLayout(column(view))

    def refresh(self) -> None:
        size = (SIZE + 1) * self.engine.preferences.zoom
        self._is_following = True
        scrolled = self.view.verticalScrollBar().value()
        self._model.follow()
        self.view.verticalHeader().setDefaultSectionSize(round(size * 1.45))
        for c, width in enumerate(_WIDTHS[:-1]):
            self.view.setColumnWidth(c, round(width * size))
        self.view.updateGeometries()
        self.view.verticalScrollBar().setValue(scrolled)
        self.view.setCurrentIndex(self._model.index(self._model.nodes.index(self.engine.node), 0))
        self._is_following = False

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.layout() is not None:
            self.view.scrollTo(self.view.currentIndex())

    def _go(self, index: QModelIndex) -> None:
        if index.isValid() and not self._is_following:
            self.engine.stepping.go_to(self._model.nodes[index.row()])
