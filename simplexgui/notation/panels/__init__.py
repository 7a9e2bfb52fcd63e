"""What the tabs under the tableau say, as cards that the window and the exports both lay out."""

from collections.abc import Sequence
from dataclasses import dataclass

from simplexgui.notation.sheet import Sheet
from simplexgui.notation.text import Text

Block = Text | Sheet


@dataclass(frozen=True)
class Card:
    title: Text
    blocks: Sequence[Block]
