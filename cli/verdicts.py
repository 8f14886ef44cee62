"""What `accept`, `reject` and `undo` share."""

import argparse

from .options import add_store


def add_subjects(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("subjects", nargs="+", metavar="NAME", help="names; put one of several words in quotes")
    parser.add_argument("--pattern", action="store_true", help="they are patterns, each given as its text or its id")
    add_store(parser)
