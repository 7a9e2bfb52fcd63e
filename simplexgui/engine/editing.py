"""Intents that change the problem."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from simplexgui.documents.document import Workspace
from simplexgui.engine.jobs import in_thread
from simplexgui.formats import Notice, ReadError, Reading, read_text, rewrite, write_text
from simplexgui.lp.duality import dual_of
from simplexgui.lp.history import Node
from simplexgui.lp.problem import Problem
from simplexgui.lp.run import begin, finish, pivot_named
from simplexgui.lp.standard_form import ChoiceError
from simplexgui.notation.text import Link, say

if TYPE_CHECKING:
    from simplexgui.engine.solver import SolverEngine

# A longer text is read once typing pauses, and in the background.
_LONGEST_READ_AT_ONCE = 5000
_PAUSE_MS = 350


def _first_step(workspace: Workspace, reading: Reading) -> Node:
    """A chosen starting basis stays for as long as it is one."""
    method = workspace.node.history.method
    try:
        return begin(reading.problem, method, workspace.basis)
    except ChoiceError:
        return begin(reading.problem, method)


def _updated(workspace: Workspace, result: Reading | Notice, shelved: Node | None) -> Workspace:
    if isinstance(result, Notice):
        return replace(workspace, error=result)
    known = (node for node in (workspace.node, shelved) if node and node.stage.form.problem == result.problem)
    node = next((n for n in known if n.history.method == workspace.node.history.method), None)
    return Workspace(result.text, result, node or _first_step(workspace, result))


class Editing:
    def __init__(self, engine: "SolverEngine") -> None:
        self._engine = engine
        # The last run with pivots that an edit replaced. It returns if the problem does.
        self._shelved: Node | None = None
        self._timer = QTimer(engine, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._read_in_background)

    @property
    def can_rewrite(self) -> bool:
        """Whether the table or a drag may change the text: not while it says more than the problem on show."""
        engine = self._engine
        return engine.mode != "practice" and engine.workspace.text == engine.workspace.reading.text

    def forget(self) -> None:
        self._shelved = None
        self._timer.stop()
        self._engine.jobs.drop("read")

    def catch_up(self) -> None:
        """After undo or redo, which may return to a text that had not been read yet."""
        self.forget()
        if not self.can_rewrite and self._engine.workspace.error is None:
            self._timer.start()

    def set_text(self, text: str, gesture: object = "typing") -> None:
        engine = self._engine
        if text == engine.workspace.text or engine.mode == "practice":
            return
        engine.interrupt()
        engine.jobs.drop("read")
        typed = replace(engine.workspace, text=text, error=None)
        if len(text) <= _LONGEST_READ_AT_ONCE:
            self._timer.stop()
            self._adopt(_updated(typed, typed.reread(text), self._shelved), gesture)
        else:
            engine.undo_stack.record(engine.workspace, gesture)
            engine.workspace = typed
            engine.text_changed.emit()
            engine.mark_modified()
            self._timer.start()

    def _read_in_background(self) -> None:
        typed, shelved = self._engine.workspace, self._shelved
        work = in_thread("Reading", lambda: _updated(typed, typed.reread(typed.text), shelved))
        self._engine.jobs.start("read", work, lambda workspace: self._adopt(workspace, None, undoable=False))

    def _adopt(self, workspace: Workspace, gesture: object, *, undoable: bool = True) -> None:
        engine = self._engine
        before = engine.workspace.node
        if workspace.node.history is before.history:
            workspace = replace(workspace, node=before)
        elif before.history.root.children:
            self._shelved = before
        if undoable:
            engine.commit(workspace, gesture)
        else:
            engine.interrupt()
            engine.workspace = workspace
            engine.refresh(text=True)
        if self._shelved and not workspace.node.history.root.children:
            undo = Link("Undo", "undo")
            engine.tell(say("The problem changed, so its run starts afresh. {} brings your steps back.", undo))

    def set_problem(self, problem: Problem, gesture: object = None, *, solved: bool = False) -> None:
        """Change as little of the text as will give this problem. With `solved`, go on to its verdict."""
        engine = self._engine
        if not self.can_rewrite or problem == engine.problem:
            return
        before = engine.workspace
        try:
            text = rewrite(before.reading, problem)
            result = before.reread(text)
            # A format that the user insisted on may be unable to hold the change, which then comes as typed text.
            reading = read_text(text, before.reading.filename) if isinstance(result, Notice) else result
        except ReadError as error:
            engine.complain(error.notice.message)
            return
        engine.interrupt()
        workspace = _updated(before, reading, self._shelved)
        if solved:
            workspace = replace(workspace, node=finish(workspace.node, engine.strategy).last)
        self._adopt(workspace, gesture)

    def read_as(self, format: str | None) -> None:
        """Read the text in this format, or with None in whichever it appears to be."""
        workspace = self._engine.workspace
        try:
            reading = read_text(workspace.text, workspace.reading.filename, format)
        except ReadError as error:
            self._engine.refresh(text=True, modified=False)
            self._engine.complain(f"It cannot be read in that format. {error}")
        else:
            self._engine.interrupt()
            self._adopt(_updated(workspace, reading, self._shelved), None)

    def replace_with(self, text: str, method: str, basis: list[str] | None = None) -> None:
        """Another problem altogether, one undo away from this one."""
        engine = self._engine
        engine.set_mode("explore")
        self.forget()
        engine.commit(Workspace.of(replace(read_text(text, format="text"), forced=False), method, basis))

    def open_dual(self) -> None:
        engine = self._engine
        text = write_text(dual_of(engine.problem).problem)
        self.replace_with(f"# The dual of the previous problem\n{text}", engine.node.history.method)
        engine.tell(say("This is the dual. {} returns to the primal.", Link("Undo", "undo")))

    def adopt(self, node: Node, *, is_bare: bool) -> None:
        """Go on from a step that Check my work reached. A bare tableau becomes the problem."""
        engine, form = self._engine, node.stage.form
        if not is_bare:
            engine.set_mode("explore")
            engine.commit(replace(engine.workspace, node=node))
            return
        basis = [form.columns[j].name for j in node.history.root.basis]
        self.replace_with(f"# From a tableau\n{write_text(form.problem)}", "two-phase", basis)
        here = engine.node
        for step in node.path():
            if step.exchange:
                here = pivot_named(here, *(form.columns[j].name for j in step.exchange))
        engine.stepping.go_to(here)
