"""Accept names or patterns, so that later jobs build on them.

Example:
  naamkosh accept "నారా లోకేష్" --type PER
  naamkosh accept --pattern 12 40"""

import argparse

from ..options import open_store
from ..verdicts import add_subjects


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_subjects(parser)
    parser.add_argument("--type", help="their type (default: the best that the store has for each)")


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.decisions import accept

    store = open_store(args, must_exist=True)
    with store.writing():
        decisions = [accept(store, subject, type=args.type, pattern=args.pattern) for subject in args.subjects]
    for decision in decisions:
        print(f"Accepted as {decision.type}: {decision.text}" if decision.accepted else f"Rejected: {decision.text}")
