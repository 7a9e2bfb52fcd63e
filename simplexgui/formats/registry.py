"""The formats, and the choice among them."""

from dataclasses import replace

from simplexgui.formats.reading import Reading
from simplexgui.formats.typed import reader


def read_text(text: str, filename: str = "", format: str | None = None) -> Reading:
    return replace(reader.read(text), filename=filename, forced=format is not None)
