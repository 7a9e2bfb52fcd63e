"""The FILE argument."""

import sys
from pathlib import Path

from simplexgui.formats import Notice, ReadError, decode, limits, load_file


def input_text(file: str) -> str:
    if file != "-":
        return load_file(Path(file))
    if sys.stdin is None:
        raise ReadError(Notice("There is no standard input to read."))
    return decode(sys.stdin.buffer.read(limits.MAX_BYTES + 1))
