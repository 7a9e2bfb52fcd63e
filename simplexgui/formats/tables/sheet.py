"""Which row of a table is the header, the objective or a constraint, and which column is what."""

import re
from collections import Counter

from simplexgui.formats import limits
from simplexgui.formats.characters import plain_characters
from simplexgui.formats.reading import Fix, Span
from simplexgui.formats.source import Source, cite
from simplexgui.formats.tables.cells import Cell, find_separator, rows_of
from simplexgui.formats.typed.vocabulary import folded, sense_of, words
from simplexgui.lp.problem import Sense

_RIGHT_SIDES = words("rhs b limit limits available capacity right limite disponible disponivel verfugbar")
_OBJECTIVES = words(
    "objective obj z profit profits cost costs revenue contribution margin gewinn kosten lucro custo costo "
    "beneficio ganancia cout profitto"
)
_REMARKS = words("unit units note notes comment comments description label name constraint resource")
_EXAMPLE = "as in: wood, 1, 2, <=, 9"


def words_in(cell: Cell) -> list[str]:
    return re.findall(r"[^\W\d_]+", folded(plain_characters(cell.text[:200])))


class Line:
    """One row of cells. Past its end there are empty ones."""

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = cells
        self.span = Span(cells[0].span.start, cells[-1].span.end)
        self.relations = [j for j, cell in enumerate(cells) if cell.relation]
        self.has_numbers = any(cell.is_number for cell in cells)

    def __getitem__(self, j: int) -> Cell:
        return self.cells[j] if 0 <= j < len(self.cells) else Cell("", Span(self.span.end, self.span.end))

    def says(self, vocabulary: frozenset[str]) -> bool:
        return any(not vocabulary.isdisjoint(words_in(cell)) for cell in self.cells if cell.is_text)

    @property
    def sense(self) -> tuple[int, Sense] | None:
        """The column of the cell that says max or min, and which it says."""
        for j, cell in enumerate(self.cells):
            senses = {sense_of(word) for word in words_in(cell)} - {None} if cell.is_text else set()
            if len(senses) == 1:
                return j, senses.pop() or "max"
        return None


