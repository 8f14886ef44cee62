"""Options that several commands share."""

import argparse
import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING

from ..runtime.progress import note

if TYPE_CHECKING:
    from ..db.store import Store
    from ..runtime.workers import Workers

DEFAULT_STORE = Path("naamkosh.db")
DEFAULT_MODEL = Path("naamkosh.model")


def add_store(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--db", type=Path, default=DEFAULT_STORE, help="the store (default: %(default)s)")


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang", help="the language's Wikipedia code (default: from the store, the dump or the script)"
    )


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=at_least(0), default=0, help="the random seed (default: %(default)s)")


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jobs", type=at_least(1), metavar="N", help="processes to use (default: one for each core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run the parts on the Dask cluster at this address")


def add_contact(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--contact",
        default=os.environ.get("NAAMKOSH_CONTACT", ""),
        help="your email address or web page, which Wikimedia asks of every program (default: $NAAMKOSH_CONTACT)",
    )


def open_store(args: argparse.Namespace, *, must_exist: bool = False) -> "Store":
    from ..db.store import Store

    return Store(args.db, must_exist=must_exist)


def workers(args: argparse.Namespace) -> "Workers":
    from ..runtime.workers import Workers

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return Workers(args.jobs or cores or 1, args.scheduler)


def suggest_next(args: argparse.Namespace, command: str) -> None:
    """End a job with the next command to type, on the same store."""
    note(f"Next: {command}" + ("" if args.db == DEFAULT_STORE else f" --db {shlex.quote(str(args.db))}"))


class at_least:  # noqa: N801 (reads as a function where it is used)
    """An argument type for whole numbers with a lower bound."""

    def __init__(self, least: int) -> None:
        self._least = least

    def __call__(self, text: str) -> int:
        if not text.isdecimal() or int(text) < self._least:
            raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of {self._least} or more")
        return int(text)


def fraction(text: str) -> float:
    """An argument type for numbers from 0 to 1."""
    try:
        if 0 <= (value := float(text)) <= 1:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a number from 0 to 1")
