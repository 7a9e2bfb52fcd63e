"""Tableaus as a student types or pastes them, or as the CSV export wrote them."""

import csv
import re
from dataclasses import dataclass, field

from simplexgui.formats import Notice, ReadError
from simplexgui.lp.amount import NOTHING, Amount
from simplexgui.notation.display import OBJECTIVE, RHS, Display
from simplexgui.notation.layouts import sheet_of
from simplexgui.practice.questions import Address, is_rounding, parse_amount

_RULE = re.compile(r"[-–—_=+|:\s]*|\\hline")
_EXPORT_HEAD = re.compile(r"^step([,;])phase\1pivot\1", re.MULTILINE)
_TERM = re.compile(r"\s*([+-]?)\s*(\([^()]*\)(?:/\d+)?|[\d./]*)\s*\*?\s*([^\W\d]\w*'*)?")
_NOT_ROWS = re.compile(r"ratios?|stepfor.*|θ|theta")
_GIVENS = re.compile(r"cj|(max|min)c")
_BESIDE_NAMES = re.compile(r"basis|basic|bv|cb|ratios?|θ|theta|row|eq")
VALUE_HEADS = ("rhs", "constant", "b", "value", "values", "solution")


def folded(name: str) -> str:
    return re.sub(
        r"[\s_{}$]", "", name.replace("−", "-").translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉′", "0123456789'"))
    ).casefold()


@dataclass
class WrittenRow:
    """An equation's numbers come with their variables' names, the constant under ""."""

    label: str
    numbers: list[Amount]
    line: int
    names: list[str] | None = None
    texts: list[str] = field(default_factory=list)

    def meant(self, k: int, exact: Amount) -> Amount:
        """Number k; a decimal that rounds the right value, such as 0.67, stands for that value."""
        given = self.numbers[k]
        return exact if given.m == exact.m and is_rounding(self.texts[k], given.plain, exact.plain) else given


@dataclass
class Written:
    """One tableau. `heads` are the words above its columns, as they were typed."""

    rows: list[WrittenRow] = field(default_factory=list)
    heads: list[str] = field(default_factory=list)

    @property
    def line(self) -> int:
        return self.rows[0].line

    @property
    def variable_heads(self) -> list[str]:
        return [head for head in self.heads if folded(head) not in VALUE_HEADS]


def _number(token: str) -> Amount | None:
    try:
        # Brackets or a star may mark the pivot, but with M in it a bracket is arithmetic.
        return parse_amount(token.strip("[]*" if "M" in token.upper() else "[]()*"))
    except ReadError:
        return None


def _equation(line: str, number: int) -> WrittenRow:
    left, _, right = line.replace("−", "-").partition("=")
    row = WrittenRow(left.strip(), [], number, [])
    at, right = 0, right.rstrip()
    while at < len(right):
        match = _TERM.match(right, at)
        size = match and (match[2] or match[3]) and (match[1] or not at) and _number(match[2] or "1")
        if not match or not isinstance(size, Amount):
            raise ReadError(
                Notice(f"“{right[at:].strip()}” is not a term such as − 3/2 x4.", number, len(left) + at + 2)
            )
        row.numbers.append(-size if match[1] == "-" else size)
        assert row.names is not None
        row.names.append(match[3] or "")
        row.texts.append(match[2])
        at = match.end()
    return row


def _tokens(line: str, separator: str | None) -> list[str]:
    if separator:
        return [cell.removeprefix("'") for cell in next(csv.reader([line], delimiter=separator))[3:] if cell]
    line = re.sub(r"\\[td]?frac\{(.*?)\}\{(.*?)\}", r"\1/\2", line.removesuffix("\\\\"))
    line = re.sub(r"(?i)\b([cz])_?j\s*[-−]\s*([cz])_?j\b", r"\1j-\2j", line)
    cells = re.split(
        r"[\t;&]"
        if re.search(r"[\t;&]", line)
        else r",\s+|\s+|,"
        if line.count(",") > 1 and " " not in line.strip()
        else r",?\s+",
        line.replace("|", "\t" if "\t" in line else " "),
    )
    return [cell.strip() for cell in cells if cell.strip()]