class Sheet:
    """`others` are the lines that are neither header, objective nor constraint."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.separator, _ = find_separator(source.text)
        lines = self._lines()
        self.relation = self._relation_column(lines)
        self.constraints = [line for line in lines if self._is_constraint(line)]
        constraints = set(self.constraints)
        if not any(line.sense and line.has_numbers for line in lines if line not in constraints):
            # "max z, 7, 4, =, 0" is the objective with its value at the origin.
            for line in self.constraints:
                if line.sense and (line[self.relation].text, line[self.relation + 1].text) == ("=", "0"):
                    constraints.remove(line)
                    break
            self.constraints = [line for line in lines if line in constraints]
        self.others = [line for line in lines if line not in constraints]
        self.objective, self.sense, self.sense_cell = self._find_objective()
        self.others.remove(self.objective)
        self.width = max(len(line.cells) for line in lines)
        self.right_side = self._right_side_column()
        self.labels, self.columns = self._divide_columns()
        self.header = self._find_header()

    def _lines(self) -> list[Line]:
        lines = []
        related = 0
        for cells in rows_of(self.source.text, self.separator):
            lines.append(line := Line(cells))
            related += bool(line.relations)
            if related > limits.MAX_CONSTRAINTS + 10:
                raise self.source.refusal(limits.TOO_MANY_CONSTRAINTS, line.span)
            if sum(bool(cell.text) for cell in cells) > limits.MAX_VARIABLES + 10:
                raise self.source.refusal(limits.TOO_MANY_VARIABLES, line.span)
        return lines

    def _relation_column(self, lines: list[Line]) -> int:
        columns = Counter(line.relations[-1] for line in lines if line.relations and line.has_numbers)
        if not columns:
            message = f"No row of this table has <=, >= or = in a cell of its own, {_EXAMPLE}"
            raise self.source.error(message, lines[-1].span if lines else Span(0, 0))
        return columns.most_common(1)[0][0]

    def _is_constraint(self, line: Line) -> bool:
        if not line.relations or (not line.has_numbers and self.relation not in line.relations):
            return False
        found = line[line.relations[0]].relation
        has_side = bool(found and found[1]) or any(cell.is_number for cell in line.cells[line.relations[0] :])
        if not has_side and (not line.has_numbers or (found == ("=", "") and line.sense)):
            return False
        if line.relations != [self.relation]:
            if line.relations == [1] and found == ("=", "") and not line[self.relation].text:
                return False
            message = "This relation is not in the same column as the others. Has the row a cell too many or too few?"
            raise self.source.error(message, line[line.relations[0]].span)
        return True

    def _find_objective(self) -> tuple[Line, Sense, Cell]:
        numeric = [line for line in self.others if line.has_numbers]
        stated = [line for line in numeric if line.sense]
        named = [line for line in numeric if line.says(_OBJECTIVES)]
        fullest = max((self._filled(line) for line in stated + named), default=0)
        if len(stated) > 1:
            stated = [line for line in stated if self._filled(line) > 1] or stated
        if len(stated) > 1:
            raise self.source.error(
                "Two rows say max or min, and only one can be the objective.", stated[1].span
            )
        # "Max profit: 45" beside a row of unit profits shows a result, and only lends its sense.
        if stated and not self._filled(stated[0]) == 1 < fullest:
            objective = teller = stated[0]
        else:
            rows = [line for line in named if self._filled(line) == fullest] or numeric
            tellers = [line for line in self.others if line.sense]
            if len(rows) != 1 or len({(line.sense or "  ")[1] for line in tellers}) != 1:
                raise self._no_sense(rows)
            objective, teller = rows[0], tellers[0]
        column, sense = teller.sense or (0, "max")
        if teller is not objective:
            message = (
                f"This row is taken as the objective, to {sense}imise as {cite(teller[column].text)} says."
            )
            self.source.warn(message, objective.span)
        return objective, sense, teller[column]

    def _filled(self, line: Line) -> int:
        return sum(cell.is_number for cell in line.cells)

    def _no_sense(self, rows: list[Line]) -> Exception:
        message = "No row's label says max or min, so the objective is not known."
        if not rows:
            return self.source.error(message, (self.constraints or self.others)[0].span)
        label = rows[0][0]
        fixes = [
            Fix(f"{sense.title()}imise this row", label.span, f"{sense} {label.text}".strip())
            for sense in ("max", "min")
            if not label.is_number and self.separator not in label.text
        ]
        return self.source.error(message, rows[0].span, *fixes)

    def _headings(self, j: int) -> set[str]:
        return {word for line in self.others if not line.has_numbers for word in words_in(line[j])}

    def _right_side_column(self) -> int:
        if all((line[self.relation].relation or "  ")[1] for line in self.constraints):
            return self.relation
        numeric = [j for j in range(self.width) if any(line[j].is_number for line in self.constraints)]
        titled = [j for j in numeric if self._headings(j) & _RIGHT_SIDES]
        filled = (
            j for j in range(self.relation + 1, self.width) if any(line[j].text for line in self.constraints)
        )
        column = next(filled, None)
        if titled and column not in numeric:
            return titled[-1]
        if column is None:
            message = f"A right side should follow this relation, {_EXAMPLE}"
            raise self.source.error(message, self.constraints[0][self.relation].span)
        # With the relation before the variables, the right side may come after them.
        return (
            titled[-1]
            if titled and numeric[0] > self.relation and "b" not in self._headings(titled[-1])
            else column
        )

    def _divide_columns(self) -> tuple[list[int], list[int]]:
        """The columns of labels, and those that may hold coefficients."""
        lines = [self.objective, *self.constraints]
        free = [j for j in range(self.width) if j not in (self.relation, self.right_side)]
        numeric = {j for j in free if any(line[j].is_number for line in lines)}
        if min(numeric, default=0) < self.relation:
            free = [j for j in free if j < self.relation]
        # Under the objective's label and to the left of it are only labels, even if they are numbers.
        last_cost = max((j for j in free if self.objective[j].is_number), default=0)
        label = max((j for j in free if j < last_cost and self._is_label(self.objective[j])), default=-1)
        first = next((j for j in free if j in numeric and j > label), self.width)
        texts = [j for j in free if (j < first or j not in numeric) and any(line[j].text for line in lines)]
        # Words under x or x2 are slips in a column of numbers, to be reported as such.
        texts = [
            j for j in texts if j <= max(label, 0) or not any(len(word) == 1 for word in self._headings(j))
        ]
        for j in texts:
            cells = [line[j] for line in self.constraints if line[j].is_text]
            if cells and j > min(first, label + 1) and self._headings(j) and not self._headings(j) & _REMARKS:
                self.source.warn("This column has words, not numbers, so it is passed over.", cells[0].span)
        return texts, [j for j in free if j not in texts and (j > min(texts, default=-1) or j >= first)]

    def _is_label(self, cell: Cell) -> bool:
        return cell is self.sense_cell or not _OBJECTIVES.isdisjoint(words_in(cell))

    def _find_header(self) -> Line | None:
        """The line with most names over the coefficients; of equals, the last one above them."""
        top = min(line.span.start for line in (self.objective, *self.constraints))
        candidates = [line for line in self.others if not any(line[j].is_number for j in self.columns)]

        def score(line: Line) -> tuple[int, bool, int]:
            names = {line[j].text for j in self.columns if line[j].is_text and not line[j].relation}
            return len(names), line.span.start < top, -abs(line.span.start - top)

        header = max(candidates, key=score, default=None)
        if header is None or not score(header)[0]:
            return None
        self.others.remove(header)
        return header
