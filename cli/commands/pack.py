"""Write a starting language pack from what the store has learned, or check a pack against the store's text.

Example:
  naamkosh pack write my-pack
  naamkosh pack check my-pack > unseen.tsv
  induce-patterns --pack my-pack"""

import argparse
import shlex
from collections import Counter
from pathlib import Path

from ...runtime.progress import note
from ..options import actions_of, open_store, suggest_next
from ..tables import print_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    action = actions_of(parser)
    action("write", _write).add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    action("check", _check).add_argument(
        "folder", type=Path, nargs="?", metavar="FOLDER", help="the pack's folder (default: the store's pack)"
    )
    action("forget", _forget)


def run(args: argparse.Namespace) -> None:
    args.action(args)


def _write(args: argparse.Namespace) -> None:
    """Write a pack of the store's seeds, best names, endings and clue lists."""
    from ...resources.packs.pack import NO_PACK
    from ...resources.packs.starting import write_pack
    from ...resources.packs.unseen import unseen_entries

    store = open_store(args, must_exist=True)
    sizes = write_pack(store, args.folder)
    if store.texts.summaries():
        unseen = Counter(entry.file for entry in unseen_entries(store, args.folder))
        print_table(
            ["file", "entries", "not in the text"], ([name, size, unseen[name]] for name, size in sizes.items())
        )
    else:
        print_table(["file", "entries"], sizes.items())
    note("Read the files and take out what is wrong: jobs trust every entry. 'naamkosh pack check' lists unseen ones.")
    command = f"induce-patterns --pack {shlex.quote(str(args.folder))}"
    if store.language == NO_PACK:
        note(f"Next: {command} --corpus FILE --db NEW.db")
    else:
        suggest_next(args, command)


def _check(args: argparse.Namespace) -> None:
    """List a pack's entries that the store's text never has, as TSV."""
    from ...resources.packs.unseen import unseen_entries
    from ..writing import write_rows

    unseen = unseen_entries(open_store(args, must_exist=True), args.folder)
    write_rows(("file", "line", "entry"), unseen, None)
    note(f"Entries that the text never has: {len(unseen):,}." + " Each is rare, or misspelt." * bool(unseen))


def _forget(args: argparse.Namespace) -> None:
    """Drop the pack that --pack gave from the store."""
    from ...resources.packs.stored import forget_pack

    forget_pack(open_store(args, must_exist=True))
    print("The next job uses the language's usual pack, if it has one.")
