# PyInstaller's recipe. `python3 packaging/run.py bundle` builds it for the system that it runs on.
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

from simplexgui import __version__

here = Path(SPECPATH)
root = here.parent
icon = {"win32": here / "simplexgui.ico", "darwin": here / "simplexgui.icns"}.get(sys.platform)

analysis = Analysis(
    [str(root / "simplexgui" / "__main__.py")],
    pathex=[str(root)],
    # The metadata carries each package's own licence.
    datas=[
        (str(root / "resources"), "simplexgui/_resources"),
        (str(here / "licences"), "licences"),
        *copy_metadata("simplexgui", recursive=True),
    ],
    # Some of our modules are imported by name, and FLINT's compiled modules import each other.
    hiddenimports=[
        *collect_submodules("simplexgui"),
        *collect_submodules("flint", filter=lambda name: ".test" not in name),
    ],
    excludes=["tkinter", "pytest", "hypothesis", "mypy", "PySide6.QtQml", "PySide6.QtQuick"],
)
program = EXE(
    PYZ(analysis.pure),
    analysis.scripts,
    exclude_binaries=True,
    name="simplexgui",
    console=sys.platform == "linux",
    icon=icon and str(icon),
)
folder = COLLECT(program, analysis.binaries, analysis.datas, name="simplexgui")
for name in ("LICENSE", "NOTICES.md"):
    shutil.copy(root / name, Path(DISTPATH, "simplexgui"))

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Simplex GUI.app",
        icon=str(icon),
        bundle_identifier="simplexgui.app",
        version=__version__,
        info_plist={
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Simplex GUI document",
                    "CFBundleTypeExtensions": ["simplex"],
                    "CFBundleTypeRole": "Editor",
                }
            ],
        },
    )
