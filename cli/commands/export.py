"""Write the store's names, patterns, categories or clue lists for other tools.

Example:
  naamkosh export names --source wiki > names.tsv
  naamkosh export names --format spacy --output patterns.jsonl
  naamkosh export names --format gate --output gazetteer/
  naamkosh export patterns --accepted"""

import argparse
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ..options import add_store, fraction, open_store

if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.store import Store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(title="what to export", dest="what", metavar="WHAT", required=True)
    summaries = {
        "names": "the seeds and the gazetteers, best first",
        "patterns": "the Pattern Table",
        "categories": "each article's categories, hidden ones included",
        "clues": "the clue lists that jobs have learned",
    }
    for what, summary in summaries.items():
        kind = kinds.add_parser(what, help=summary, description=f"Export {summary}.")
        kind.add_argument("--output", type=Path, help="the file to write (default: standard output)")
        add_store(kind)
    names = kinds.choices["names"]
    names.add_argument(
        "--source", choices=("seeds", "wiki", "patterns", "list"), help="only the names from this source"
    )
    names.add_argument("--type", help="only the names of this type")
    names.add_argument("--min-score", type=fraction, default=0, metavar="X", help="only names that score X or more")
    names.add_argument(
        "--format",
        choices=("tsv", "spacy", "gate"),
        default="tsv",
        help="a table (default), patterns for spaCy's EntityRuler, or GATE's lists in the folder --output",
    )
    kinds.choices["patterns"].add_argument("--accepted", action="store_true", help="only the accepted patterns")


def run(args: argparse.Namespace) -> None:
    from ...resources.exchange import exports

    store = open_store(args, must_exist=True)
    credit_file = Path(f"{args.output}.attribution.txt") if args.output else None
    if args.what == "names" and args.format == "gate":
        if not args.output:
            raise NaamkoshError("GATE's lists are several files. Give a folder for them with --output.")
        note(f"Wrote {exports.write_gate_lists(_names(store, args), args.output)} and its lists.")
        credit_file = args.output / "attribution.txt"
    else:
        _write(_lines(store, args), args.output)
    from_wikipedia = args.what == "categories" or (args.what == "names" and args.source in (None, "wiki"))
    if from_wikipedia and (credit := exports.attribution(store)):
        if credit_file and (args.output.is_file() or args.output.is_dir()):
            _write([credit, "\n"], credit_file)
        else:
            note(credit)


def _lines(store: "Store", args: argparse.Namespace) -> Iterator[str]:
    from ...resources.exchange import exports

    if args.what == "names":
        return (exports.spacy_patterns if args.format == "spacy" else exports.name_table)(_names(store, args))
    if args.what == "patterns":
        return exports.pattern_table(store.patterns.accepted() if args.accepted else store.patterns.all())
    if args.what == "categories":
        return exports.tsv_lines(("page", "category"), store.pages.categories())
    clues = ((name, *scored) for name, words in store.clues.all().items() for scored in words.items())
    return exports.tsv_lines(("list", "word", "score"), clues)


def _names(store: "Store", args: argparse.Namespace) -> Iterator["Name"]:
    from ...resources.curation.view import StoreView
    from ...text.types import canonical_type

    kind = canonical_type(args.type) if args.type else None
    names = StoreView(store).names(args.source)
    return (name for name in names if kind in (None, name.type) and name.score >= args.min_score)


def _write(lines: Iterable[str], path: Path | None) -> None:
    from ...runtime.writing import atomic_write_text

    if path is None:
        sys.stdout.writelines(lines)
        return
    with atomic_write_text(path) as file:
        file.writelines(lines)
    note(f"Wrote {path}.")
