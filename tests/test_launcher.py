"""packaging/run.py, with the system's installers replaced by a recorder."""

import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="system libraries are checked on Linux")


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("run", Path(__file__).parent.parent / "packaging" / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls = []
    module.VENV, module.PYTHON = tmp_path, Path(sys.executable)
    module.make_environment = lambda: module.calls.append(["venv"])
    module.is_present = lambda library: library != "libxcb-cursor.so.0"
    monkeypatch.setattr(subprocess, "call", lambda command, **_: module.calls.append(command) or 0)
    monkeypatch.setattr(module.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    return module


def test_root_installs_a_missing_library(launcher, monkeypatch):
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 0)
    launcher.ensure_libraries("")
    assert launcher.calls[-1] == ["apt-get", "install", "-y", "libxcb-cursor0"]


def test_anyone_else_is_given_the_one_command(launcher, monkeypatch):
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 1000)
    launcher.ensure_libraries("test")
    with pytest.raises(SystemExit, match="sudo apt-get install -y libxcb-cursor0"):
        launcher.ensure_libraries("")
    assert launcher.calls == []


def test_the_second_run_installs_nothing(launcher):
    launcher.ensure_installed("")
    launcher.ensure_installed("test")
    assert [call[-1] for call in launcher.calls if "pip" in call or call == ["venv"]] == ["venv", ".", ".[test]"]
    launcher.calls.clear()
    launcher.ensure_installed("")
    launcher.ensure_installed("test")
    assert launcher.calls == []
