"""The tabs themselves."""

from PySide6.QtWidgets import QTabWidget

from simplexgui.engine import SolverEngine
from simplexgui.ui.panels.algebra import DualPanel, MatrixPanel
from simplexgui.ui.panels.bases import BasesPanel
from simplexgui.ui.panels.compare import ComparePanel
from simplexgui.ui.panels.directions import DirectionsPanel
from simplexgui.ui.panels.history import HistoryPanel
from simplexgui.ui.panels.sensitivity import SensitivityPanel
from simplexgui.ui.widgets import Pane, column, named

PANELS = {
    "History": HistoryPanel,
    "Directions": DirectionsPanel,
    "Matrix": MatrixPanel,
    "Dual": DualPanel,
    "Sensitivity": SensitivityPanel,
    "Bases": BasesPanel,
    "Compare": ComparePanel,
}


class TabsPane(Pane):
    def __init__(self, engine: SolverEngine) -> None:
        super().__init__()
        self.tabs = named(QTabWidget(documentMode=True), "panelTabs")
        self.tabs.tabBar().setDrawBase(False)
        for title, panel in PANELS.items():
            self.tabs.addTab(panel(engine), title)
        self.setLayout(column(self.tabs, margins=(6, 2, 6, 4)))
        self.setMinimumHeight(64)
