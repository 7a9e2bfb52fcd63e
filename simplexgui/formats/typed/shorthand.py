"""Intervals, tuples and shared letters are spelled out as the lists and relations that they stand for."""

import re
from dataclasses import replace

from simplexgui.formats.draft import stem_and_index
from simplexgui.formats.source import Source
from simplexgui.formats.typed.clauses import Clause
from simplexgui.formats.typed.names import word_key
from simplexgui.formats.typed.tokens import NAMES, SIGNS, Token, span_of


def _without_power(tokens: list[Token]) -> list[Token]:
    """A bracket without the dimension or the transpose mark after it."""
    for tail in ((")", "^", None), (")", "^", "(", None, ")")):
        last = tokens[-len(tail) :]
        if len(last) == len(tail) and all(kind in (None, t.kind) for kind, t in zip(tail, last, strict=True)):
            return tokens[: 1 - len(tail)]
    return tokens


def interval_as_relations(tokens: list[Token]) -> list[Token]:
    """x ∈ [0, 5] is 0 ≤ x ≤ 5, and so is x ∈ [0, 5]²."""
    member = next((i for i, token in enumerate(tokens) if token.text in ("∈", "in")), 0)
    if not member:
        return tokens
    end = len(_without_power(tokens))
    inside = tokens[member + 2 : end - 1]
    if not inside or (tokens[member + 1].kind, tokens[end - 1].kind) != ("(", ")"):
        return tokens
    if [token.kind for token in inside if token.kind in ("(", ")")][:1] == [")"]:
        return tokens
    if inside[-1].text.count(",") == 1 and not any(token.kind in (",", ";") for token in inside):
        both = inside.pop()
        low, high = both.text.split(",")
        inside += [both._replace(text=low), both._replace(kind=","), both._replace(text=high)]
    commas = [i for i, token in enumerate(inside) if token.kind in (",", ";")]
    if len(commas) != 1:
        return tokens
    # The limits stand out of order in the text, so their outer tokens lend the statement its whole span.
    at_most = tokens[member]._replace(kind="relation", text="<=")
    plus = at_most._replace(kind="+", text="+", start=tokens[0].start)
    turned = [plus, *inside[: commas[0]], at_most, *tokens[:member], at_most, *inside[commas[0] + 1 :]]
    turned[-1] = turned[-1]._replace(end=tokens[-1].end)
    return turned


def with_letters_repeated(tokens: list[Token], variables: set[str]) -> list[Token]:
    """x1,2 ≥ 0 is x1, x2 ≥ 0, where those are variables."""
    spelled: list[Token] = []
    for i, token in enumerate(tokens):
        if token.kind in (*NAMES, ",", "..."):
            spelled.append(token)
            continue
        if token.kind != "number" or i < 2 or tokens[i - 1].kind != "," or spelled[-2].kind != "word":
            return spelled + tokens[i:] if token.kind in ("relation", "property") else tokens
        stem, index = stem_and_index(spelled[-2].text)
        for part in _split_at_commas(token):
            name = part if part.kind == "," else part._replace(kind="word", text=stem + part.text)
            if not index or (name.kind == "word" and word_key(name.text) not in variables):
                return tokens
            spelled.append(name)
    return tokens


def _split_at_commas(number: Token) -> list[Token]:
    """1,2 is scanned as one number with a decimal comma."""
    if number.kind != "number" or "," not in number.text:
        return [number]
    parts = []
    for part in re.finditer(",|[^,]+", number.text):
        start, end = (min(number.start + at, number.end) for at in part.span())
        parts.append(Token("," if part[0] == "," else "number", part[0], start, end))
    return parts


def _entries(side: list[Token]) -> list[list[Token]]:
    """The parts of (a, b, c), or none if this is no tuple."""
    if any(token.text in ("T", "t") for token in side[-2:]):
        side = _without_power(side)
    if len(side) < 3 or (side[0].kind, side[-1].kind) != ("(", ")"):
        return []
    inside = side[1:-1]
    separator = ";" if any(token.kind == ";" for token in inside) else ","
    if separator == ",":
        inside = [part for token in inside for part in _split_at_commas(token)]
    entries: list[list[Token]] = [[]]
    for token in inside:
        if token.kind == separator:
            entries.append([])
        else:
            entries[-1].append(token)
    return entries if len(entries) > 1 and all(entries) else []


def split_tuples(source: Source, clause: Clause) -> list[Clause]:
    """(x, y) ≥ (0, 0) is x, y ≥ 0, and (x, y) ≤ (3, 4) is x ≤ 3 and y ≤ 4."""
    tokens = clause.tokens
    relations = [i for i, token in enumerate(tokens) if token.kind == "relation"]
    if len(relations) != 1:
        return [clause]
    at = relations[0]
    left, right = _entries(tokens[:at]), _entries(tokens[at + 1 :])
    for values, names, on_right in ((right, left, True), (left, right, False)):
        if not values or any(t.kind not in ("number", "infinity", "/", "...", *SIGNS) for v in values for t in v):
            continue
        spellings = {"".join(token.text for token in value) for value in values} - {"..."}
        is_open = any(entry[0].kind == "..." for entry in names + values)
        if not names and spellings != {"0"}:
            continue
        if names and (len(spellings) > 1 if is_open else len(names) != len(values)):
            raise source.error("Give one number for each variable in the parentheses.", span_of(tokens))
        if len(spellings) > 1:
            pairs = zip(names, values, strict=True) if on_right else zip(values, names, strict=True)
            return [replace(clause, tokens=[*a, tokens[at], *b]) for a, b in pairs]
        clause.tokens = tokens[: at + 1] + values[0] if on_right else values[0] + tokens[at:]
        break
    return [clause]
