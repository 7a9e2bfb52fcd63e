import os

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """Settings and autosaves go to a folder of the test's own, in this process and in those that it starts."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("SIMPLEXGUI_HOME", str(home))
    return home
