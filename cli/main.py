"""The four console scripts."""

import argparse
import atexit
import errno
import gc
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from .. import __version__
from ..runtime.errors import NaamkoshError
from ..runtime.inputs import guarding_inputs
from ..runtime.progress import showing_progress
from . import commands

DESCRIPTION = """Gazetteers, context patterns and named-entity taggers from a Wikipedia dump and raw text.

Example:
  naamkosh tag story.txt
  naamkosh build --wiki-dump tewiki.xml.bz2 --model te.model
  naamkosh tag --model te.model news.txt"""
INTERRUPTED = 130
"""The exit status that shells give after Ctrl-C."""
OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""The garbage collector's threshold while a command runs. See `_collecting_seldom`."""
BLAS_IDLE_EXPONENT = 20
"""An idle thread of OpenBLAS spins for 2 to this power cycles. Its own 28 takes a tenth of a second from a worker."""
THREAD_LIMITS = "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"
NO_ROOM = errno.ENOSPC, errno.EDQUOT, errno.EFBIG


class _Parser(argparse.ArgumentParser):
    """Takes up the colourful formatter only when there is help to show, since importing it is slow."""

    def format_usage(self) -> str:
        self.formatter_class = _rich_formatter()
        return super().format_usage()

    def format_help(self) -> str:
        self.formatter_class = _rich_formatter()
        return super().format_help()


def _rich_formatter() -> type[argparse.HelpFormatter]:
    from rich_argparse import RawDescriptionRichHelpFormatter

    class PlainTextFormatter(RawDescriptionRichHelpFormatter):
        help_markup = text_markup = False

    return PlainTextFormatter


def build_parser(wanted: str = "") -> argparse.ArgumentParser:
    """The parser of `naamkosh`, with a subcommand for each module in `commands`, or for the `wanted` one alone."""
    parser = _Parser("naamkosh", description=DESCRIPTION)
    parser.add_argument(
        "--version", action="version", version=f"naamkosh {__version__}", help="show the version and exit"
    )
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    modules = {found.name.replace("_", "-"): found.name for found in pkgutil.iter_modules(commands.__path__)}
    for name in [wanted] if wanted in modules else modules:
        module = importlib.import_module(f"{commands.__name__}.{modules[name]}")
        description = module.__doc__ or ""
        command = subparsers.add_parser(name, help=description.partition("\n")[0], description=description)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 1 for bad input or a failed job, 2 for bad usage."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", str(BLAS_IDLE_EXPONENT))  # It is read when NumPy is imported.
    try:
        arguments = (sys.argv[1:] or ["--help"]) if arguments is None else arguments
        args = build_parser(*arguments[:1]).parse_args(arguments)
        with (
            _limiting_threads(getattr(args, "jobs", None)),
            _collecting_seldom(),
            showing_progress(),
            guarding_inputs(_paths_in(args)),
        ):
            args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        _discard_output()
    except NaamkoshError as error:
        return _fail(str(error))
    except OSError as error:
        _discard_output()
        if error.errno in NO_ROOM:
            return _fail(f"the disk is full ({error.strerror}). Free some space and run the job again.")
        return _fail(f"{error.filename or 'the output'}: {error.strerror or error}. Mend that and run the job again.")
    except MemoryError:
        return _fail("out of memory. Give the job less text, or fewer --jobs.")
    except KeyboardInterrupt:
        print("\nInterrupted. The store holds its last good state; run the same command to go on.", file=sys.stderr)
        return INTERRUPTED
    return 0


def _paths_in(args: argparse.Namespace) -> list[Path]:
    values = (each for value in vars(args).values() for each in (value if isinstance(value, list) else [value]))
    return [value for value in values if isinstance(value, Path)]


@contextmanager
def _limiting_threads(jobs: int | None) -> Iterator[None]:
    """Hold BLAS and OpenMP to `--jobs` threads. They read their limits as they are loaded, which the command does."""
    given = {name: os.environ.get(name, "") for name in THREAD_LIMITS if jobs}
    for name, limit in given.items():
        os.environ[name] = str(min(int(limit), jobs or 1) if limit.isdecimal() and int(limit) else jobs)
    try:
        yield
    finally:
        os.environ.update(given)
        for name in (name for name, limit in given.items() if not limit):
            del os.environ[name]


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Jobs make millions of small objects and hardly any cycles, so the garbage collector's usual pace only slows them.

    Nor need it look through everything once more as the process ends.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _fail(message: str) -> int:
    print(f"Error: {message}", file=sys.stderr)
    return 1


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def build_gazetteer() -> int:
    return main(["build-gazetteer", *sys.argv[1:]])


def induce_patterns() -> int:
    return main(["induce-patterns", *sys.argv[1:]])


def train_ner() -> int:
    return main(["train-ner", *sys.argv[1:]])
