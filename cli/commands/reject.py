"""Reject names or patterns, so that no later job brings them back.

Example:
  naamkosh reject సోమవారం
  naamkosh reject --pattern 17"""

import argparse

from ..options import open_store
from ..verdicts import add_subjects


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_subjects(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.decisions import reject

    store = open_store(args, must_exist=True)
    with store.writing():
        decisions = [reject(store, subject, pattern=args.pattern) for subject in args.subjects]
    for decision in decisions:
        print(f"Rejected: {decision.text}")
