"""Linear expressions, and the row that two or three of them make with relations between."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from simplexgui.formats.draft import FLIPPED, Row, interval
from simplexgui.formats.layout import Limit, Place, Term
from simplexgui.formats.source import Source
from simplexgui.lp.rational import ONE, ZERO, Q


@dataclass
class Linear:
    """a·x + constant. Zero coefficients are kept, since they still name a variable."""

    coefficients: dict[str, Q] = field(default_factory=dict)
    constant: Q = ZERO
    terms: list[Term] = field(default_factory=list)

    def add(self, other: "Linear", factor: Q = ONE) -> None:
        for name, a in other.coefficients.items():
            self.coefficients[name] = self.coefficients.get(name, ZERO) + factor * a
        self.constant += factor * other.constant

    def add_term(self, term: Term) -> None:
        self.terms.append(term)
        if term.name is None:
            self.constant += term.value
        else:
            self.coefficients[term.name] = self.coefficients.get(term.name, ZERO) + term.value

    def times(self, factor: Q) -> "Linear":
        return Linear({name: a * factor for name, a in self.coefficients.items()}, self.constant * factor)


def make_row(source: Source, label: str | None, sides: Sequence[Linear], relations: Sequence[str], place: Place) -> Row:
    """The row for `left ≤ right` or `constant ≤ middle ≤ constant`; `place` learns where its parts are."""
    if len(sides) > 2 and (
        len(sides) > 3
        or sides[0].coefficients
        or sides[2].coefficients
        or relations[0] != relations[1]
        or relations[0] == "="
    ):
        message = "A constraint has one relation, or two that point the same way between two numbers."
        raise source.error(message, place.relations[-1])
    # 9 ≥ x + y is the row x + y ≤ 9.
    place.main = main = int(len(sides) == 3 or (bool(sides[1].coefficients) and not sides[0].coefficients))
    place.sides = [
        side.terms if i == main else [term._replace(weight=-1) for term in side.terms] for i, side in enumerate(sides)
    ]
    left = sides[main].times(ONE)
    found: dict[Limit, Q] = {}
    for i, side in enumerate(sides):
        if i == main:
            continue
        left.add(Linear(side.coefficients), -ONE)
        relation = FLIPPED[relations[i]] if i < main else relations[i - 1]
        movable = place.sides[i] + (place.sides[main] if len(sides) == 2 else [])
        # In x - 15 ≤ 0 the limit is the 15.
        constants = [term for term in movable if term.name is None]
        constant = min(constants, key=lambda term: term.value == 0, default=None)
        lower, upper = interval(relation, side.constant - left.constant)
        values: dict[Limit, Q | None] = {"lower": lower, "upper": upper}
        for limit, value in values.items():
            if value is not None:
                found[limit] = value
                if constant:
                    place.limits[limit] = constant
    return Row(label, left.coefficients, found.get("lower"), found.get("upper"), place.span, place)
