"""The files that a job reads, so that none of its outputs replaces one.

The readers note each file that they list or open, and `check_writable` asks here before anything is written. A file is
known by its inode, and so under every name and link. A command is one job. Outside of one, the whole program is.
"""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TextIO

from .errors import NaamkoshError, StrPath, file_error


class _Stamp(NamedTuple):
    """A file as it is now. With the size and the time, a new file that gets an old one's inode is not taken for it."""

    device: int
    inode: int
    size: int
    modified: int


@dataclass
class _Job:
    arguments: list[Path] | None = None
    """The paths on the command line, inputs and outputs alike, or `None` outside of a command."""
    read: set[_Stamp] = field(default_factory=set)
    to_replace: set[_Stamp] = field(default_factory=set)
    written: set[_Stamp] = field(default_factory=set)
    """The job's own results, which it may read and write again."""


_jobs = [_Job()]


@contextmanager
def guarding_inputs(arguments: Iterable[Path]) -> Iterator[None]:
    """Run a command as one job. A file that two of its `arguments` name is an input to one of them, and is kept."""
    _jobs.append(job := _Job(list(arguments)))
    if (appended_to := _stamp_of_stream(sys.stdout)) and appended_to.size:
        job.to_replace.add(appended_to)
    try:
        yield
    finally:
        _jobs.pop()


def note_input(path: StrPath) -> None:
    """Keep this file from being replaced, or refuse it if it is to be. `-` is standard input."""
    job, stamp = _jobs[-1], _stamp_of_stream(sys.stdin) if os.fspath(path) == "-" else _stamp(path)
    if stamp in job.to_replace:
        raise _clash(path)
    if stamp and stamp not in job.written:
        job.read.add(stamp)


def note_output(path: StrPath) -> None:
    """Refuse to replace one of the job's inputs. A command is also kept from reading the file later."""
    job, stamp = _jobs[-1], _stamp(path)
    if stamp in job.read or sum(_names(argument, Path(path)) for argument in job.arguments or ()) > 1:
        raise _clash(path)
    if stamp and job.arguments is not None:
        job.to_replace.add(stamp)


def note_written(path: StrPath) -> None:
    if stamp := _stamp(path):
        _jobs[-1].written.add(stamp)


def _names(argument: Path, output: Path) -> bool:
    """Whether the argument is the output, or a folder that has it already. Devices and pipes hold nothing to lose."""
    place, named = Path(os.path.realpath(output)), Path(os.path.realpath(argument))
    if stamp := _stamp(output):
        return stamp == _stamp(argument) or named in place.parents
    return place == named and not place.exists()


def _stamp(file: StrPath | int) -> _Stamp | None:
    try:
        found = os.stat(file)  # noqa: PTH116 (it may be a descriptor)
    except (OSError, ValueError):
        return None
    return _Stamp(found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns) if stat.S_ISREG(found.st_mode) else None


def _stamp_of_stream(stream: TextIO) -> _Stamp | None:
    """That of the file to which the shell has redirected the stream, if it has."""
    try:
        return _stamp(stream.fileno())
    except (AttributeError, OSError, ValueError):
        return None


def _clash(path: StrPath) -> NaamkoshError:
    return file_error(path, "the job would overwrite its own input. Give the output another name.")
