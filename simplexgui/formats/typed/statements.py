"""Clauses become statements: the objective is found, broken lines are joined, labels and notes come off."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from simplexgui.formats.reading import Fix, Span
from simplexgui.formats.source import Source, cite, insertion
from simplexgui.formats.typed import vocabulary
from simplexgui.formats.typed.clauses import Clause
from simplexgui.formats.typed.names import key
from simplexgui.formats.typed.objective import find_objective, is_formula, is_wordy
from simplexgui.formats.typed.tokens import NAMES, OPERATORS, SIGNS, Token, span_of, unquoted

_NUMBERING = re.compile(r"[0-9.]+|[a-z]|[ivx]+|[IVX]+")
_UNFINISHED = (*OPERATORS, "relation", "(", ":")


@dataclass
class Statements:
    """`variables` has the key of every name that takes part in the mathematics."""

    objective: Clause
    others: list[Clause]
    variables: set[str]


def gather(source: Source, clauses: list[Clause]) -> Statements:
    _drop_bullets(source, clauses)
    objective = find_objective(source, clauses)
    position = clauses.index(objective)
    used = {
        key(t) for c in clauses[position:] if c is objective or c.has("relation") for t in _names(c.tokens)
    }
    above = [clause for clause in clauses[:position] if not _skip_as_prose(source, clause, used)]
    others = _under_headings(_joined(above + clauses[position:], objective))
    others.remove(objective)
    for clause in others:
        _reject_second_objective(source, clause)
        clause.tokens = [t._replace(kind="word") if t.kind == "sense" else t for t in clause.tokens]
    for clause in [objective, *others]:
        _take_numbering(clause)
    for clause in others:
        _take_label(source, clause)
    others = [c for c in others if c.tokens and not _skip_definition(source, c)]
    mathematics = [objective, *(clause for clause in others if clause.has("relation", "property"))]
    variables = {key(token) for clause in mathematics for token in _names(_core(clause))}
    for clause in [objective, *others]:
        _take_tag(source, clause, variables)
        _take_notes(source, clause, variables)
    for clause in others:
        _take_unit(source, clause, variables)
    return Statements(objective, others, variables)


def strip_row(source: Source, clause: Clause) -> None:
    """Take the label and notes off a row that is seen without the rest of its problem."""
    _take_numbering(clause)
    _take_label(source, clause)
    if clause.tokens:
        _take_notes(source, clause, {key(token) for token in _names(_core(clause))})


def skip(source: Source, clause: Clause) -> None:
    span = clause.whole
    message = f"{cite(source[span])} is not part of the problem, so it is skipped."
    source.warn(message, span, comment_out(span))


def comment_out(span: Span) -> Fix:
    return insertion("Make it a comment", span.start, "# ")


def _names(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.kind in NAMES]


def _drop_bullets(source: Source, clauses: list[Clause]) -> None:
    """A dash before every row is a list's bullet, if one of the rows makes no sense as a negation."""
    firsts = {clause.line: clause for clause in reversed(clauses)}.values()
    rows = [clause for clause in firsts if clause.has_inequality]
    dashed = [c for c in firsts if len(c.tokens) > 1 and c.tokens[0].kind == "-" and c.tokens[1].spaced]
    if len(rows) < 2 or not set(rows) <= set(dashed):
        return
    if any(c.has(":", ",", "sense") or [t.text for t in c.tokens[2:]] == [">=", "0"] for c in dashed):
        source.warn("The dashes that start these lines are read as bullets.", dashed[-1].tokens[0].span)
        for clause in dashed:
            del clause.tokens[0]
    else:
        message = (
            "The dashes that start these lines are read as minus signs. Delete them if they are bullets."
        )
        source.warn(message, dashed[-1].tokens[0].span)


def _skip_as_prose(source: Source, clause: Clause, used: set[str]) -> bool:
    """Above the objective, whatever is not mathematics in the problem's own variables is a title or a story."""
    if clause.is_heading or clause.has_inequality:
        return False
    tokens = clause.tokens
    if [token.kind for token in tokens] == ["word", "relation", "word"]:
        is_prose = key(tokens[2]) not in used or key(tokens[0]) not in used
    elif not any(key(token) in used for token in _names(tokens)):
        is_prose = not (clause.has("relation") and clause.has("+")) or is_wordy(tokens)
    else:
        after_label = tokens[next((i for i, t in enumerate(tokens) if t.kind == ":"), -1) + 1 :]
        is_prose = is_wordy(after_label) or not (
            clause.has("relation", "property") or is_formula(after_label)
        )
    if is_prose:
        skip(source, clause)
    return is_prose