def read_tableaus(text: str) -> list[Written]:
    """A blank line or a line of words parts one tableau from the next. Raises ReadError."""
    export = _EXPORT_HEAD.search(text)
    tableaus = [Written()]
    skipping = False
    for number, line in enumerate(text.splitlines(), 1):
        tokens = [] if "=" in line and not export else _tokens(line, export[1] if export else None)
        if line.strip() and _RULE.fullmatch(line):
            continue
        values = list(map(_number, tokens))
        words = [token for token, value in zip(tokens, values, strict=True) if value is None]
        # c_B may stand before the label, and a ratio's note after the numbers.
        label_at = next((k for k, value in enumerate(values[:2]) if value is None), -1)
        label = tokens[label_at].rstrip(" =:") if label_at >= 0 else ""
        numbers = []
        for value in values[label_at + 1 :]:
            if value is None:
                break
            numbers.append(value)
        if "=" in line and not export and re.fullmatch(r"\s*[-−]?\s*[^\W\d][\w']*\s*=.*", line):
            tableaus[-1].rows.append(_equation(line, number))
        elif _GIVENS.fullmatch(folded(label)):
            skipping = True
        elif _NOT_ROWS.fullmatch(folded(label)):
            continue
        elif len(numbers) >= 2:
            if (
                len(words) > bool(label)
                and any(value is not None for value in values[label_at + 1 + len(numbers) :][:2])
                and words[bool(label)] not in "–-—"
            ):
                raise ReadError(
                    Notice(f"“{words[bool(label)]}” is not a number.", number, line.find(words[bool(label)]) + 1)
                )
            if not skipping:
                tableaus[-1].rows.append(WrittenRow(label, numbers, number, texts=tokens[label_at + 1 :]))
        elif skipping and set(words[1:]) <= {"B", "N"} and words:
            skipping = False
        else:
            skipping = False
            heads = [word for word in words if not _BESIDE_NAMES.fullmatch(folded(word))]
            tableaus.append(Written(heads=heads if len(heads) > 1 and len(words) == len(tokens) else []))
    return [tableau for tableau in tableaus if tableau.rows]


def _from_equations(written: Written, display: Display) -> dict[Address, Amount] | None:
    column_of = {folded(name.name): j for j, name in enumerate(display.symbols)} | {"": RHS}
    row_of = {j: i for i, j in enumerate(display.tableau.basis)}
    cells: dict[Address, Amount] = {}
    for line in written.rows:
        column = column_of.get(folded(line.label))
        if column is not None and column not in row_of:
            return None
        row = OBJECTIVE if column is None else row_of[column]
        terms = [column_of.get(folded(name)) for name in line.names or ()]
        if (row, RHS) in cells or None in terms:
            return None
        cells |= {(row, j): NOTHING for j in (RHS, *display.columns)}
        for k, j in enumerate(terms):
            assert j is not None
            cells[row, j] = cells.get((row, j), NOTHING) + line.meant(k, display.shown(row, j))
    return cells if len(written.rows) == len(row_of) + 1 else None


def aligned(written: Written, display: Display) -> dict[Address, Amount] | None:
    """What was written for each of the display's cells; None if it has another shape, or names another basis."""
    if written.rows[0].names is not None:
        fits = display.notation.form == "dictionary" and all(row.names is not None for row in written.rows)
        return _from_equations(written, display) if fits else None
    sheet = sheet_of(display)
    height, width = sheet.shape
    lines = [[cell for c in range(width) if (cell := sheet.cell(r, c)).value is not None] for r in range(height)]
    lines = [line for line in lines if any(cell.address for cell in line)]
    if len(lines) != len(written.rows):
        return None

    known = {folded(name.name): j for j, name in enumerate(display.symbols)}
    labelled = {known[folded(row.label)]: row for row in written.rows if folded(row.label) in known}
    rows = list(written.rows)
    if labelled and len(labelled) == len(display.tableau.basis) and display.notation.form != "directions":
        if set(labelled) != set(display.tableau.basis):
            return None
        others = iter(row for row in rows if folded(row.label) not in known)
        places = [next(cell.row for cell in line if cell.address) for line in lines]
        if [folded(row.label) in known for row in rows] != [place != OBJECTIVE for place in places]:
            return None
        rows = [next(others) if i in (None, OBJECTIVE) else labelled[display.tableau.basis[i or 0]] for i in places]

    named = [known.get(folded(head)) for head in written.variable_heads]
    order = (
        dict(zip(display.columns, named, strict=False))
        if set(named) <= {*known.values()} and len(named) == len(display.columns)
        else {}
    )
    if order and set(named) != set(display.columns):
        return None
    cells = {}
    # One more number at the end of a row is its ratio; but one more in every row is another shape.
    spare = [len(row.numbers) - len(line) for row, line in zip(rows, lines, strict=True)]
    if min(spare) != 0 or max(spare) > 1:
        return None
    for row, line in zip(rows, lines, strict=True):
        for k, cell in enumerate(line):
            if cell.row is not None and cell.column is not None:
                moved = order.get(cell.column) if display.notation.form != "directions" else None
                at = cell.row, cell.column if moved is None else moved
                cells[at] = row.meant(k, display.shown(*at))
    return cells
