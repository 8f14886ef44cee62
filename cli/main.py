"""The four console scripts."""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence

from rich_argparse import RawDescriptionRichHelpFormatter

from ..runtime.errors import NaamkoshError
from ..runtime.progress import showing_progress
from . import commands

DESCRIPTION = """Gazetteers, context patterns and named-entity taggers from a Wikipedia dump and raw text.

Example:
  naamkosh build --wiki-dump tewiki.xml.bz2 --model te.model
  naamkosh tag --model te.model news.txt"""
INTERRUPTED = 130
NO_ROOM = errno.ENOSPC, errno.EDQUOT, errno.EFBIG


class _Formatter(RawDescriptionRichHelpFormatter):
    help_markup = text_markup = False


class _ShowVersion(argparse.Action):
    """Looks the version up only when asked, since that is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"naamkosh {version('naamkosh')}")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    """The parser of `naamkosh`, with a subcommand for each module in `commands`."""
    parser = argparse.ArgumentParser("naamkosh", description=DESCRIPTION, formatter_class=_Formatter)
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = importlib.import_module(f"{commands.__name__}.{found.name}")
        description = module.__doc__ or ""
        command = subparsers.add_parser(
            found.name.replace("_", "-"),
            help=description.partition("\n")[0],
            description=description,
            formatter_class=_Formatter,
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 1 for bad input or a failed job, 2 for bad usage."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = build_parser().parse_args((sys.argv[1:] or ["--help"]) if arguments is None else arguments)
        with showing_progress():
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
