"""Take back decisions on names or patterns.

Example:
  naamkosh undo సోమవారం"""

import argparse

from ..options import open_store
from ..verdicts import add_subjects


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_subjects(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.decisions import undo

    store = open_store(args, must_exist=True)
    with store.writing():
        for subject in args.subjects:
            undo(store, subject, pattern=args.pattern)
    for subject in args.subjects:
        print(f"Undecided again: {subject}")
