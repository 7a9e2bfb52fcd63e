"""Intents of Practice mode."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from simplexgui.formats import ReadError
from simplexgui.lp.standard_form import ChoiceError
from simplexgui.notation.text import Link, say
from simplexgui.practice.questions import Response
from simplexgui.practice.session import Attempt, Exercise, Session

if TYPE_CHECKING:
    from simplexgui.engine.solver import SolverEngine


class Practising:
    def __init__(self, engine: "SolverEngine") -> None:
        self._engine = engine
        # The user's own problem when the present attempt began.
        self._left_at: object = None

    def _own_problem(self) -> object:
        workspace = self._engine.workspace
        return workspace.reading.problem, workspace.node.history.method, workspace.basis

    def note_own_problem(self) -> None:
        self._left_at = self._own_problem()

    def own_exercise(self) -> Exercise:
        """The problem in the editor, in the user's notation and method."""
        workspace, preferences = self._engine.workspace, self._engine.preferences
        basis = None if workspace.basis is None else tuple(workspace.basis)
        method, reading = workspace.node.history.method, workspace.reading
        return Exercise(
            reading.text,
            "pivots",
            preferences.level,
            method,
            None,
            preferences.notation,
            basis,
            reading.format,
        )

    def enter(self) -> None:
        """Go on with the attempt, unless another problem has been typed since. An assignment always goes on."""
        engine, attempt = self._engine, self._engine.attempt
        if attempt and (attempt.is_assignment or self._left_at == self._own_problem()):
            self.adopt_notation()
            engine.set_mode("practice")
        else:
            self.start(self.own_exercise())

    def start(self, exercise: Exercise) -> None:
        engine = self._engine
        try:
            session = Session(exercise)
        except (ReadError, ChoiceError) as error:
            engine.refresh(modified=False)
            engine.complain(str(error))
            return
        self.note_own_problem()
        earlier, engine.attempt = engine.attempt, Attempt([session], exercise.title)
        engine.set_mode("practice")
        if earlier and earlier.session.log and not earlier.session.is_done:
            back = Link("Go back to your unfinished exercise", "offer")
            engine.tell(say("This is a fresh start. {}", back), lambda: self._resume(earlier))

    def _resume(self, attempt: Attempt) -> None:
        self._engine.attempt = attempt
        self._engine.set_mode("practice")

    def vary(self, **changes: Any) -> None:
        """The same problem from the start, with another drill, level or rule."""
        if session := self._engine.session:
            changes |= {"lesson": "", "title": ""} if changes else {}
            self.start(replace(session.exercise, **changes))

    def adopt_notation(self) -> None:
        """An exercise that has not been begun follows the chosen notation. Typed answers belong to the old one."""
        attempt = self._engine.attempt
        if attempt and not attempt.is_assignment:
            session = attempt.session
            if all(entry.keys() <= {"choice", "hint"} for entry in session.log) and not session.mistakes:
                exercise = replace(session.exercise, notation=self._engine.preferences.notation)
                attempt.sessions[attempt.current] = Session(exercise, session.log)

    def answer(self, response: Response) -> None:
        engine, session = self._engine, self._engine.session
        if session is None:
            return
        session.submit(response)
        lesson, done = session.exercise.lesson, engine.preferences.lessons_done
        if session.is_done and lesson and lesson not in done:
            engine.prefer(lessons_done=(*done, lesson))
        engine.refresh()

    def hint(self) -> None:
        if session := self._engine.session:
            session.hint()
            self._engine.refresh()

    def turn_to(self, index: int) -> None:
        if attempt := self._engine.attempt:
            attempt.current = index
            self._engine.refresh(text=True, modified=False)

    def turn_to_unfinished(self) -> None:
        if attempt := self._engine.attempt:
            count = len(attempt.sessions)
            onwards = (k % count for k in range(attempt.current + 1, attempt.current + count))
            self.turn_to(next((k for k in onwards if not attempt.sessions[k].is_done), attempt.current))

    def sign(self, student: str) -> None:
        attempt = self._engine.attempt
        if attempt and attempt.student != student:
            attempt.student = student
            self._engine.mark_modified()

    def write_work(self, text: str) -> None:
        """What is typed into Check my work."""
        if text != self._engine.work_to_check:
            self._engine.work_to_check = text
            self._engine.mark_modified()
