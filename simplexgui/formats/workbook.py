"""An XLSX workbook as tab-separated text."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from simplexgui.formats import limits
from simplexgui.formats.numerals import number_text
from simplexgui.formats.reading import Notice, ReadError
from simplexgui.formats.tables.sheet import UNREAD_SHEETS
from simplexgui.lp.rational import Q, from_float, nearest_integer

_RELATION_CELL = re.compile(r"(?:^|\t) *(?:[<>=]=?|=[<>]|[≤≥])", re.MULTILINE)
_MAX_ROWS = 10 * limits.MAX_CONSTRAINTS
_MAX_DENOMINATOR = 1000


def workbook_text(data: bytes) -> str:
    """The first sheet that has a relation in a cell, or else the first with anything in it.

    A last line names any other sheets with relations, for the table's reader to warn of.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.MAX_BYTES:
                raise ReadError(Notice(f"{limits.TOO_LARGE} A workbook counts as unpacked."))
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops; only values matter here.
            warnings.simplefilter("ignore")
            sheets = [(title, text) for title, text in _sheets(data) if text.strip()]
    except ReadError:
        raise
    except Exception as error:  # openpyxl lets a dozen kinds through from zip and XML readers
        message = "This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."
        raise ReadError(Notice(message)) from error
    if not sheets:
        raise ReadError(Notice("This workbook is empty."))
    (_, text), *unread = [sheet for sheet in sheets if _RELATION_CELL.search(sheet[1])] or sheets[:1]
    titles = " and ".join(f"“{_cell_text(title)}”" for title, _ in unread)
    return f"{text}{UNREAD_SHEETS}{titles}\n" if unread else text


def _sheets(data: bytes) -> Iterator[tuple[str, str]]:
    from openpyxl import load_workbook

    values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    pairs: list[tuple[Any, Any]] = list(zip(values.worksheets, formulas.worksheets, strict=True))
    for sheet, formula_sheet in sorted(pairs, key=lambda pair: pair[0].sheet_state != "visible"):
        # The size that a sheet declares is often wrong.
        sheet.reset_dimensions()
        formula_sheet.reset_dimensions()
        rows: list[list[str]] = []
        size = 0
        for row, formula_row in zip(sheet.values, formula_sheet.values, strict=True):
            # A formula that was never calculated is shown, rather than passed off as an empty cell.
            cells = [_cell_text(f if v is None else v) for v, f in zip(row, formula_row, strict=True)]
            while cells and not cells[-1]:
                cells.pop()
            size += len(cells)
            if cells and (len(rows) > _MAX_ROWS or size > limits.MAX_BYTES):
                raise ReadError(Notice(limits.TOO_MANY_CONSTRAINTS if len(rows) > _MAX_ROWS else limits.TOO_LARGE))
            rows.append(cells)
        text = io.StringIO()
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
        yield sheet.title, text.getvalue().rstrip("\n") + "\n"


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return _float_text(value)
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return "" if value is None else " ".join(str(value).split())


def _float_text(value: float) -> str:
    """The number that was typed: spreadsheets keep 15 digits, and =1/3 only as 0.333333333333333."""
    shown = f"{value:.15g}"
    if len(shown.partition("e")[0].strip("-0.").replace(".", "")) >= 14:
        stored = from_float(value)
        for denominator in range(2, _MAX_DENOMINATOR):
            fraction = nearest_integer(stored * denominator) / denominator
            if abs(fraction - stored) * 10**14 <= min(abs(stored), Q(10**5)):
                return number_text(fraction)
    return shown
