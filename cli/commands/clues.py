"""List and correct the clue lists: non-names, titles, parts of names, head words and endings.

Bootstrapping learns them, and a pack adds to them. The next induce-patterns and train-ner follow your corrections.

Example:
  naamkosh clues list designations
  naamkosh clues add weekdays Jumatatu Jumanne
  naamkosh clues remove surnames rais"""

import argparse

from ..options import add_store, open_store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=["list", "add", "remove"], help="what to do")
    parser.add_argument("list", nargs="?", metavar="LIST", help="a list's name, such as surnames or endings")
    parser.add_argument("words", nargs="*", metavar="WORD", help="the entries to add or remove")
    add_store(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.clue_edits import Clue, edit_clues, list_clues
    from ...runtime.errors import NaamkoshError
    from ..writing import write_rows

    store = open_store(args, must_exist=args.action != "add")
    if args.action == "list":
        write_rows(Clue._fields, list(list_clues(store, args.list)), None)
    elif not args.words:
        raise NaamkoshError(f"Give a list and its entries, as in: naamkosh clues {args.action} surnames WORD")
    else:
        edit_clues(store, args.list, args.words, keep=args.action == "add")
        print(f"{'Added to' if args.action == 'add' else 'Removed from'} {args.list}: {', '.join(args.words)}")
