"""Text and files to problems, and back."""

from simplexgui.formats.files import decode, load_file
from simplexgui.formats.numerals import parse_number
from simplexgui.formats.reading import Fix, Notice, ReadError, Reading, Span
from simplexgui.formats.registry import read_text
from simplexgui.formats.rewrite import rewrite
from simplexgui.formats.typed.highlight import highlight
from simplexgui.formats.typed.writer import write_text

__all__ = [
    "Fix",
    "Notice",
    "ReadError",
    "Reading",
    "Span",
    "decode",
    "highlight",
    "load_file",
    "parse_number",
    "read_text",
    "rewrite",
    "write_text",
]
