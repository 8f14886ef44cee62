"""The errors that a user can mend."""

import os

StrPath = str | os.PathLike[str]


class NaamkoshError(Exception):
    """Bad input or a failed job. The message names the file, the place, the cause and the way out."""


class CutOffError(NaamkoshError):
    """A file ends before its content does, as after a broken download."""


def file_error(path: StrPath, problem: str, *, line: int | None = None) -> NaamkoshError:
    """An error that reads `train.conll, line 812: <problem>`."""
    place = "" if line is None else f", line {line}"
    return NaamkoshError(f"{display_name(path)}{place}: {problem}")


def display_name(path: StrPath) -> str:
    """A path as messages and the store give it: printable even if its bytes are not UTF-8."""
    name = os.fspath(path)
    return "standard input" if name == "-" else os.fsencode(name).decode("utf-8", "backslashreplace")
