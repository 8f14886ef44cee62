"""Keep labelled sentences in the store, as if they had been corrected on the review page.

The files may be exports of Label Studio or doccano, or in any other format that train-ner reads.

Example:
  naamkosh import-sentences export.json
  naamkosh import-sentences --for-testing random.conll"""

import argparse
from pathlib import Path

from ..options import add_label_options, add_store, label_options, open_store, suggest_next


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="labelled files, or folders of them")
    parser.add_argument("--for-testing", action="store_true", help="score taggers on them, and never train on them")
    add_store(parser)
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.curation.corrections import add_sentences
    from ...text.labelled import read_sentences

    store = open_store(args, must_exist=True)
    sentences = [each for path in args.files for each in read_sentences(path, args.column, **label_options(args))]
    tests = add_sentences(store, sentences, for_testing=args.for_testing)
    distinct, counts = len({sentence.id for sentence in sentences}), store.corrections.counts()
    print(f"Kept {distinct - tests:,} sentences for training and {tests:,} for testing.")
    print(f"The store now has {counts.get('training', 0):,} for training and {counts.get('testing', 0):,} for testing.")
    suggest_next(args, "train-ner")
