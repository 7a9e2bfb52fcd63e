"""The simplexgui command."""

import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from simplexgui.cli.source import input_text
from simplexgui.documents.saving import SaveError
from simplexgui.formats import Notice, ReadError
from simplexgui.lp.standard_form import ChoiceError

COMMANDS = ("solve", "basis", "export", "convert", "generate", "grade")
BAD_INPUT = 2
INTERRUPTED = 130


def _prepare_streams() -> None:
    """Output is UTF-8 wherever it goes. A windowed build on Windows has no streams at all."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _fail(notice: Notice, *, as_json: bool) -> int:
    if as_json:
        print(json.dumps({"error": {"line": notice.line, "column": notice.column, "message": notice.message}}))
    else:
        print(f"simplexgui: {notice}", file=sys.stderr)
    return BAD_INPUT


def _run(arguments: list[str]) -> int:
    """Each way imports only what it needs: the window no parser, and the commands no Qt."""
    file = arguments[0] if arguments else ""
    if len(arguments) > 1 or file in COMMANDS or (file.startswith("-") and file != "-"):
        from simplexgui.cli.arguments import parse

        options = parse(arguments)
        return int(options.command(options))
    if file not in ("", "-") and not Path(file).exists():
        raise ChoiceError(f"There is no file or command “{file}”. See “simplexgui --help”.")
    from simplexgui.app import run

    return run(text=input_text(file)) if file == "-" else run(Path(file) if file else None)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    _prepare_streams()
    try:
        code = _run(arguments)
        sys.stdout.flush()
        return code
    except ReadError as error:
        return _fail(error.notice, as_json="--json" in arguments)
    except (ChoiceError, SaveError) as error:
        return _fail(Notice(str(error)), as_json="--json" in arguments)
    except KeyboardInterrupt:
        print("\nsimplexgui: stopped.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has what it wanted. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