def _skip_definition(source: Source, clause: Clause) -> bool:
    """x1 = number of desks says what a variable means, and constrains nothing."""
    tokens = clause.tokens
    defines = (
        any(vocabulary.folded(token.text) in vocabulary.DEFINING for token in tokens[1:5])
        and is_wordy(tokens)
        and not (clause.has_inequality or clause.has("property", "+", "number"))
    )
    if defines:
        skip(source, clause)
    return defines


def _joined(clauses: list[Clause], objective: Clause) -> list[Clause]:
    joined: list[Clause] = []
    related = False
    for i, clause in enumerate(clauses):
        last = joined[-1] if joined else None
        relation_below = i + 1 < len(clauses) and clauses[i + 1].tokens[0].kind == "relation"
        is_row = relation_below or clause.has("relation")
        if (
            last is not None
            and clause is not objective
            and clause.line != clauses[i - 1].line
            and _continues(last, clause, related or last is objective, is_row, last is objective)
        ):
            last.absorb(clause)
            related = related or clause.has("relation")
        else:
            joined.append(clause)
            related = clause.has("relation")
    return joined


def _continues(last: Clause, clause: Clause, complete: bool, related: bool, is_objective: bool) -> bool:
    if last.is_heading or clause.is_heading or clause.has(":"):
        return False
    end, start = last.tokens[-1].kind, clause.tokens[0].kind
    if start == "relation":
        return not is_objective
    if complete and related:
        return False
    if end == ":":
        return is_objective or len(last.tokens) > 1
    if start in SIGNS and end not in _UNFINISHED:
        return is_objective or (not complete and (is_formula(last.tokens) or not is_wordy(last.tokens[-2:])))
    return end in _UNFINISHED


def _under_headings(clauses: list[Clause]) -> list[Clause]:
    """Headings go, and leave their mark on the clauses below them."""
    kept = []
    in_bounds = False
    kind: Token | None = None
    for i, clause in enumerate(clauses):
        first = clause.tokens[0]
        starts_line = i == 0 or clauses[i - 1].line != clause.line
        following = clauses[i + 1].tokens if i + 1 < len(clauses) else []
        if clause.is_heading:
            in_bounds, kind = first.kind == "bounds", None
        elif starts_line and len(clause.tokens) == 1 and first.kind == "property" and _is_list(following):
            kind = first
        else:
            if kind and _is_list(clause.tokens):
                clause.tokens.append(kind._replace(start=clause.whole.end, end=clause.whole.end))
            clause.in_bounds = in_bounds
            kept.append(clause)
    return kept


def _is_list(tokens: list[Token]) -> bool:
    return bool(tokens) and all(token.kind in (*NAMES, ",") for token in tokens)


def _reject_second_objective(source: Source, clause: Clause) -> None:
    tokens = clause.tokens
    if tokens[0].kind == "sense" and not clause.has_inequality and is_formula(tokens[1:]):
        if not (clause.has("relation") and tokens[-1].kind == "number"):
            message = "This is a second objective, and a linear program has only one."
            raise source.error(message, clause.span, comment_out(clause.whole))


def _take_numbering(clause: Clause) -> None:
    """2), (2), 2. and (ii) only count the rows; wood) names one."""
    tokens = clause.tokens
    skipped = int(tokens[0].kind == "(")
    if len(tokens) < skipped + 3:
        return
    mark, close, following = tokens[skipped : skipped + 3]
    if mark.kind not in (*NAMES, "number") or following.kind in ("relation", "*", "/", "^"):
        return
    counts = _NUMBERING.fullmatch(mark.text) is not None
    if skipped:
        # (2)x + y and (2) x + (3) y have coefficients in parentheses, and (x) + y has a variable.
        kinds = " ".join(token.kind for token in tokens[3:])
        product = mark.kind == "number" and following.kind in NAMES
        product = product and (not following.spaced or "( number ) word" in kinds)
        operand = mark.kind != "number" and following.kind in SIGNS and "i" not in mark.text.lower()
        if close.kind != ")" or not counts or product or (operand and tokens[min(4, len(tokens) - 1)].spaced):
            return
    elif close.kind != ")" and not (counts and mark.kind == "number" and close.kind in (".", ":")):
        return
    if not counts:
        clause.label, clause.label_span = (unquoted(mark) if mark.kind == "quoted" else mark.text), mark.span
    del tokens[: skipped + 2]


def _take_label(source: Source, clause: Clause) -> None:
    tokens = clause.tokens
    if tokens[0].kind == "signs":
        del tokens[: 1 + (len(tokens) > 1 and tokens[1].kind == ":")]
        return
    colon = next((i for i, token in enumerate(tokens) if token.kind in (":", "relation")), 0)
    if not colon or tokens[colon].kind != ":":
        return
    label, rest = tokens[:colon], tokens[colon + 1 :]
    if any(token.kind == "+" for token in label) and is_formula(label) and not is_wordy(label):
        return
    if colon == 1 and label[0].kind == "property" and _is_list(rest):
        del tokens[1]
    elif rest:
        clause.tokens = rest
        if not any(token.kind == "signs" for token in label):
            _set_label(source, clause, label)


