"""The few things asked of FLINT's exact matrices."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat

from simplexgui.lp.rational import Q


def from_columns(columns: Sequence[Mapping[int, Q]], rows: Sequence[int]) -> fmpq_mat:
    """The matrix of these sparse columns, on just the given rows."""
    place = {row: i for i, row in enumerate(rows)}
    matrix = fmpq_mat(len(rows), len(columns))
    for j, column in enumerate(columns):
        for row, entry in column.items():
            if row in place:
                matrix[place[row], j] = entry
    return matrix


def echelon(matrix: fmpq_mat) -> tuple[fmpq_mat, list[int]]:
    """The reduced row echelon form, and the columns of its leading ones."""
    reduced, rank = matrix.rref()
    leading: list[int] = []
    column = 0
    for i in range(rank):
        while not reduced[i, column]:
            column += 1
        leading.append(column)
    return reduced, leading


def dependency(matrix: fmpq_mat) -> tuple[int, dict[int, Q]] | None:
    """The first column that is a combination of earlier ones, with their weights."""
    reduced, leading = echelon(matrix)
    first = next((j for j, column in enumerate(leading) if j != column), len(leading))
    if first == matrix.ncols():
        return None
    return first, {j: reduced[j, first] for j in range(first) if reduced[j, first]}


def solve(matrix: fmpq_mat, rhs: Sequence[Q]) -> list[Q]:
    return list(matrix.solve(fmpq_mat(len(rhs), 1, list(rhs))).entries())
