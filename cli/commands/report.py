"""Write one HTML file on what the store holds, how it grew, and how well a model does.

Example:
  naamkosh report --db te.db
  naamkosh report --model te.model --test test.conll --output te.html"""

import argparse
from pathlib import Path

from ...runtime.errors import display_name
from ..options import add_label_options, add_store, label_options, open_store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_store(parser)
    parser.add_argument("--model", type=Path, help="a model to describe and to score")
    parser.add_argument(
        "--test", type=Path, metavar="F", help="labelled sentences that score it (default: the store's own)"
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("report.html"), metavar="F", help="the file (default: %(default)s)"
    )
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...ner.tagger import Tagger
    from ...text.labelled import read_sentences
    from ...web.report import write_report

    store = open_store(args, must_exist=True)
    tagger = Tagger.load(args.model) if args.model else None
    test = read_sentences(args.test, args.column, **label_options(args)) if args.test else ()
    write_report(store, args.output, tagger, test)
    print(f"Wrote {display_name(args.output)}. Open it in a browser.")