def _set_label(source: Source, clause: Clause, label: list[Token]) -> None:
    clause.label_span = span_of(label)
    typed = source[clause.label_span]
    if len(label) == 1 and label[0].kind == "quoted":
        clause.label = unquoted(label[0])
    elif re.search(r"[\\{}$]", typed):
        clause.label = "".join(" " * token.spaced + token.text for token in label).strip()
    else:
        clause.label = " ".join(typed.split())


def _take_tag(source: Source, clause: Clause, variables: set[str]) -> None:
    """(wood) or [wood] before a row is its label."""
    tokens = clause.tokens
    if tokens[0].kind != "(" or clause.label:
        return
    close = next((i for i, token in enumerate(tokens) if token.kind == ")"), 0)
    inside = tokens[1:close]
    if not inside or close + 2 >= len(tokens) or inside[0].kind not in NAMES:
        return
    following = tokens[close + 1].kind
    if all(token.kind in (*NAMES, "number") for token in inside) and (
        following in (*NAMES, "number", ":") or (following in SIGNS and key(inside[0]) not in variables)
    ):
        _set_label(source, clause, inside)
        del tokens[: close + 1 + (following == ":")]


def _last_group(tokens: list[Token]) -> int:
    """Where the parentheses that end the tokens open, or 0."""
    depth = 0
    if tokens[-1].kind == ")":
        for i in reversed(range(len(tokens))):
            depth += (tokens[i].kind == ")") - (tokens[i].kind == "(")
            if not depth:
                return i
    return 0


def _unit_start(tokens: list[Token]) -> int:
    """Where the words in "≤ 40 hours per week" start, or the length of the tokens."""
    i = len(tokens)
    while i and tokens[i - 1].kind in ("word", "/", ",", "."):
        i -= 1
    before = [token.kind for token in tokens[max(0, i - 3) : i] if token.kind not in SIGNS]
    is_unit = i < len(tokens) and tokens[i].kind == "word" and before[-2:] == ["relation", "number"]
    return i if is_unit and any(token.kind in NAMES for token in tokens[:i]) else len(tokens)


def _core(clause: Clause) -> list[Token]:
    """The tokens without what may prove to be a tag, note or unit."""
    tokens = clause.tokens
    group = _last_group(tokens)
    if group and tokens[group - 1].kind not in _UNFINISHED and tokens[group].spaced:
        tokens = tokens[:group]
    if [token.kind for token in tokens[:3]] == ["(", "word", ")"]:
        tokens = tokens[3:]
    return tokens if clause.has("sense") else tokens[: _unit_start(tokens)]


def _take_notes(source: Source, clause: Clause, variables: set[str]) -> None:
    tokens = clause.tokens
    for _ in range(3):
        group = end = _last_group(tokens)
        # Dots, dashes or an arrow may lead to an equation's number.
        while end and (tokens[end - 1].kind in ("...", "->", ".", "-")):
            end -= 1
        leader = group - end > 1 or (group > end and tokens[end].kind != "-")
        if not end or (not leader and tokens[group - 1].kind in (*_UNFINISHED, "sense")):
            return
        inside = tokens[group + 1 : -1]
        if not _is_note(inside, tokens[group].spaced or leader, variables):
            return
        if len(inside) == 1 and key(inside[0]) in variables and tokens[end - 1].kind == "number":
            span = span_of(tokens[group:])
            message = f"{cite(source[span])} is read as a note, not as a factor."
            source.warn(message, span, insertion("Multiply by it", span.start, "* "))
        del tokens[end:]


def _is_note(inside: list[Token], spaced: bool, variables: set[str]) -> bool:
    kinds = Counter(token.kind for token in inside)
    if len(inside) == 1 and kinds["sense"]:
        return False
    if kinds["signs"] or kinds["property"] or is_wordy(inside):
        return True
    if any(key(token) in variables for token in _names(inside)):
        return spaced and (len(inside) == 1 or bool(kinds[","]))
    if kinds["word"]:
        return not kinds["+"] and (spaced or len(inside[0].text) > 1)
    return spaced and not any(a.kind == "number" and b.kind in OPERATORS for a, b in pairwise(inside))


def _take_unit(source: Source, clause: Clause, variables: set[str]) -> None:
    tokens = clause.tokens
    start = _unit_start(tokens)
    if start == len(tokens) or key(tokens[start]) in variables:
        return
    word = tokens[start].text
    if start == len(tokens) - 1 and (len(word) == 1 or word[-1].isdigit()):
        return
    span = span_of(tokens[start:])
    message = f"{cite(source[span])} is read as a unit, not as a variable."
    source.warn(message, span, Fix("Put it in parentheses", span, f"({source[span]})"))
    del tokens[start:]
