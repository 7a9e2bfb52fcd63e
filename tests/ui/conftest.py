import pytest
from PySide6.QtWidgets import QFileDialog

from tests.ui.driver import Driver


@pytest.fixture
def user(qtbot):
    return Driver(qtbot)


@pytest.fixture
def pick(monkeypatch):
    """Answer the next file dialogs with this path."""

    def answer(path):
        for dialog in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path.parent))
        return path

    return answer
