"""What Check my work says and shows."""

from dataclasses import replace

from simplexgui.lp.moves import Strategy
from simplexgui.lp.run import Run
from simplexgui.notation.display import RHS
from simplexgui.notation.layouts import sheet_of
from simplexgui.notation.presets import PRESETS
from simplexgui.notation.sheet import Cell, Sheet, number_cell, term_cell
from simplexgui.notation.text import Text, say, toned
from simplexgui.practice.checking import Finding, Review

_STATES = {
    None: "The method is not finished there.",
    "optimal": "It is optimal.",
    "unbounded": "It shows that the problem is unbounded.",
    "infeasible": "It shows that the problem is infeasible.",
}


def report(result: Review) -> list[Text]:
    notation, finding = result.notation, result.finding
    preset = PRESETS.get(notation.preset or replace(notation, slacks="standard").preset or "")
    layout = say(" in the layout “{}”", preset.title) if preset else ()
    paragraphs: list[Text] = []
    if result.is_bare:
        alone = toned(say("**The first tableau does not belong to the problem on the left.**"), "leaving")
        paragraphs.append(say("{} It is taken as given, as a {}{}.", alone, result.node.stage.sense, layout))
    if finding:
        place = say("**Tableau {}, from line {}: {}.**", finding.number, finding.line, finding.mistake.value)
        paragraphs += [toned(place, "bad"), finding.text]
    elif result.lost_at:
        lost = toned(say("**No single pivot leads to the tableau from line {}:**", result.lost_at.line), "bad")
        paragraphs.append(say("{} its shape or its labels do not fit. The one before it is below.", lost))
    elif result.count > 1 or not result.is_bare:
        right = (
            "Every step from it is" if result.is_bare else "The tableau is" if result.count == 1 else "Every tableau is"
        )
        ending = Run.to(result.node, Strategy()).ending
        state = _STATES[ending.status if ending else None]
        paragraphs.append(say("{} The last is below. {}", toned(say("**{} right.**", right), "good"), state))
    return [*paragraphs, toned(say("Read{}.", layout), "quiet")] if layout and not result.is_bare else paragraphs


def written_sheet(finding: Finding) -> Sheet:
    """The tableau in question with the student's own numbers, so that it gives nothing away."""
    # The column for z is left out, since what the student wrote there was not kept.
    notation = finding.display.notation
    sheet = sheet_of(
        replace(finding.display, notation=replace(notation, z_column="none") if finding.cells else notation)
    )

    def cell(r: int, c: int) -> Cell:
        right = sheet.cell(r, c)
        if right.address not in finding.cells:
            return Cell() if finding.cells and sheet.has_costs and sheet.row_heads[r].row is None else right
        assert right.address is not None
        value, column = finding.cells[right.address], right.address[1]
        if sheet.equations and column != RHS:
            return term_cell(value, finding.display.symbols[column], at=right.address)
        return number_cell(value, *right.address)

    return replace(sheet, cell=cell)
