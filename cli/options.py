"""Options that several commands share."""

import argparse
import os
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from ..runtime.progress import note
from ..text.documents.settings import TEXT_FORMATS, TextSettings

if TYPE_CHECKING:
    from ..db.store import Store
    from ..runtime.workers import Workers
    from ..text.formats.parsed import LabelOptions

Action = Callable[[argparse.Namespace], None]

DEFAULT_STORE = Path("naamkosh.db")
DEFAULT_MODEL = Path("naamkosh.model")


def add_store(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--db", type=Path, default=DEFAULT_STORE, help="the store (default: %(default)s)")


def actions_of(parser: argparse.ArgumentParser) -> Callable[[str, Action], argparse.ArgumentParser]:
    """A function that adds an action on the store to a command, such as `seeds add`. Run it by `args.action(args)`."""
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    def add_action(name: str, function: Action) -> argparse.ArgumentParser:
        summary = function.__doc__
        added = actions.add_parser(name, help=summary, description=summary, formatter_class=parser.formatter_class)
        added.set_defaults(action=function)
        add_store(added)
        return added

    return add_action


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang",
        help="the language's Wikipedia code, or und for no pack (default: from the store, the dump or the words)",
    )
    parser.add_argument(
        "--pack", type=Path, metavar="FOLDER", help="your own language pack, which the store then keeps"
    )


def add_seed_lists(parser: argparse.ArgumentParser) -> None:
    told = "'name<TAB>type' lines, in place of the pack's seeds and any earlier list's"
    parser.add_argument("--seeds", type=Path, nargs="+", metavar="FILE", help=told)


def add_switches(parser: argparse.ArgumentParser) -> None:
    """`--with` and `--without`, which give `args.on` and `args.off` for `Recipe.with_groups`."""
    for flag, state in ("with", "on"), ("without", "off"):
        told = f"feature groups and post-processing steps to switch {state}"
        parser.add_argument(f"--{flag}", dest=state, nargs="+", default=[], metavar="NAME", help=told)


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=at_least(0), default=0, help="the random seed (default: %(default)s)")


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jobs", type=at_least(1), metavar="N", help="processes to use (default: one for each core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run the parts on the Dask cluster at this address")


def add_contact(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--contact",
        default=os.environ.get("NAAMKOSH_CONTACT", ""),
        help="your email, web page or User:Name, which Wikimedia asks of every program (default: $NAAMKOSH_CONTACT)",
    )


def add_text_options(parser: argparse.ArgumentParser, *other_formats: str) -> None:
    """How to read raw text. `other_formats` are those that the command reads by itself, such as `conll`."""
    group = parser.add_argument_group("reading text")
    group.add_argument(
        "--input-format",
        choices=[*TEXT_FORMATS, *other_formats],
        default="auto",
        help="the text's format (default: found by content)",
    )
    group.add_argument("--text-field", metavar="NAME", help="the field of JSON, CSV or Parquet that holds the text")
    group.add_argument("--id-field", metavar="NAME", help="the field that holds a document's id")
    group.add_argument("--join-lines", action="store_true", help="join hard-wrapped lines up to each empty line")


def text_settings(args: argparse.Namespace) -> TextSettings:
    """What the options of `add_text_options` say."""
    return TextSettings(args.input_format, args.text_field, args.id_field, args.join_lines)


def add_label_options(parser: argparse.ArgumentParser) -> None:
    """How to read labelled files. Pass `args.column` and `**label_options(args)` to the reader."""
    group = parser.add_argument_group("reading labelled files", "Each is found from the content unless it is given.")
    group.add_argument("--column", help="the column or field that holds the tags, by name or by number from 1")
    group.add_argument("--word-column", metavar="COLUMN", help="the one that holds the words or the text")
    group.add_argument(
        "--tags", nargs="+", metavar="TAG", help="the names of tags that the file holds as numbers, in order from 0"
    )
    group.add_argument(
        "--offsets",
        metavar="UNIT",
        help="how spans are counted: characters, utf-16, bytes, "
        "no-cr, crlf, graphemes or tokens, perhaps with -inclusive",
    )
    group.add_argument(
        "--skip-unlabelled", action="store_true", help="leave out the records without a name, as not yet labelled"
    )
    group.add_argument(
        "--labelled-format", metavar="FORMAT", help="columns, conllu, csv, json, ssf, word_tag, inline or brat"
    )


def label_options(args: argparse.Namespace) -> "LabelOptions":
    """What the options of `add_label_options` say, apart from `--column`."""
    tags = [tag for given in args.tags or () for tag in given.replace(",", " ").split()]
    return {
        "format": args.labelled_format,
        "word_column": args.word_column,
        "tags": tags,
        "offsets": args.offsets,
        "skip_unlabelled": args.skip_unlabelled,
    }


def open_store(args: argparse.Namespace, *, must_exist: bool = False) -> "Store":
    """The store of `--db`, with the pack of `--pack` installed in it."""
    from ..db.store import Store

    store = Store(args.db, must_exist=must_exist)
    if getattr(args, "pack", None):
        from ..resources.packs.language import install_pack

        install_pack(store, args.pack, language=args.lang)
    return store


def workers(args: argparse.Namespace) -> "Workers":
    from ..runtime.workers import Workers

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return Workers(args.jobs or cores or 1, args.scheduler)


def suggest_next(args: argparse.Namespace, command: str) -> None:
    """End a job with the next command to type, on the same store."""
    note(f"Next: {command}" + ("" if args.db == DEFAULT_STORE else f" --db {shlex.quote(str(args.db))}"))


def at_least(least: int) -> Callable[[str], int]:
    """An argument type for whole numbers with a lower bound."""

    def whole_number(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of {least} or more")
        return int(text)

    return whole_number


def fraction(text: str) -> float:
    """An argument type for numbers from 0 to 1."""
    try:
        if 0 <= (value := float(text)) <= 1:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a number from 0 to 1")
