"""Report labelled files' types, counts, broken tags, duplicates and overlap, before training.

Each file after the first is compared with the first, as a test file with its training file.

Example:
  naamkosh check train.conll test.conll"""

import argparse
import json
from typing import TYPE_CHECKING, Any

from ...runtime.errors import display_name
from ..options import add_label_options, label_options
from ..tables import print_table

if TYPE_CHECKING:
    from ...text.labelled import LabelledFile
    from ...text.survey import Overlap, Survey

NAMES_SHOWN = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="labelled files in any format, or folders of them")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each file")
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...text.labelled import labelled_sets, read_labelled
    from ...text.survey import overlap, survey

    options = label_options(args)
    files = [(display_name(path), read_labelled(path, args.column, **options)) for path in labelled_sets(args.files)]
    first_name, first = files[0]
    for name, labelled in files:
        found = survey(labelled.sentences)
        shared = None if labelled is first else overlap(first.sentences, labelled.sentences)
        if args.json:
            print(json.dumps(_record(name, labelled, found, shared), ensure_ascii=False))
            continue
        _print_survey(name, labelled, found)
        if shared:
            _print_overlap(first_name, found, shared)
        print()


def _record(name: str, labelled: "LabelledFile", found: "Survey", shared: "Overlap | None") -> dict[str, Any]:
    about = {"file": name, "format": labelled.format, "scheme": labelled.scheme, "repairs": labelled.repairs}
    return about | {"choices": labelled.choices} | found._asdict() | {"overlap": shared._asdict() if shared else None}


def _print_survey(name: str, labelled: "LabelledFile", found: "Survey") -> None:
    print(f"{name}: {labelled.description}")
    print(
        f"{found.sentences:,} sentences, {found.tokens:,} tokens; the longest sentence has {found.longest_sentence:,}\n"
    )
    print_table(
        ["type", "names", "distinct"], ([kind, n, found.distinct_names[kind]] for kind, n in found.names.items())
    )
    print("\nRepairs:" if labelled.repairs else "\nRepairs: none")
    for repair, count in labelled.repairs.items():
        print(f"  {repair}: {count:,}")
    if found.rare_types:
        print(f"Rare types, perhaps mistyped: {', '.join(found.rare_types)}")
    print(f"Repeated sentences: {found.repeated_sentences:,}; with differing labels: {found.contradicted_sentences:,}")
    if torn := found.names_with_several_types:
        print(f"Names with more than one type: {len(torn):,}, such as {', '.join(torn[:NAMES_SHOWN])}")


def _print_overlap(train: str, found: "Survey", shared: "Overlap") -> None:
    names = sum(found.names.values())
    print(
        f"Also in {train}: {shared.sentences:,} of {found.sentences:,} sentences, {shared.names:,} of {names:,} names"
    )
    if shared.unknown_types:
        print(f"Types that {train} lacks: {', '.join(shared.unknown_types)}")
