"""The few things asked of FLINT's exact matrices."""

from collections.abc import Mapping, Sequence

from flint import fmpq_mat, nmod_mat

from simplexgui.lp.rational import Q

_PRIME = 2**61 - 1


def from_columns(columns: Sequence[Mapping[int, Q]], rows: Sequence[int]) -> fmpq_mat:
    """The matrix of these sparse columns, on just the given rows."""
    place = {row: i for i, row in enumerate(rows)}
    matrix = fmpq_mat(len(rows), len(columns))
    for j, column in enumerate(columns):
        for row, entry in column.items():
            if row in place:
                matrix[place[row], j] = entry
    return matrix


def _leading(reduced: fmpq_mat | nmod_mat, rank: int) -> list[int]:
    leading: list[int] = []
    column = 0
    for i in range(rank):
        while reduced[i, column] == 0:
            column += 1
        leading.append(column)
    return leading


def echelon(matrix: fmpq_mat) -> tuple[fmpq_mat, list[int]]:
    """The reduced row echelon form, and the columns of its leading ones."""
    reduced, rank = matrix.rref()
    return reduced, _leading(reduced, rank)


def dependency(matrix: fmpq_mat) -> tuple[int, dict[int, Q]] | None:
    """The first column that is a combination of earlier ones, with their weights."""
    reduced, leading = echelon(matrix)
    first = next((j for j, column in enumerate(leading) if j != column), len(leading))
    if first == matrix.ncols():
        return None
    return first, {j: reduced[j, first] for j in range(first) if reduced[j, first]}


def independent_columns(columns: Sequence[Mapping[int, Q]], rows: Sequence[int]) -> list[int]:
    """Early columns that span the rows, which must be independent.

    Columns that are independent modulo a prime are so over the rationals too, and are far quicker to find.
    """
    place = {row: i for i, row in enumerate(rows)}
    modular = nmod_mat(len(rows), len(columns), _PRIME)
    for j, column in enumerate(columns):
        if all(entry.q % _PRIME for entry in column.values()):
            for row in column.keys() & place.keys():
                modular[place[row], j] = int(column[row].p) * pow(int(column[row].q), -1, _PRIME) % _PRIME
    reduced, rank = modular.rref()
    return _leading(reduced, rank) if rank == len(rows) else echelon(from_columns(columns, rows))[1]
