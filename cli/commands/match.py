"""Find the stored name for each name in a file, across spellings and scripts.

The score is the probability that the match is right. A name with nothing near it gets a row without a match.

Example:
  naamkosh match districts.csv --column district --output matched.xlsx
  echo Muzaffarpur | naamkosh match --top 3"""

import argparse
from pathlib import Path

from ...runtime.errors import file_error
from ...runtime.progress import note
from ..options import add_store, at_least, fraction, open_store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, default="-", metavar="FILE", help="a list of names, or a table (default: stdin)"
    )
    add_store(parser)
    parser.add_argument(
        "--column", help="the column of names, by title or by number from 1 (default: found by content)"
    )
    parser.add_argument("--top", type=at_least(1), default=1, metavar="N", help="matches for each name (default: 1)")
    parser.add_argument("--type", action="append", default=[], help="match only entities of this type; may be repeated")
    parser.add_argument("--min-score", type=fraction, default=0, metavar="P", help="leave out matches that score less")
    parser.add_argument("--output", type=Path, metavar="FILE", help="write a .tsv, .csv, .xlsx or .jsonl file")


def run(args: argparse.Namespace) -> None:
    from ...resources.fuzzy.entities import SURE, EntityMatcher, Match
    from ...resources.fuzzy.queries import read_queries
    from ...runtime.output_formats import output_format
    from ...runtime.tables import TABLE_FORMATS
    from ..writing import write_rows

    output_format(args.output, TABLE_FORMATS)
    store, queries = open_store(args, must_exist=True), read_queries(args.file, args.column)
    matcher = EntityMatcher.of(store)
    if not matcher.entity_count:
        raise file_error(
            store.path, "the store has no names to match. Add some: naamkosh seeds import --gazetteer FILE"
        )
    found = [
        [each for each in some if each.score >= args.min_score] for some in matcher.match(queries, args.top, args.type)
    ]
    nothing = [(None, None, None, 0.0)]
    rows = ((query, *each) for query, matches in zip(queries, found, strict=True) for each in matches or nothing)
    write_rows(("query", *Match._fields), rows, args.output)
    sure, unmatched = sum(bool(each) and each[0].score >= SURE for each in found), found.count([])
    counts = {
        f"matched with {SURE} or more": sure,
        "to check": len(found) - sure - unmatched,
        "with no match": unmatched,
    }
    note(f"Names: {', '.join(f'{count:,} {what}' for what, count in counts.items())}.")
