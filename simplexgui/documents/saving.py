"""Writing a file so that a failure at any moment leaves the earlier one whole."""

import errno
import os
import secrets
import shutil
from pathlib import Path


class SaveError(Exception):
    """The message names the file and the cause."""


def save_bytes(path: Path, data: bytes) -> None:
    """Write beside the file, and only then take its place."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe cannot be replaced, and a folder is an error
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            if draft.exists():
                draft.unlink()
    except OSError as error:
        cause = "Its folder does not exist" if error.errno == errno.ENOENT else error.strerror or str(error)
        raise SaveError(f"Could not write {path}. {cause}.") from error
