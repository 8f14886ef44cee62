"""Show what the store holds, and which jobs made it.

Example:
  naamkosh status --db te.db"""

import argparse

from ..options import add_store, open_store
from ..tables import print_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_store(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.inventory import take_inventory
    from ...resources.packs.stored import describe_language

    store = open_store(args, must_exist=True)
    held = take_inventory(store)
    print(f"{args.db}: language {describe_language(store)}\n")
    rows = ([row, *(counts.get(kind, 0) for kind in held.types)] for row, counts in held.by_type.items())
    print_table(["", *held.types], rows)
    print(f"\nWikipedia: {held.pages:,} articles with their categories")
    print(f"Text: {held.sentences:,} sentences, {held.tokens:,} tokens")
    print("Clue lists:", ", ".join(f"{name} ({size:,})" for name, size in held.clue_lists.items()) or "none")
    print("Other resources:", ", ".join(held.resources) or "none")
    print(f"Decisions: {held.accepted:,} accepted, {held.rejected:,} rejected")
    for job in held.jobs:
        print(f"{job.finished}  {job.name}  {' '.join(job.inputs)}")
